package grammars_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dev/testenv"
)

var dcgCount = flag.Int("dcgs", 150, "how many random DCGs to try")

// The words: one spelt like two others, two numbers, and one that no rule or fact has.
var dcgWords = []string{"a", "b", "ab", "1", "2", "zz"}

const dcgClauses = `
lex(a, 1). lex(a, 2). lex(b, a). lex(b, a). lex(ab, f(_)). lex(2, b).
first(X, Y) :- lex(X, Y), !.
first(_, none).
depth(X, 0) :- \+ X = f(_).
depth(X, N) :- nonvar(X), X = f(Y), nonvar(Y), depth(Y, M), N is M + 1.
`

// Each # is a random term. Arithmetic is guarded, since an error would end Prolog's search.
var dcgGoals = []string{
	"# = #", `# \= #`, "# == #", `# \== #`, "lex(#, #)", "lex(#, #)", `\+ lex(#, #)`, "first(#, #)", "depth(#, #)",
	"var(#)", "nonvar(#)", "atom(#)", "member(#, [#, #])", "(# = # ; # = #)", "(lex(#, #) -> # = # ; # = #)",
	"integer(X), Y is X + 1", "integer(Y), Y > 0, Z is Y - 1", "integer(X), integer(Y), X =< Y",
	"(integer(Z) -> X is Z * 3 mod 4 ; true)", "(var(X) ; integer(X)), between(1, 2, X)", "append([#], [#], #)",
}

// randomDCG has no left recursion, which Prolog could not run: before its first word a rule
// calls only later nonterminals.
func randomDCG(r *rand.Rand) string {
	pick := func(from ...string) string { return from[r.IntN(len(from))] }
	fill := func(text string) string {
		for strings.Contains(text, "#") {
			text = strings.Replace(text, "#", pick("X", "X", "X", "Y", "Y", "Y", "Z", "Z", "_", "a", "1", "2", "f(#)"), 1)
		}
		return text
	}
	heads, source := []string{"s(#, #)", "p(#, #)", "q(#)", "r(#, #)"}, ""
	for i, head := range heads {
		for range 2 + r.IntN(2) {
			body, callable := []string{"[]"}, heads[i+1:]
			for range 1 + r.IntN(3) {
				switch kind := r.IntN(3); {
				case kind == 0:
					body = append(body, "{"+pick(dcgGoals...)+"}")
				case kind == 1 && len(callable) > 0:
					body = append(body, pick(callable...))
				default:
					body, callable = append(body, pick("[a]", "[b]", "[ab]", "[1]", "[X]", "[Y]")), heads
				}
			}
			source += fill(head+" --> "+strings.Join(body, ", ")) + ".\n"
		}
	}
	// The last rule keeps every word whole, as Prolog's are.
	return source + "unused --> [_].\n" + dcgClauses
}

