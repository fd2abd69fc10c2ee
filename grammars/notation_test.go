package grammars_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse"
)

var engines = []jparse.Engine{jparse.GLR, jparse.LeftCorner}

func newParser(t *testing.T, name, source string, options ...jparse.Option) *jparse.Parser {
	t.Helper()
	parser, err := jparse.New(append(options, jparse.WithGrammarSource(name, []byte(source)))...)
	if err != nil {
		t.Fatalf("%v\n%s", err, source)
	}
	return parser
}

// randomParser returns nil for a grammar with infinitely many trees.
func randomParser(t *testing.T, g randomGrammar, engine jparse.Engine) *jparse.Parser {
	t.Helper()
	parser, err := jparse.New(jparse.WithGrammarSource("g.yaml", g.yaml()), jparse.WithEngine(engine), jparse.WithTrees())
	if err != nil && !strings.Contains(err.Error(), "infinitely many trees") {
		t.Fatalf("%v\n%s", err, g.yaml())
	}
	return parser
}

func TestMarksAndQuotedWordsEqualBruteForce(t *testing.T) {
	ambiguous := 0
	for seed := range uint64(400) {
		g, r := newRandomGrammar(seed), rand.New(rand.NewPCG(seed, 0))
		parser, brute := randomParser(t, g, engines[seed/2%2]), newBruteForce(g)
		for i := 0; i < 12 && parser != nil; i++ {
			words := randomSentence(r, 4)
			want, text := slices.Clone(brute.trees(g.start(), words)), strings.Join(words, " ")
			if len(want) == mostTrees {
				continue
			}
			if count, err := parser.Count(t.Context(), text); err != nil || count.Int64() != int64(len(want)) {
				t.Fatalf("%s has %v trees, want %d: %v\n%s", text, count, len(want), err, g.yaml())
			}
			var got []string
			sentences, _ := parser.ParseN(t.Context(), text, mostTrees)
			for _, s := range sentences {
				got = append(got, " "+s.Tree.String())
			}
			slices.Sort(got)
			slices.Sort(want)
			if diff := cmp.Diff(slices.Compact(want), slices.Compact(got)); diff != "" {
				t.Fatalf("%s (-brute force +jparse):\n%s\n%s", text, diff, g.yaml())
			}
			ambiguous += min(len(got)/2, 1)
		}
	}
	if ambiguous < 100 {
		t.Errorf("only %d sentences were ambiguous: the generator is too weak", ambiguous)
	}
}

// layersOf returns a grammar of s, with a layer of rules above the given one.
func layersOf(lowest string, rules ...string) string {
	return "start: s\nlayers:\n- " + lowest + "\n- rules:\n  - " + strings.Join(rules, "\n  - ") + "\n"
}

func TestNotation(t *testing.T) {
	const letters = `rules: ['n(sg) -> "a"', 'n(pl) -> "b"', 'v -> "v"']`
	const nouns = "{dictionary: ipa, words: {w: [名詞]}}"
	for _, c := range []struct{ source, text, want string }{
		{layersOf(letters, "s(N) -> n(N)+ v"), "bbv", "(s (n b) (n b) (v v))"},
		{layersOf(letters, "s(N) -> n(N)+ v"), "abv", ""},
		{layersOf(letters, "s -> n(N)+ v"), "abv", "(s (n a) (n b) (v v))"},
		{layersOf(letters, "s -> n(N)* v n(N)?"), "avb", ""},
		{layersOf(letters, "s -> n(pl)* n(sg)*"), "bba", "(s (n b) (n b) (n a))"},
		{layersOf(letters, "s -> t/(~n)+", "t -> v n?"), "vv", "(s (t (v v) (n *)) (t (v v) (n *)))"},
		{layersOf(`{classes: {d: 0-9}, rules: ['n -> "-"? d+']}`, "s -> n"), "-12", "(s (n -12))"},
		// A defined name keeps its mark.
		{layersOf(`rules: ['a -> "a"', 'a* -> "b"', '+ -> "+"']`, "s -> a* a(X)+ a*?"), "ba+", "(s (a* b) (a a) (+ +))"},
		{layersOf(nouns, `s -> w "ＫＧ"`), "5KG", "(s (w 5) KG)"},
		{layersOf("{dictionary: ipa, beam: 0, words: {w: [名詞]}}", `s -> w "が"`), "猫が", "(s (w 猫) が)"},
		{layersOf("{dictionary: ipa, otherwise: w}", `s -> w "猫"`), "猫猫", "(s (w 猫) 猫)"},
		{layersOf("dictionary: ipa", `s -> "猫" "が"`), "猫が", "(s 猫 が)"},
		{layersOf(nouns, `s -> w "が"?`) + `  connect: {w: ['"が"']}`, "猫", ""},
		{layersOf(nouns, "s -> w unit(kg)", "unit(U) -> w(U)"), "5ｋｇ", "(s (w 5) (unit (w ｋｇ)))"},
		{layersOf(nouns, "s -> w w(ｋｇ) t", "t -> w(ｶﾞｽ)"), "5kg ガス", "(s (w 5) (w kg) (t (w ガス)))"},
	} {
		for _, engine := range engines {
			got := ""
			if s, err := newParser(t, "g.yaml", c.source, jparse.WithEngine(engine), jparse.WithTrees()).Parse(t.Context(), c.text); err == nil {
				got = s.Tree.String()
			}
			if got != c.want {
				t.Errorf("%s on %s: got %q, want %q\n%s", c.text, engine, got, c.want, c.source)
			}
		}
	}
}

func TestRepeatedBunsetsuDependOnTheLastSymbol(t *testing.T) {
	source := layersOf(`rules: ['a -> "a"', 'b -> "b"', 'v -> "v"']`, "s -> a+ b* v a?") + "  head: last\n"
	for _, engine := range engines {
		s, err := newParser(t, "g.yaml", source, jparse.WithEngine(engine)).Parse(t.Context(), "aaabbv")
		if err != nil || len(s.Chunks) != 6 {
			t.Fatal(s, err)
		}
		for _, c := range s.Chunks[:5] {
			if c.Head != 5 {
				t.Errorf("%s: %+v", engine, s.Chunks)
			}
		}
	}
}
