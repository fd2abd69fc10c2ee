package jparse_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jparse/jparse"
)

func ExampleConverter() {
	ctx := context.Background()
	converter, err := jparse.NewConverter()
	if err != nil {
		log.Fatal(err)
	}
	const reading = "ほんをよむ"
	conversion, err := converter.Convert(ctx, reading)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(conversion.Text)

	// The user asks for other ways to write the first bunsetsu, and picks katakana.
	candidates, err := converter.Candidates(ctx, conversion, 0, 3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(candidates)
	choice := conversion.Clauses[0]
	choice.Text = candidates[2]
	if conversion, err = converter.Convert(ctx, reading, choice); err != nil {
		log.Fatal(err)
	}

	// Once told of the choice, the converter makes it by itself.
	if err := converter.Learn(ctx, conversion); err != nil {
		log.Fatal(err)
	}
	if conversion, err = converter.Convert(ctx, reading); err != nil {
		log.Fatal(err)
	}
	fmt.Println(conversion.Text)
	// Output:
	// 本を読む
	// [本を ほんを ホンヲ]
	// ホンヲ読む
}
