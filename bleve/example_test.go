package jparsebleve_test

import (
	"fmt"
	"log"

	"github.com/blevesearch/bleve/v2"

	_ "github.com/jparse/jparse/bleve"
)

func Example() {
	mapping := bleve.NewIndexMapping()
	mapping.DefaultAnalyzer = "jparse"
	index, err := bleve.NewMemOnly(mapping)
	if err != nil {
		log.Fatal(err)
	}
	if err := index.Index("1", map[string]string{"text": "関西国際空港のパンは美味しかった。"}); err != nil {
		log.Fatal(err)
	}
	request := bleve.NewSearchRequest(bleve.NewMatchQuery("おいしい空港"))
	request.Highlight = bleve.NewHighlight()
	result, err := index.Search(request)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Hits[0].Fragments["text"][0])
	// Output: 関西国際<mark>空港</mark>のパンは<mark>美味しかっ</mark>た。
}
