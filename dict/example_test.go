package dict_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
)

func ExampleReadUser() {
	words, err := dict.ReadUser("words.csv", strings.NewReader("東京スカイツリー,とうきょうスカイツリー,固有名詞\nググる,ググる,動詞\n"))
	if err != nil {
		log.Fatal(err)
	}
	parser, err := jparse.New(jparse.WithUserDictionary(words))
	if err != nil {
		log.Fatal(err)
	}
	sentence, err := parser.Parse(context.Background(), "東京スカイツリーをググった")
	if err != nil {
		log.Fatal(err)
	}
	for _, word := range sentence.Words {
		fmt.Println(word.Surface, word.Reading())
	}
	// Output:
	// 東京スカイツリー トウキョウスカイツリー
	// を ヲ
	// ググっ ググッ
	// た タ
}
