package grammars_test

// Random grammars in the whole notation, and their trees by brute force. This reads the
// marks as a regular expression does, and shares nothing with the passes or the engines.

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// The words are nouns of the dictionary. A grammar may quote them, or call any of them w.
var randomWords = []string{"猫", "犬", "魚"}

type item struct{ name, mark string }

type randomRule struct {
	left  string
	right []item
}

type randomGrammar struct {
	dictionary bool
	layers     [][]randomRule // above the words
}

func newRandomGrammar(seed uint64) randomGrammar {
	r := rand.New(rand.NewPCG(seed, 18))
	g := randomGrammar{dictionary: seed%2 == 0}
	below := []string{"w"}
	for layer := range 1 + r.IntN(2) {
		own := []string{fmt.Sprint("s", layer), fmt.Sprint("t", layer)}
		if g.dictionary || layer == 0 {
			below = slices.Concat(below, randomWords[:2], randomWords[:2])
		}
		var rules []randomRule
		for i, left := range slices.Repeat(own, 2) {
			rule, choices := randomRule{left: left}, below
			if i >= len(own) {
				choices = slices.Concat(below, own)
			}
			for range 1 + r.IntN(3) {
				mark := []string{"", "", "", "?", "*", "+"}[r.IntN(6)]
				rule.right = append(rule.right, item{choices[r.IntN(len(choices))], mark})
			}
			rules = append(rules, rule)
		}
		g.layers, below = append(g.layers, rules), own
	}
	return g
}

func (g randomGrammar) start() string { return fmt.Sprint("s", len(g.layers)-1) }

func (g randomGrammar) yaml() []byte {
	lowest := `{rules: ['w -> "猫" | "犬" | "魚"', '_猫 -> "猫"', '_犬 -> "犬"']}`
	if g.dictionary {
		lowest = "{dictionary: ja, beam: 0, wide_beam: 0, words: {w: [名詞]}}"
	}
	source := fmt.Appendf(nil, "start: %s\nlayers:\n- %s\n", g.start(), lowest)
	for _, rules := range g.layers {
		source = append(source, "- rules:\n"...)
		for _, rule := range rules {
			source = fmt.Appendf(source, "  - %s ->", rule.left)
			for _, s := range rule.right {
				form := " %s%s"
				if quoted := slices.Contains(randomWords, s.name); quoted && g.dictionary {
					form = " %q%s"
				} else if quoted {
					form = " _%s%s"
				}
				source = fmt.Appendf(source, form, s.name, s.mark)
			}
			source = append(source, '\n')
		}
	}
	return source
}

// bruteForce lists derivations, as the trees that they print as. The grammar has no cycle.
type bruteForce struct {
	randomGrammar
	known map[string][]string
	open  map[string]bool
}

func newBruteForce(g randomGrammar) *bruteForce {
	return &bruteForce{g, map[string][]string{}, map[string]bool{}}
}

// mostTrees is where a list of trees is cut short, and so proves nothing.
const mostTrees = 200

func (b *bruteForce) trees(symbol string, words []string) (trees []string) {
	switch {
	case symbol == "w" && len(words) == 1:
		return []string{" (w " + words[0] + ")"}
	case len(words) == 1 && symbol == words[0]:
		return []string{" " + symbol}
	}
	key := fmt.Sprint(symbol, words)
	if known, ok := b.known[key]; ok {
		return known
	}
	if b.open[key] {
		return nil // a sibling will turn out not to be empty
	}
	b.open[key] = true
	for _, rule := range slices.Concat(b.layers...) {
		if rule.left == symbol {
			for _, children := range b.sequences(rule.right, words) {
				trees = append(trees, " ("+symbol+children+")")
			}
		}
	}
	delete(b.open, key)
	if trees = trees[:min(len(trees), mostTrees)]; !b.isOpenOver(words) {
		b.known[key] = trees
	}
	return trees
}

// isOpenOver reports whether a symbol over the same words is still being listed.
func (b *bruteForce) isOpenOver(words []string) bool {
	for key := range b.open {
		if strings.HasSuffix(key, fmt.Sprint(words)) {
			return true
		}
	}
	return false
}

func (b *bruteForce) sequences(items []item, words []string) (all []string) {
	if len(items) == 0 {
		if len(words) == 0 {
			return []string{""}
		}
		return nil
	}
	first, rest, least := items[0], items[1:], 0
	if first.mark == "?" || first.mark == "*" {
		all = b.sequences(rest, words)
	}
	if first.mark == "*" || first.mark == "+" {
		rest, least = append([]item{{first.name, "*"}}, rest...), 1
	}
	for cut := least; cut <= len(words); cut++ {
		for _, tree := range b.trees(first.name, words[:cut]) {
			for _, after := range b.sequences(rest, words[cut:]) {
				if len(all) < mostTrees {
					all = append(all, tree+after)
				}
			}
		}
	}
	return all
}

func randomSentence(r *rand.Rand, most int) (words []string) {
	for range 1 + r.IntN(most) {
		words = append(words, randomWords[r.IntN(5)/2])
	}
	return words
}
