package jparse_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jparse/jparse"
)

func ExampleParser_ParseDocument() {
	parser, err := jparse.New(jparse.WithEntities())
	if err != nil {
		log.Fatal(err)
	}
	page := "<h1>出張</h1><p><b>山田</b>さんは&#x4EAC;都へ行った。</p>"
	for s, err := range parser.ParseDocument(context.Background(), page, jparse.MarkupHTML) {
		if err != nil {
			log.Fatal(err)
		}
		for _, entity := range s.Entities {
			start, end := s.Span(entity.Start, entity.End)
			fmt.Println(s.Headings, entity.Surface, page[start:end])
		}
	}
	// Output:
	// [出張] 山田 山田
	// [出張] 京都 &#x4EAC;都
}
