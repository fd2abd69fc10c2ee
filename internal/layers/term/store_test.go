package term_test

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/term"
)

func compile(t *testing.T, rule string, tests map[string]term.Test) *term.Clause {
	t.Helper()
	g, err := grammar.Read("g.yaml", fmt.Appendf(nil, "{start: s, layers: [{rules: [%q]}]}", rule))
	if err != nil {
		t.Fatal(err)
	}
	return term.NewProgram(tests).Compile(g.Layers[0].Rules[0].Terms())
}

// list interns arguments written as in a rule.
func list(t *testing.T, s *term.Store, args string) term.ID {
	t.Helper()
	if args == "" {
		return term.None
	}
	id, _ := apply(s, compile(t, "s("+args+") ->", nil), nil)
	return id
}

func apply(s *term.Store, c *term.Clause, order []int, children ...term.ID) (term.ID, bool) {
	bindings := s.Begin(c)
	for _, i := range order {
		var ok bool
		if bindings, ok = s.Match(c, i, bindings, children[i]); !ok {
			return term.None, false
		}
	}
	if results := s.Finish(c, bindings); len(results) > 0 {
		return results[0], true
	}
	return term.None, false
}

func TestRulesInEitherDirection(t *testing.T) {
	tests := map[string]term.Test{"given": func(args []string) bool {
		return slices.Equal(args, []string{"New York", "f(A,'B')", "B"})
	}}
	for _, c := range []struct{ rule, first, second, want string }{
		{"s -> a b", "x", "y", ""},
		{"s(N) -> a(N) b(N)", "sg", "sg", "sg"},
		{"s(N) -> a(N) b(N)", "sg", "pl", "fails"},
		{"s(N) -> a(N) b(N)", "X", "pl", "pl"},
		{"s(N) -> a(N) b(N)", "", "", "A"},
		{"s(L) -> a(L) b", "走る,ハシル,基本形", "z", "走る"},
		{"s(X,Y) -> a(X,Y) b", "one", "", "one,A"},
		{"s -> a(_,_) b(_)", "x,y", "z", ""},
		{"s -> a(X,X) b", "x,y", "", "fails"},
		{"s(S) -> a(X) b(X,S)", "john", "Y,walks(Y)", "walks(john)"},
		{"s([H|T]) -> a(H) b(T)", "1", "[2,3]", "[1,2,3]"},
		{"s([H|T]) -> a(H) b(T)", "'a b'", "R", "['a b'|A]"},
		{"s(Z) -> a(X) b(Y) {Z = f(X,Y), X = Y}", "g(A,b)", "g(a,B)", "f(g(a,b),g(a,b))"},
		{"s -> a(X,f(X)) b", "Y,Y", "", "fails"},
		{"s -> a(X) b(Y) {given(X,Z,_), Z = Y}", "'New York'", "f(Q,'B')", ""},
		{"s -> a(X) b(Y) {given(X,Y,_)}", "york", "f(Q,'B')", "fails"},
	} {
		for _, order := range [][]int{{0, 1}, {1, 0}} {
			var s term.Store
			got := "fails"
			if id, ok := apply(&s, compile(t, c.rule, tests), order, list(t, &s, c.first), list(t, &s, c.second)); ok {
				got = s.Format(id)
			}
			if got != c.want || s.Err() != nil {
				t.Errorf("%s on (%s) (%s), order %v: got %q, %v; want %q", c.rule, c.first, c.second, order, got, s.Err(), c.want)
			}
		}
	}
}

func TestIDsIgnoreOnlyTheNamesOfVariables(t *testing.T) {
	var s term.Store
	if list(t, &s, "f(X,Y),X") != list(t, &s, "f(B,_),B") || list(t, &s, "a,'B'") != s.Atoms("a", "B") {
		t.Error("equal lists have different IDs")
	}
	if list(t, &s, "X,Y") == list(t, &s, "X,X") || list(t, &s, "f(a),b") == list(t, &s, "f(a,b)") {
		t.Error("different lists share an ID")
	}
}

func TestUnregisteredTest(t *testing.T) {
	if errs := term.NewProgram(nil).NewChecker().Undefined([]term.Term{{Name: "odd"}}); len(errs) != 1 || !strings.Contains(errs[0].Error(), "odd") {
		t.Errorf("got %v", errs)
	}
}

func TestGrowthIsStopped(t *testing.T) {
	for rule, want := range map[string]string{"s(f(X,X)) -> s(X)": "past 10000 terms", "s(f(X)) -> s(X)": "1000 terms deep"} {
		var s term.Store
		c := compile(t, rule, nil)
		for id, ok := s.Atoms("a"), true; ok; {
			id, ok = apply(&s, c, []int{0}, id)
		}
		if err := s.Err(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", rule, err, want)
		}
		if s.Reset(); s.Format(s.Atoms("a")) != "a" || s.Err() != nil {
			t.Error("Reset did not make the store usable")
		}
	}
	var s term.Store
	for i := range term.MaxLists + 1 {
		s.Atoms(fmt.Sprint(i))
	}
	if s.Err() == nil {
		t.Error("there is no limit on the number of lists")
	}
}

func TestExponentialUnificationIsStopped(t *testing.T) {
	rule := "s -> {X0 = a"
	for i := range 60 {
		rule += fmt.Sprintf(", X%d = f(X%d,X%[2]d)", i+1, i)
	}
	var s term.Store
	if _, ok := apply(&s, compile(t, rule+"}", nil), nil); ok || s.Err() == nil {
		t.Error("a term of 2^60 nodes was accepted")
	}
}

func TestUnificationAgreesWithProlog(t *testing.T) {
	swipl := testenv.Command(t, "swipl")
	random := rand.New(rand.NewPCG(1, 2))
	var generate func(variables string, depth int) string
	generate = func(variables string, depth int) string {
		switch n := random.IntN(8); {
		case n < 4:
			return string(variables[random.IntN(len(variables))])
		case n == 4 || depth == 0:
			return string("ab"[random.IntN(2)])
		default:
			return "f(" + generate(variables, depth-1) + "," + generate(variables, depth-1) + ")"
		}
	}
	var program strings.Builder
	var got []string
	for range 1000 {
		left, a, b := generate("XYZ", 2), generate("XYZ", 2), generate("XYZ", 2)
		first, second := generate("PQ", 2), generate("UV", 2)
		fmt.Fprintf(&program, ":- L = %s, (unify_with_occurs_check(%s-%s, %s-%s) -> numbervars(L,0,_), print(L) ; print(fails)), nl.\n", left, a, b, first, second)
		var s term.Store
		c := compile(t, fmt.Sprintf("s(%s) -> a(%s) b(%s)", left, a, b), nil)
		if id, ok := apply(&s, c, random.Perm(2), list(t, &s, first), list(t, &s, second)); ok {
			got = append(got, s.Format(id))
		} else {
			got = append(got, "fails")
		}
	}
	cmd := exec.Command(swipl, "-q", "-g", "style_check(-singleton),load_files(cases,[stream(user_input)])", "-t", "halt")
	cmd.Stdin = strings.NewReader(program.String())
	output, err := cmd.Output()
	want := strings.Fields(strings.ReplaceAll(string(output), "|:", ""))
	if err != nil || len(want) != len(got) {
		t.Fatalf("swipl gave %d answers: %v", len(want), err)
	}
	for i, goal := range strings.Split(strings.TrimSpace(program.String()), "\n") {
		if got[i] != want[i] {
			t.Errorf("%s\ngot %s, want %s", goal, got[i], want[i])
		}
	}
}
