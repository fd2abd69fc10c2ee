// Command withjparse is the least that a Go program does to parse its input. It names no cache.
package main

import (
	"bufio"
	"context"
	"fmt"
	"log"
	"os"

	"github.com/jparse/jparse"
)

func main() {
	parser, err := jparse.New()
	if err != nil {
		log.Fatal(err)
	}
	for lines := bufio.NewScanner(os.Stdin); lines.Scan(); {
		sentence, err := parser.Parse(context.Background(), lines.Text())
		if err != nil {
			log.Fatal(err)
		}
		for _, word := range sentence.Words {
			fmt.Println(word.Surface, word.Features)
		}
	}
}