func TestRandomDCGsAgreeWithSWIProlog(t *testing.T) {
	swipl, dir := testenv.Command(t, "swipl"), t.TempDir()
	const length = 3
	var sources []string
	for seed := range uint64(*dcgCount) {
		sources = append(sources, randomDCG(rand.New(rand.NewPCG(seed, 4))))
		file := fmt.Sprintf(":- module(g%d, []).\n:- style_check(-singleton).\n%s", seed, sources[seed])
		if err := os.WriteFile(filepath.Join(dir, fmt.Sprint("g", seed, ".pl")), []byte(file), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	prolog := exec.CommandContext(t.Context(), swipl, "-q", "-t", "halt", "-g", fmt.Sprintf(`
		set_prolog_flag(occurs_check, true), set_prolog_flag(optimise_unify, false),
		forall(between(0, %d, Seed), (atom_concat(g, Seed, G), use_module(G), write('%%'), forall((
			between(1, %d, N), length(Words, N), maplist([W]>>member(W, [%s]), Words), phrase(G:s(A, B), Words)),
			(atomic_list_concat(Words, ' ', Text), numbervars(A-B, 0, _), format("~w: ~p,~p~n", [Text, A, B])))))`,
		len(sources)-1, length, strings.Join(dcgWords, ", ")))
	prolog.Dir = dir
	var complaints strings.Builder
	prolog.Stderr = &complaints
	output, err := prolog.Output()
	answers, proved := strings.Split(string(output), "%")[1:], 0
	if err != nil || len(answers) != len(sources) {
		t.Fatalf("swipl answered for %d grammars: %v\n%s", len(answers), err, &complaints)
	}
	for seed, source := range sources {
		want := strings.Split(answers[seed], "\n")
		want, proved = want[:len(want)-1], proved+min(len(want)-1, 1)
		parser := newParser(t, "g.pl", source, jparse.WithEngine(engines[seed%2]))
		got, count := meanings(t, parser, "", length)
		if slices.Sort(want); count != len(want) {
			t.Errorf("%d trees, and Prolog has %d proofs", count, len(want))
		}
		if diff := cmp.Diff(slices.Compact(want), got, cmpopts.EquateEmpty()); diff != "" || t.Failed() {
			t.Fatalf("seed %d (-Prolog +jparse):\n%s\n%s", seed, diff, source)
		}
	}
	if proved < len(sources)/2 {
		t.Errorf("only %d grammars had a sentence: the generator is too weak", proved)
	}
}

// meanings returns the different ones of every sentence that adds up to n words to start, and the number of trees.
func meanings(t *testing.T, parser *jparse.Parser, start string, n int) (all []string, trees int) {
	for _, word := range dcgWords {
		text := strings.TrimSpace(start + " " + word)
		count, err := parser.Count(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		if trees += int(count.Int64()); count.Sign() > 0 {
			sentences, err := parser.ParseN(t.Context(), text, int(min(count.Int64(), 100_000)))
			if err != nil {
				t.Fatal(err)
			}
			for _, sentence := range sentences {
				all = append(all, text+": "+sentence.Tree.Args)
			}
		}
		if n > 1 {
			longer, more := meanings(t, parser, text, n-1)
			all, trees = append(all, longer...), trees+more
		}
	}
	slices.Sort(all)
	return slices.Compact(all), trees
}

func TestArithmeticAgreesWithSWIProlog(t *testing.T) {
	swipl, r := testenv.Command(t, "swipl"), rand.New(rand.NewPCG(5, 5))
	forms := strings.Fields("(#+#) (#-#) (#*#) (#/#) (#//#) mod(#,#) rem(#,#) div(#,#) (#**3) (#^2) max(#,9) min(#,-4) " +
		"abs(#) (-(#)) round(#) floor(#) ceiling(#) truncate(#) float(#)")
	var expression func(depth int) string
	expression = func(depth int) string {
		text := []string{"0", "2", "7", "(-3)", "12", "0.5", "2.25", "99999999999"}[r.IntN(8)]
		if depth > 0 {
			for text = forms[r.IntN(len(forms))]; strings.Contains(text, "#"); {
				text = strings.Replace(text, "#", expression(r.IntN(depth)), 1)
			}
		}
		return text
	}
	const count = 500
	source := "s(V) --> [N], {e(N, E), V is E}.\n"
	for i := range count {
		source += fmt.Sprintf("e(%d, %s).\n", i, expression(3))
	}
	path := filepath.Join(t.TempDir(), "g.pl")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	const goal = "forall(e(N, _), (catch(phrase(s(V), [N]), _, V = none), writeln(V)))"
	output, err := exec.CommandContext(t.Context(), swipl, "-q", "-t", "halt", "-g", goal, path).Output()
	values, parser := strings.Fields(string(output)), newParser(t, "g.pl", source)
	if err != nil || len(values) != count {
		t.Fatalf("swipl gave %d values: %v", len(values), err)
	}
	for i, want := range values {
		got := "none"
		if s, err := parser.Parse(t.Context(), fmt.Sprint(i)); err == nil {
			got = s.Tree.Args
		}
		if got != want {
			t.Errorf("%s gives %s, want %s", strings.Split(source, "\n")[i+1], got, want)
		}
	}
}
