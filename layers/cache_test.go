package layers

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

func TestACachedTableEqualsAFreshOne(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var source strings.Builder
	source.WriteString("start: s\nlayers:\n- rules: ['a -> \"a\"', 'b -> \"b\" | \"ab\"', 'c -> \"c\"']\n- rules:\n  - t -> | c s\n")
	for range 400 {
		source.WriteString("  - s -> a")
		for range 14 {
			fmt.Fprint(&source, " ", []string{"a", "b", "c", "a", "b", "c", "a", "b", "t"}[r.IntN(9)])
		}
		source.WriteString("\n")
	}
	dir, built := t.TempDir(), 0
	for _, c := range []struct {
		ending string
		built  int
	}{{"", 1}, {"", 1}, {"# a comment", 1}, {"  connect: {b: [a, b, $]}", 2}, {"  connect: {b: [a, c, $]}", 3}, {"  - s -> b", 4}} {
		g, err := grammar.Read("g.yaml", []byte(source.String()+c.ending))
		if err != nil {
			t.Fatal(err)
		}
		want, freshErr := Build(g, table.Options{})
		got, err := Build(g, table.Options{CacheDir: dir, Building: func() { built++ }})
		if err != nil || freshErr != nil || built != c.built {
			t.Fatalf("%q: built %d times, want %d; %v, %v", c.ending, built, c.built, err, freshErr)
		}
		describe := func(t *table.Table) string {
			return fmt.Sprint(t.States, t.Symbols, t.Steps, t.LowerShifts(table.Initial))
		}
		if describe(got) != describe(want) || got.Layers[0].Entry != want.Layers[0].Entry {
			t.Errorf("%q: the tables differ", c.ending)
		}
	}
}
