package grammars_test

// Grammars in Prolog's and NLTK's notations.

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dev/testenv"
)

func countOf(t *testing.T, parser *jparse.Parser, text string) string {
	t.Helper()
	count, err := parser.Count(t.Context(), text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return count.String()
}

func TestCommandTalkHasItsPublishedCounts(t *testing.T) {
	packed, err := os.ReadFile(testenv.Grammar(t, "commandtalk_sentences.txt.gz"))
	if err != nil {
		t.Fatal(err)
	}
	unpacker, err := gzip.NewReader(bytes.NewReader(packed))
	if err != nil {
		t.Fatal(err)
	}
	sentences, err := io.ReadAll(unpacker)
	if err != nil {
		t.Fatal(err)
	}
	cache, built := t.TempDir(), 0
	for _, engine := range []jparse.Engine{jparse.GLR, jparse.GLR, jparse.LeftCorner} {
		parser, err := jparse.New(jparse.WithGrammar(testenv.Grammar(t, "commandtalk.cfg.gz")), jparse.WithEngine(engine),
			jparse.WithCacheDir(cache), jparse.WithProgress(func(string) { built++ }))
		if err != nil {
			t.Fatal(err)
		}
		tried := 0
		for line := range strings.Lines(string(sentences)) {
			if want, text, ok := strings.Cut(line, " : "); ok && line[0] != '#' {
				if tried++; countOf(t, parser, text) != want {
					t.Errorf("%s has %s trees on %s, want %s", text, countOf(t, parser, text), engine, want)
				}
			}
		}
		if tried != 162 || built != 1 {
			t.Errorf("tried %d sentences, and built the table %d times", tried, built)
		}
	}
}

func TestWordsAndCycles(t *testing.T) {
	const along, alongCFG = "s --> [a], [long]. s --> [along]. s --> ['e.g.']. s --> [e], ['.'], [g], ['.'].", "S -> 'a' 'long' | 'e.g.'"
	for _, c := range []struct{ name, source, text, want string }{
		{"g.pl", along, "along", "1"},
		{"g.pl", along, "e.g.", "1"},
		{"g.pl", "s --> [a], [long], ['.'].", "a long.", "1"},
		{"g.pl", "s --> [new], [york] ; ['new york'].", "new york", "2"},
		{"g.pl", "s --> [き], [た] ; [きた].", "きた", "2"},
		{"g.pl", "s --> [W], [が], {n(W)}. n(猫). n(子猫).", "子猫が", "1"},
		{"g.pl", ":- dynamic n/1, v/1.\n:- table s//0.\ns --> [W], {n(W) ; W = table}.\nmain :- write(\"\\n\").", "table", "1"},
		{"g.pl", "s --> [N], {N is 1 + 0.5, not(N = 1), N == 1.500}.", "01.50", "1"},
		{"g.pl", "s --> [W], {memberchk(W, [a, b])}. member(john, club).", "b", "1"},
		{"g.cfg", alongCFG, "along", "0"},
		{"g.cfg", alongCFG, " a  long ", "1"},
		{"g.cfg", "S -> 'PC' 'が' N | 'PC' 'が' N\nN -> '動く' | X", "PCが動く", "1"},
		{"g.pl", "s --> x(2). x(2) --> x(1). x(1) --> [dog].", "dog", "1"},
		{"g.pl", "s --> x(_). x(3) --> x(2). x(2) --> x(1). x(1) --> [dog] ; [].", "dog", "3"},
		{"g.pl", "s --> x(3). x(N) --> {N > 0, M is N - 1}, x(M). x(_) --> [dog].", "dog", "4"},
		{"g.pl", "s --> x(_). x(N) --> y(M), {M < 3, N is M + 1}. y(N) --> x(N). y(0) --> [dog].", "dog", "3"},
		{"g.pl", "s --> n(3). n(0) --> []. n(N) --> {N > 0, M is N - 1}, [a], n(M).", "a a a", "1"},
		{"g.pl", "s --> n(3). n(0) --> []. n(N) --> {N > 0, M is N - 1}, [a], n(M).", "a a", "0"},
		{"g.yaml", layersOf(`rules: ['w -> "a"']`, "s -> x(f(f(a)))", "x(f(X)) -> x(X)", "x(a) -> w"), "a", "1"},
	} {
		for _, engine := range engines {
			parser := newParser(t, c.name, c.source, jparse.WithEngine(engine), jparse.WithPartial())
			if got := countOf(t, parser, c.text); got != c.want {
				t.Errorf("%s has %s trees on %s, want %s\n%s", c.text, got, engine, c.want, c.source)
			}
			whole, err := parser.Parse(t.Context(), c.text)
			stream := parser.NewStream()
			for _, r := range c.text {
				_, _ = stream.Feed(t.Context(), string(r)) // End returns the error
			}
			if _, fed, fedErr := stream.End(t.Context()); err != nil || fedErr != nil || fed.Cost != whole.Cost {
				t.Errorf("%s: read in pieces it is %v, %v, and whole %v, %v", c.text, fed, fedErr, whole, err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	for source, want := range map[string]string{
		"s --> x(1). x(N) --> x(N). x(1) --> [a].":                "g.pl:1:22: cycle x -> x",
		"s --> x(1). x(1) --> x(2). x(2) --> x(1). x(1) --> [a].": "cycle x -> x",
		"s --> x(_). x(N) --> x(M), {N is M + 1}. x(0) --> [a].":  "cycle x -> x",
		"s --> [a], {p(1)}.\np(X) :- write(X).":                   "g.pl:2:1: write/1 is not defined",
		"s --> [W], {lex(W)}. lex(a, b).":                         "g.pl:1:7: lex/1 is not defined",
	} {
		if _, err := jparse.New(jparse.WithGrammarSource("g.pl", []byte(source))); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}

func TestGoalsThatNeverEndAreStopped(t *testing.T) {
	for _, clauses := range []string{"p :- p.", "p :- p, p.", "p :- between(1, 99999999, _), fail.", "p :- q(a). q(X) :- q(f(X, X)).", "p :- length(_, _), fail."} {
		for _, engine := range engines {
			parser := newParser(t, "g.pl", "s --> [a], {p}. "+clauses, jparse.WithEngine(engine))
			if _, err := parser.Parse(t.Context(), "a"); !errors.Is(err, jparse.ErrLimit) {
				t.Errorf("%s: got %v", clauses, err)
			}
		}
	}
}

func TestARegisteredTestComesBeforeABuiltInOne(t *testing.T) {
	isA := func(args []string) bool { return args[0] == "a" }
	parser := newParser(t, "g.pl", "s --> {number(X), member(X, [])}, w(X). w(a) --> [a]. w(1) --> [1].",
		jparse.WithTest("number", isA), jparse.WithTest("member", isA))
	if countOf(t, parser, "a") != "1" || countOf(t, parser, "1") != "0" {
		t.Error("Prolog's were called")
	}
}

func TestNotIsNegationUnlessATestHasItsName(t *testing.T) {
	const source = `s --> [a], {not(fail), dry}. s --> [b], {not(sunny)}. s --> [c], {not(not(sunny))}.
		sunny. raining :- fail. dry :- not(raining).`
	parser := newParser(t, "g.pl", source)
	if got := countOf(t, parser, "a") + countOf(t, parser, "b") + countOf(t, parser, "c"); got != "101" {
		t.Errorf("the counts are %s, want 101", got)
	}
	parser = newParser(t, "g.pl", "s --> w(X), {not(X), not(c), not(f(X))}. w(a) --> [a]. w(b) --> [b].",
		jparse.WithTest("not", func(args []string) bool { return args[0] != "f(b)" }))
	if got := countOf(t, parser, "a") + countOf(t, parser, "b"); got != "10" {
		t.Errorf("with a test the counts are %s, want 10", got)
	}
}

// FuzzDCG holds that no grammar that loads can make a parse or a search panic.
func FuzzDCG(f *testing.F) {
	f.Add("s(X) --> x(2), [W], {p(W, X), \\+ X = a}. x(N) --> {N > 0, M is N - 1}, x(M). x(0) --> [a]. p(A, B) :- (A > 1 -> B is A / 2 ; !).", "a 3")
	f.Add(randomDCG(rand.New(rand.NewPCG(1, 1))), "a b 1")
	f.Fuzz(func(t *testing.T, source, text string) {
		parser, err := jparse.New(jparse.WithGrammarSource("g.pl", []byte(source)), jparse.WithMaxSteps(1_000_000), jparse.WithPartial())
		if err != nil {
			return
		}
		_, matchErr := parser.Match(t.Context(), text)
		if _, err := parser.Count(t.Context(), text); err != nil && !errors.Is(err, jparse.ErrLimit) || matchErr != nil && !errors.Is(matchErr, jparse.ErrLimit) {
			t.Error(err, matchErr)
		}
		_, _ = parser.Parse(t.Context(), text) // it may reject the text, and then has more to do
	})
}
