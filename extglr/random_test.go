package extglr

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
)

// A randomGrammar is written as YAML for the engine, and read as it is by brute force.
type randomGrammar []randomLayer

type randomLayer struct {
	symbols           []string
	rules             []randomRule
	connect, boundary map[string]map[string]int64
}

type randomRule struct {
	left  string
	right []string // a character stands for itself
	cost  int64
}

func newRandomGrammar(r *rand.Rand, layers int) (g randomGrammar) {
	terminals := []string{"a", "b"}
	for i := range layers {
		var l randomLayer
		for s := range 2 + r.IntN(2) {
			l.symbols = append(l.symbols, fmt.Sprintf("%c%d", 'S'+s, i))
		}
		for _, left := range l.symbols {
			l.rules = append(l.rules, randomRule{left, []string{pick(r, terminals)}, r.Int64N(50)})
			for range r.IntN(3) {
				rule := randomRule{left: left, cost: r.Int64N(50)}
				for range []int{0, 1, 1, 2, 2, 2, 2, 2, 3, 3, 4}[r.IntN(11)] {
					rule.right = append(rule.right, pick(r, slices.Concat(terminals, l.symbols)))
				}
				if i == 0 && r.IntN(10) == 0 {
					rule.right = []string{pick(r, terminals), " ", pick(r, terminals)}
				}
				l.rules = append(l.rules, rule)
			}
		}
		l.connect, l.boundary = randomTable(r, terminals), randomTable(r, terminals)
		g, terminals = append(g, l), l.symbols
	}
	return g
}

func pick(r *rand.Rand, from []string) string { return from[r.IntN(len(from))] }

func randomTable(r *rand.Rand, terminals []string) map[string]map[string]int64 {
	table := map[string]map[string]int64{}
	for _, left := range terminals {
		if r.IntN(2) == 0 {
			continue
		}
		table[left] = map[string]int64{}
		for _, right := range append([]string{"$"}, terminals...) {
			if r.IntN(5) > 0 {
				table[left][right] = r.Int64N(3) * 20
			}
		}
	}
	return table
}

func (g randomGrammar) start() string { return g[len(g)-1].symbols[0] }

func (g randomGrammar) yaml() string {
	var b strings.Builder
	fmt.Fprintf(&b, "start: %s\nlayers:\n", g.start())
	for i, l := range g {
		fmt.Fprintf(&b, "  - name: layer%d\n    rules:\n", i)
		for _, rule := range l.rules {
			fmt.Fprintf(&b, "      - %s ->", rule.left)
			for _, symbol := range rule.right {
				if len(symbol) == 1 {
					symbol = `"` + symbol + `"`
				}
				b.WriteString(" " + symbol)
			}
			fmt.Fprintf(&b, " @ +%d\n", rule.cost)
		}
		writeTable(&b, "connect", l.connect)
		writeTable(&b, "boundary", l.boundary)
	}
	return b.String()
}

func writeTable(b *strings.Builder, key string, table map[string]map[string]int64) {
	if len(table) > 0 {
		fmt.Fprintf(b, "    %s:\n", key)
	}
	for _, left := range slices.Sorted(maps.Keys(table)) {
		var cells []string
		for _, right := range slices.Sorted(maps.Keys(table[left])) {
			cells = append(cells, fmt.Sprintf("%s: %d", right, table[left][right]))
		}
		fmt.Fprintf(b, "      %s: {%s}\n", left, strings.Join(cells, ", "))
	}
}

// shortStrings returns every string of a and b up to a length, and some with spaces.
func shortStrings(length int) []string {
	all := []string{""}
	for i := 0; len(all[i]) < length; i++ {
		all = append(all, all[i]+"a", all[i]+"b")
	}
	return append(all, " ", " a", "b ", "a b", "b a", "a a", "b  b", "ab a", "a ba", "b b a")
}
