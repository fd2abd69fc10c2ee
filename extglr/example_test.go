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
	fmt.Println(forest.Count())
	// Output: 6
}
