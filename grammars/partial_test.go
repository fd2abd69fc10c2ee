package grammars_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
)

func TestPartialAnalyses(t *testing.T) {
	for _, c := range []struct{ grammar, source, text, want string }{
		{"kita", "", "文化が伝わる", "(S (PP (n 文化) (p が)) (S (v 伝わる)))"},
		{"kita", "", "あのー 文化 文化が伝わる", "(partial (skipped あのー) (n 文化) (S (PP (n 文化) (p が)) (S (v 伝わる))))"},
		{"agreement", "", "john walk", "(partial (np (noun john)) (verb walk))"},
		{"traces", "", "that chased", "(partial (relpn that) (vt chased))"},
		{"request", "", "うまでえーとはしってください", "(partial (argument (noun うま) (particle で)) (skipped えーと) (request (verb はしっ) (te て) (please ください)))"},
		{"one layer", `{start: s, layers: [{rules: ['s -> "ab"']}]}`, "ab x ab", `(partial (s ab) (skipped " x ") (s ab))`},
		{"dictionary alone", `{start: n, layers: [{dictionary: ipa, words: {n: [名詞]}}]}`, "猫が", "(partial (n 猫) (skipped が))"},
		{
			"a dictionary's table",
			layersOf("{dictionary: ipa, words: {n: [名詞], p: [助詞]}, connect: {猫: [を]}}", "s -> n p"),
			"猫が", "(partial (s (n 猫) (p が)))",
		},
		{"empty rules", `{start: s, layers: [{rules: ['a -> "a" |', 'e ->']}, {rules: [s -> a e t, t -> a |]}]}`, "aax", "(partial (s (a a) (e) (t (a a))) (skipped x))"},
		{
			"three layers", `{start: s, layers: [{rules: ['a -> "a"', 'b -> "b"']}, {rules: [p -> a b], connect: {a: [b]}}, {rules: [s -> p p], connect: {p: [p, $]}}]}`,
			"ababaxab", "(partial (s (p (a a) (b b)) (p (a a) (b b))) (a a) (skipped x) (p (a a) (b b)))",
		},
	} {
		options := []jparse.Option{jparse.WithPartial()}
		if c.source != "" {
			options = append(options, jparse.WithGrammarSource(c.grammar, []byte(c.source)))
		}
		onBothEngines(t, c.grammar, func(t *testing.T, parser *jparse.Parser) {
			if got := bestTree(t, parser, c.text).String(); got != c.want {
				t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
			}
		}, options...)
	}
}

// The pieces of the kita grammar are words, PPs and Ss, so brute force can find
// the fewest by asking which stretches of words are one.
func TestPartialAnalysesHaveTheFewestPieces(t *testing.T) {
	onBothEngines(t, "kita", func(t *testing.T, parser *jparse.Parser) {
		isPiece := func(words []string) bool {
			// Two words are a PP if a verb makes a sentence of them.
			text := strings.Join(words, "")
			s, _ := parser.Count(t.Context(), text)
			pp, _ := parser.Count(t.Context(), text+"伝わる")
			isOnePP := len(words) == 2 && pp.Sign() > 0
			if last := len(words) - 1; last > 0 && (words[last] == "が" || words[last] == "から") {
				inner, _ := parser.Count(t.Context(), strings.Join(words[:last], ""))
				isOnePP = isOnePP || inner.Sign() > 0
			}
			return len(words) == 1 || s.Sign() > 0 || isOnePP
		}
		random := rand.New(rand.NewPCG(6, 6))
		for range 200 {
			var words []string
			fewest := []int{0}
			for end := range 2 + random.IntN(7) {
				words = append(words, []string{"きた", "伝わる", "文化", "から", "が"}[random.IntN(5)])
				var options []int
				for start := range end + 1 {
					if isPiece(words[start:]) {
						options = append(options, fewest[start]+1)
					}
				}
				fewest = append(fewest, slices.Min(options))
			}
			tree, got := bestTree(t, parser, strings.Join(words, "")), 1
			if tree.Symbol == "partial" {
				got = len(tree.Children)
			}
			if want := fewest[len(words)]; got != want || strings.Contains(tree.String(), "skipped") {
				t.Errorf("%v has %d pieces, want %d", tree, got, want)
			}
		}
	}, jparse.WithPartial())
}
