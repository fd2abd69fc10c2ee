package grammars_test

// These hold a lattice to the parses of its paths as texts, for what brute force in package
// extglr does not know: dictionaries, tokens, arguments and probabilities.

import (
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dev/lattices"
)

// checkLattice reports whether any path has a parse.
func checkLattice(t *testing.T, parser *jparse.Parser, lattice []jparse.Edge) bool {
	t.Helper()
	want, least, costs := new(big.Int), int64(math.MaxInt64), map[string]int64{}
	for _, path := range lattices.Paths(lattice) {
		count, err := parser.Count(t.Context(), path.Text)
		if err != nil {
			t.Fatal(err)
		}
		if want.Add(want, count); count.Sign() == 0 {
			continue
		}
		s, err := parser.Parse(t.Context(), path.Text)
		if err != nil {
			t.Fatal(err)
		}
		if known, ok := costs[path.Text]; !ok || s.Cost+path.Cost < known {
			costs[path.Text], least = s.Cost+path.Cost, min(least, s.Cost+path.Cost)
		}
	}
	if count, err := parser.CountLattice(t.Context(), lattice); err != nil || count.Cmp(want) != 0 {
		t.Errorf("%v has %v trees, want %v: %v", lattice, count, want, err)
	}
	s, err := parser.ParseLattice(t.Context(), lattice)
	switch _, rejected := errors.AsType[*jparse.NoParseError](err); {
	case want.Sign() == 0 && (rejected || err == nil && strings.TrimSpace(s.Text) == ""):
		return false
	case err != nil || s.Cost != least || costs[s.Text] != least:
		t.Errorf("%v gives %+v and %v, want the least of %v", lattice, s, err, costs)
	}
	return true
}

func TestALatticeOverADictionaryEqualsItsPaths(t *testing.T) {
	const source = `
start: s
layers:
  - {dictionary: %, words: {n: [名詞]}, otherwise: w}
  - rules: ['s -> x | s x @ +7', 'x -> n | w | n "の" n']`
	// Unknown words, numbers, addresses and marks that join all depend on what stands beside them.
	pieces := strings.Fields("猫 の 東 京 都 は し カ ゛ ｶ ﾞ ー タピ って 1 2, 000 . a b @ http:// 三 ❤ \uFE0F \u3099")
	for i, dictionary := range []string{"ja", "ipa"} {
		source := strings.Replace(source, "%", dictionary, 1)
		for _, engine := range engines {
			parser, r := newParser(t, "g.yaml", source, jparse.WithEngine(engine)), rand.New(rand.NewPCG(uint64(i), 1))
			for range 300 {
				first := r.IntN(len(pieces) - 5)
				few := append([]string{"", " ", pieces[r.IntN(len(pieces))]}, pieces[first:first+6]...)
				if checkLattice(t, parser, lattices.Random(r, 1+r.IntN(4), few...)); t.Failed() {
					t.Fatalf("under %s and %s", dictionary, engine)
				}
			}
		}
	}
}

func TestALatticeOfTokensEqualsItsPaths(t *testing.T) {
	parsed := 0
	for seed := range uint64(60) {
		r := rand.New(rand.NewPCG(seed, 4))
		name, source := "g.pl", randomDCG(r)
		if seed%10 == 0 {
			name, source = "g.pcfg", "S -> S S [0.3] | 'a' [0.3] | 'ab' [0.2] | 'b' '1' [0.2]"
		}
		parser := newParser(t, name, source, jparse.WithEngine(engines[seed/10%2]))
		for range 10 {
			if checkLattice(t, parser, lattices.Random(r, 1+r.IntN(4), "a", "b", "a ", "b ", "ab ", "1", " 2", "z", " ", "")) {
				parsed++
			}
			if t.Failed() {
				t.Fatal(source)
			}
		}
	}
	if parsed < 100 {
		t.Errorf("only %d lattices had a parse: the generator is too weak", parsed)
	}
}

func TestWorkFollowsTheEdges(t *testing.T) {
	const places = 100
	var lattice []jparse.Edge
	for at := range places {
		for i, text := range []string{"a", "b", "c"} {
			lattice = append(lattice, jparse.Edge{From: at, To: at + 1, Text: text, Cost: (at + i) % 3})
		}
	}
	const source = `{start: s, layers: [{rules: ['w -> "a" | "b" | "c"']}, {rules: ['s -> s w | w']}]}`
	parser := newParser(t, "g.yaml", source, jparse.WithMaxSteps(100_000))
	want := new(big.Int).Exp(big.NewInt(3), big.NewInt(places), nil)
	if count, err := parser.CountLattice(t.Context(), lattice); err != nil || count.Cmp(want) != 0 {
		t.Errorf("got %v and %v, want %v", count, err, want)
	}
	if s, err := parser.ParseLattice(t.Context(), lattice); err != nil || s.Text != strings.Repeat("acb", 34)[:places] {
		t.Errorf("got %+v and %v", s, err)
	}
}
