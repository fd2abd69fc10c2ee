package extglr

import (
	"fmt"
	"slices"
	"strings"
)

// bruteForce lists every tree by trying every rule at every split, and only
// then looks at the connection tables. It shares nothing with the engine.
type bruteForce struct {
	g        randomGrammar
	text     string
	nullable map[string]bool
	known    map[bruteKey][]*bruteTree
	budget   int
}

type bruteKey struct {
	symbol     string
	start, end int
}

type bruteTree struct {
	symbol   string
	children []*bruteTree
	cost     int64 // of its rule
	empty    bool
}

func layerOf(symbol string) int {
	if len(symbol) == 1 {
		return -1
	}
	return int(symbol[1] - '0')
}

// passed is what may stand between words: white space, and a mark for a character that is skipped.
const passed = " _"

// analyses returns each tree of the text with its cost, unless there are too many.
func (g randomGrammar) analyses(text string) (all []string, ok bool) {
	b := bruteForce{g, strings.TrimRight(text, passed), map[string]bool{}, map[bruteKey][]*bruteTree{}, 3000}
	for range 10 {
		for _, l := range g {
			for _, rule := range l.rules {
				b.nullable[rule.left] = b.nullable[rule.left] || b.allNullable(rule.right)
			}
		}
	}
	for _, tree := range b.trees(g.start(), 0, len(b.text)) {
		if cost, allowed := g.price(tree); allowed {
			all = append(all, fmt.Sprint(cost, " ", tree))
		}
	}
	slices.Sort(all)
	return all, b.budget > 0
}

func (b *bruteForce) allNullable(symbols []string) bool {
	return !slices.ContainsFunc(symbols, func(s string) bool { return !b.nullable[s] })
}

func (b *bruteForce) trees(symbol string, start, end int) (trees []*bruteTree) {
	if layerOf(symbol) < 0 {
		if b.text[start:end] == symbol {
			return []*bruteTree{{symbol: symbol}}
		}
		return nil
	}
	key := bruteKey{symbol, start, end}
	if known, ok := b.known[key]; ok {
		return known
	}
	for _, rule := range b.g[layerOf(symbol)].rules {
		if rule.left == symbol {
			for _, children := range b.sequences(layerOf(symbol), rule.right, start, end) {
				trees = append(trees, &bruteTree{symbol, children, rule.cost, start == end})
			}
		}
	}
	b.known[key] = trees
	return trees
}

func (b *bruteForce) sequences(layer int, symbols []string, start, end int) (all [][]*bruteTree) {
	if len(symbols) == 0 {
		if start == end {
			return [][]*bruteTree{nil}
		}
		return nil
	}
	for middle := start; middle <= end; middle++ {
		if middle == start && !b.nullable[symbols[0]] || middle == end && !b.allNullable(symbols[1:]) {
			continue
		}
		from := start
		for layer == 1 && layerOf(symbols[0]) == 0 && from < middle-1 && strings.Contains(passed, b.text[from:][:1]) {
			from++ // white space may come before a word
		}
		for _, first := range b.trees(symbols[0], from, middle) {
			for _, rest := range b.sequences(layer, symbols[1:], middle, end) {
				if b.budget--; b.budget <= 0 {
					return nil
				}
				all = append(all, append([]*bruteTree{first}, rest...))
			}
		}
	}
	return all
}

// price adds up a tree's rules and connections.
func (g randomGrammar) price(root *bruteTree) (cost int64, allowed bool) {
	allowed = true
	previous := make([]string, len(g))
	opening := make([]bool, len(g))
	pair := func(table map[string]map[string]int64, left, right string) {
		if row, ok := table[left]; ok {
			c, ok := row[right]
			cost, allowed = cost+c, allowed && ok
		}
	}
	var walk func(t *bruteTree, parentLayer int)
	walk = func(t *bruteTree, parentLayer int) {
		cost += t.cost
		layer := layerOf(t.symbol)
		if layer < parentLayer && !t.empty && t.symbol != " " {
			pair(g[parentLayer].connect, previous[parentLayer], t.symbol)
			if opening[parentLayer] {
				pair(g[parentLayer].boundary, previous[parentLayer], t.symbol)
			}
			previous[parentLayer], opening[parentLayer] = t.symbol, false
			if layer >= 0 {
				opening[layer] = true
			}
		}
		for _, child := range t.children {
			walk(child, layer)
		}
	}
	walk(root, len(g)-1)
	for i, l := range g {
		pair(l.connect, previous[i], "$")
	}
	return cost, allowed
}

func (t *bruteTree) String() string {
	if layerOf(t.symbol) < 0 {
		return strings.Replace(t.symbol, " ", `" "`, 1)
	}
	s := "(" + t.symbol
	for _, child := range t.children {
		s += " " + child.String()
	}
	return s + ")"
}
