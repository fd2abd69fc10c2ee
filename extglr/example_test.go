package extglr_test

import (
	"context"
	"fmt"
	"log"

	"github.com/jparse/jparse/extglr"
	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/layers"
)

func ExampleParse() {
	source, _ := grammars.Source("kita")
	table, err := layers.Compile("kita.yaml", source)
	if err != nil {
		log.Fatal(err)
	}
	forest, err := extglr.Parse(context.Background(), table, "きたからきたから伝わる")
	if err != nil {
		log.Fatal(err)
	}
	best, _ := forest.Best()
	fmt.Println(forest.Count(), best.Symbol, best.Children[0].Symbol)
	// Output: 6 S PP
}
