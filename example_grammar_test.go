package jparse_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jparse/jparse"
)

func ExampleWithTest() {
	parser, err := jparse.New(
		jparse.WithGrammarSource("pair.yaml", []byte(`
start: pair
layers:
  - rules: ['pet(cat) -> "猫"', 'pet(dog) -> "犬"', 'and -> "と"']
  - rules: ['pair(A, B) -> pet(A) and pet(B) {differ(A, B)}']`)),
		jparse.WithTest("differ", func(args []string) bool { return args[0] != args[1] }),
	)
	if err != nil {
		log.Fatal(err)
	}
	for _, text := range []string{"猫と犬", "猫と猫"} {
		if sentence, err := parser.Parse(context.Background(), text); err == nil {
			fmt.Println(text, sentence.Tree.Args)
		}
	}
	// Output: 猫と犬 cat,dog
}

func ExampleWithPartial() {
	parser, err := jparse.New(jparse.WithGrammar("kita"), jparse.WithPartial())
	if err != nil {
		log.Fatal(err)
	}
	sentence, err := parser.Parse(context.Background(), "文化がえーと伝わる")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sentence.Tree)
	// Output: (partial (PP (n 文化) (p が)) (skipped えーと) (S (v 伝わる)))
}

func ExampleParser_Match() {
	parser, err := jparse.New(jparse.WithGrammar("dates"))
	if err != nil {
		log.Fatal(err)
	}
	matches, err := parser.Match(context.Background(), "3月5日に1,500円払う。")
	if err != nil {
		log.Fatal(err)
	}
	for _, m := range matches {
		fmt.Println(m.Tree.Symbol, m.Surface, m.Start, m.End)
	}
	// Output:
	// date 3月5日 0 8
	// amount 1,500円 11 19
}
