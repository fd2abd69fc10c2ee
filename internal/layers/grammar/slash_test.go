package grammar

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

// enumerator lists a grammar's small trees from the top down. It reads slashes
// as YAPX does, with a stack of what is still missing, and so shares nothing
// with the pass that it checks.
type enumerator struct {
	rules []Rule
	trees []string
}

// scope is the top of YAPX's stack.
type scope struct {
	missing []Missing
	domain  *Slash
	silent  bool // an outer scope's next trace is due before any word
}

func (s scope) forbidsWords() bool { return s.silent || len(s.missing) > 0 && !s.missing[0].Gap }

// continuation is given the tree so far, the scope and the nodes left to spend.
type continuation func(tree string, in scope, budget int)

func (e *enumerator) symbol(s Symbol, tree string, in scope, budget int, then continuation) {
	if budget == 0 {
		return
	}
	slash := s.Slash
	if slash == nil && in.domain != nil && in.domain.Scope == s.Name {
		slash = &Slash{Missing: in.domain.Missing}
	}
	if slash != nil {
		inner := scope{missing: slash.Missing, silent: in.forbidsWords()}
		if slash.Scope != "" {
			inner.missing, inner.domain = nil, slash
		}
		e.expand(s, tree, inner, budget-1, func(tree string, after scope, budget int) {
			if len(after.missing) == 0 {
				then(tree, in, budget)
			}
		})
		return
	}
	if len(in.missing) > 0 && in.missing[0].Name == s.Name {
		then(tree+"("+s.Name+" *)", scope{in.missing[1:], in.domain, in.silent}, budget-1)
	}
	if len(s.Name) == 1 && s.Name >= "a" && !in.forbidsWords() {
		then(tree+s.Name, in, budget-1)
	}
	e.expand(s, tree, in, budget-1, then)
}

func (e *enumerator) expand(s Symbol, tree string, in scope, budget int, then continuation) {
	for _, rule := range e.rules {
		if rule.Left.Name != s.Name {
			continue
		}
		open := fmt.Sprintf("(%s#%d ", rule.Left.Label(), rule.Cost)
		if rule.Left.Trace {
			open = "(" + rule.Left.Label() + " *"
		}
		e.sequence(rule.Right, tree+open, in, budget, then)
	}
}

func (e *enumerator) sequence(symbols []Symbol, tree string, in scope, budget int, then continuation) {
	if len(symbols) == 0 {
		then(tree+")", in, budget)
		return
	}
	e.symbol(symbols[0], tree, in, budget, func(tree string, in scope, budget int) {
		e.sequence(symbols[1:], tree, in, budget, then)
	})
}

func smallTrees(g *Grammar) []string {
	e := &enumerator{rules: g.Layers[0].Rules}
	e.symbol(Symbol{Name: "S"}, "", scope{}, 9, func(tree string, _ scope, _ int) { e.trees = append(e.trees, tree) })
	slices.Sort(e.trees)
	return e.trees
}

func randomSlashGrammar(random *rand.Rand) string {
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	anySymbol := func() string { return pick("S", "A", "B", "a", "b") }
	var rules []string
	for i, left := range "SSAAABB" {
		rule := string(left) + " ->"
		if left == 'A' || left == 'B' {
			rule += pick(" a", " b", "")
		}
		for range random.IntN(3) {
			if random.IntN(3+i*2) > 0 {
				rule += " " + anySymbol()
				continue
			}
			rule += " " + pick("S", "A", "B", "A//B", "B//S") + "/("
			for range 1 + random.IntN(4)/2 {
				rule += pick("~", "~", "") + anySymbol() + " "
			}
			rule += ")"
		}
		rules = append(rules, fmt.Sprintf("%s @ +%d", rule, i))
	}
	return withRules(rules...)
}

func TestSlashesCompileToTheSameTreesOnceEach(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 2))
	withTraces := 0
	for range 2000 {
		source := randomSlashGrammar(random)
		written := mustRead(t, "g", source)
		plain, err := written.Plain()
		if err != nil {
			continue
		}
		want, got := smallTrees(written), smallTrees(plain)
		if !slices.Equal(got, want) {
			t.Fatalf("%s\n got %q\nwant %q", source, got, want)
		}
		if slices.ContainsFunc(plain.Layers[0].Rules, hasSlash) {
			t.Fatalf("%s\na slash is left", source)
		}
		if strings.Contains(strings.Join(want, ""), "*") {
			withTraces++
		}
	}
	if withTraces < 100 {
		t.Errorf("only %d grammars had a tree with a trace", withTraces)
	}
}
