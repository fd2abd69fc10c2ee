package grammar

// How many rules of a cycle can stand on one another, by what their arguments and goals
// allow. Whatever is not known is taken to allow it, so the answer is never too low.

import (
	"slices"

	"github.com/jparse/jparse/internal/layers/term"
)

const (
	// maxChain is the most rules of a cycle that may stand on one another over the same text.
	maxChain = 100
	// maxChainSteps bounds the searches of one grammar.
	maxChainSteps = 20_000_000
)

type chainSearch struct {
	program *term.Program
	terms   term.Store
	spent   int64
	added   int // rules, by the cycles so far
}

// move is a link of a cycle, taken in one direction.
type move struct {
	clause *term.Clause
	to     string
}

// longest returns the most links in a chain, or more than maxChain.
func (s *chainSearch) longest(g *Grammar, layer int, c cycle) int {
	down, up, members := map[string][]move{}, map[string][]move{}, 0
	uses, bases := append([]Symbol{g.Start}, g.Match...), []Symbol(nil)
	for i, rule := range g.Layers[layer].Rules {
		if c.symbols[rule.Left.Name] {
			members++
		}
		if c.links[i] == nil {
			bases = append(bases, rule.Left)
		}
		for j, child := range rule.Right {
			if !slices.Contains(c.links[i], j) {
				uses = append(uses, child)
				continue
			}
			downward, upward := s.clausesOf(rule, j)
			down[rule.Left.Name] = append(down[rule.Left.Name], move{downward, child.Name})
			up[child.Name] = append(up[child.Name], move{upward, rule.Left.Name})
		}
	}
	if layer+1 < len(g.Layers) {
		for _, rule := range g.Layers[layer+1].Rules {
			uses = append(uses, rule.Right...)
		}
	}
	depth := min(s.longestFrom(uses, down), s.longestFrom(bases, up))
	if s.added += depth * members; s.added > MaxRules {
		return maxChain + 1
	}
	return depth
}

// clausesOf returns what takes a rule's arguments to those of one child, and back. On the
// way down, the goals after the child have not yet had their turn.
func (s *chainSearch) clausesOf(rule Rule, position int) (downward, upward *term.Clause) {
	left, child := rule.Left.Args, rule.Right[position].Args
	var before []term.Term
	places := make([]int, len(rule.Tests))
	for i, goal := range rule.Tests {
		if rule.Places == nil || rule.Places[i] <= position {
			before = append(before, goal)
		} else {
			places[i] = 1
		}
	}
	return s.estimate(term.Rule{Left: child, Right: [][]term.Term{left}, Goals: before}),
		s.estimate(term.Rule{Left: left, Right: [][]term.Term{child}, Goals: rule.Tests, Places: places})
}

func (s *chainSearch) estimate(rule term.Rule) *term.Clause {
	return s.program.CompileOrdered(rule, term.Estimate)
}

// longestFrom returns the most moves that can be made from any of some symbols.
func (s *chainSearch) longestFrom(starts []Symbol, moves map[string][]move) int {
	type call struct {
		name string
		args term.ID
	}
	s.terms.Reset()
	defer func() { s.spent += s.terms.Steps() }()
	reached := map[call]bool{}
	for _, start := range starts {
		if moves[start.Name] != nil {
			for _, args := range s.terms.Finish(s.estimate(term.Rule{Left: start.Args}), term.None) {
				reached[call{start.Name, args}] = true
			}
		}
	}
	for depth := 0; depth <= maxChain; depth++ {
		next := map[call]bool{}
		for from := range reached {
			for _, m := range moves[from.name] {
				bindings, _ := s.terms.Match(m.clause, 0, term.None, from.args)
				for _, args := range s.terms.Finish(m.clause, bindings) {
					next[call{m.to, args}] = true
				}
				if s.terms.Err() != nil || s.spent+s.terms.Steps() > maxChainSteps {
					return maxChain + 1
				}
			}
		}
		if reached = next; len(reached) == 0 {
			return depth
		}
	}
	return maxChain + 1
}
