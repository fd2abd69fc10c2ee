package grammars_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse"
)

func TestMatchesEqualBruteForce(t *testing.T) {
	several := 0
	for seed := range uint64(300) {
		g, r := newRandomGrammar(seed), rand.New(rand.NewPCG(seed, 1))
		parser, brute := randomParser(t, g, jparse.GLR), newBruteForce(g)
		for i := 0; i < 6 && parser != nil; i++ {
			words := randomSentence(r, 7)
			text := strings.Join(words, " ")
			matches, err := parser.Match(t.Context(), text)
			if err != nil {
				t.Fatal(err)
			}
			several += min(len(matches)/2, 1)
			for start := 0; start < len(words); start++ {
				for end := len(words); end > start; end-- {
					trees := brute.trees(g.start(), words[start:end])
					if len(trees) == 0 {
						continue
					}
					const wordBytes = len("猫 ")
					if len(matches) == 0 || matches[0].Start != start*wordBytes || matches[0].End != end*wordBytes-1 ||
						len(trees) < mostTrees && !slices.Contains(trees, " "+matches[0].Tree.String()) {
						t.Fatalf("%s: got %v, want words %d to %d as one of %q\n%s", text, matches, start, end, trees, g.yaml())
					}
					matches, start = matches[1:], end-1
					break
				}
			}
			if len(matches) > 0 {
				t.Fatalf("%s: %v is no match\n%s", text, matches, g.yaml())
			}
		}
	}
	if several < 100 {
		t.Errorf("only %d texts had several matches: the generator is too weak", several)
	}
}

func surfaces(t *testing.T, parser *jparse.Parser, text string) (all []string) {
	t.Helper()
	matches, err := parser.Match(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range matches {
		if all = append(all, m.Surface); text[m.Start:m.End] != m.Surface || m.Tree.Start != m.Start {
			t.Errorf("%+v is out of place", m)
		}
	}
	return all
}

const numerals = "{dictionary: ja, words: {n: [名詞, 数]}}"

func TestMatch(t *testing.T) {
	for _, c := range []struct{ name, source, text, want string }{
		{"g", layersOf(numerals, `s -> "約"? n+ "円"`), "約3万円と 500 円、3\n円", "約3万円|500 円"},
		{"g", layersOf(numerals, `s -> "都" | "京都"`), "東京都と京都", "都|京都"},
		{"g", layersOf(numerals, `s -> n "円"`) + `  connect: {'"円"': [n]}`, "3円", ""},
		{"g", "start: s\nlayers: [{classes: {d: 0-9}, rules: ['s -> d+ \"-\" d+']}]", "〒100-0001と1-", "100-0001"},
		{"g", "match: [t, n]\n" + layersOf(numerals, "s -> t t", `t -> n "円"`), "3円と5個", "3円|5"},
		{"g", "{start: n, match: [n, v], layers: [{dictionary: ipa, words: {n: [名詞], v: [動詞]}}]}", "猫が走る", "猫|走る"},
		{"g.pl", "s --> [the], [W], {noun(W)}. noun(cat). noun(dog).", "bathe cat, the cats, the dog.", "the dog"},
		{"g.pl", "s(N) --> [N], [個], {N > 10}.", "5個か12個か1,005個か１１個", "12個|1,005個|１１個"},
		{"g.cfg", "S -> 'a' 'cat' | '猫'", "a cats (a cat), acat 子猫", "a cat|猫"},
	} {
		if got := strings.Join(surfaces(t, newParser(t, c.name, c.source), c.text), "|"); got != c.want {
			t.Errorf("%s: got %q, want %q\n%s", c.text, got, c.want, c.source)
		}
	}
}

// The limit on steps leaves only the allowance for each character, so quadratic work fails.
func TestMatchIsLinearInARunOfWords(t *testing.T) {
	const words = 50_000
	for rule, want := range map[string]int{`s -> n+ "円"`: 0, `s -> n | n+ "円"`: words, `s -> "約"? n* n "円"`: 0, "s -> n+": 1} {
		parser := newParser(t, "g", layersOf(numerals, rule), jparse.WithMaxSteps(1))
		if got := len(surfaces(t, parser, strings.Repeat("3 ", words))); got != want {
			t.Errorf("%s: %d matches, want %d", rule, got, want)
		}
	}
}

func TestMatchInALongLine(t *testing.T) {
	const sentence, times = "これは約3万円です。", 100_000
	parser := newParser(t, "g", layersOf(numerals, `s -> "約"? n+ "円" | "猫"+`))
	if diff := cmp.Diff(slices.Repeat([]string{"約3万円"}, times), surfaces(t, parser, strings.Repeat(sentence, times))); diff != "" {
		t.Errorf("%.1000s", diff)
	}
	if _, err := parser.Match(t.Context(), strings.Repeat("猫 ", 300_000)); !errors.Is(err, jparse.ErrLimit) {
		t.Errorf("a match longer than a piece gave %v", err)
	}
}
