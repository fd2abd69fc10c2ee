// Command withkagome is withjparse, written on kagome.
package main

import (
	"bufio"
	"fmt"
	"log"
	"os"

	"github.com/ikawaha/kagome-dict/ipa"
	"github.com/ikawaha/kagome/v2/tokenizer"
)

func main() {
	words, err := tokenizer.New(ipa.Dict(), tokenizer.OmitBosEos())
	if err != nil {
		log.Fatal(err)
	}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		for _, token := range words.Tokenize(lines.Text()) {
			fmt.Println(token.Surface, token.Features())
		}
	}
}
