package incremental

import (
	"fmt"
	"slices"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// This file is the test of Kato, Matsubara, Toyama and Inagaki. The partial
// trees of the words so far are grouped by the symbols that they still expect.
// The rest of the text suits all of a group or none of it, so a partial tree is
// certain when every group holds a refinement of it.
//
// The partial trees are read off the analysis stack. They can be exponentially
// many, and under left recursion infinitely many; then shared.go takes over.

// maxPartials is the most partial trees that are listed for one word.
const maxPartials = 2000

// partial is a tree that may have undecided parts.
type partial struct {
	symbol    table.Label
	undecided bool
	terminal  forest.ID // of the top layer, or None
	args      term.ID
	rule      table.RuleID
	children  []*partial
}

// refines reports whether p is q with some of its undecided parts decided.
func (p *partial) refines(q *partial) bool {
	if p == q || q.undecided {
		return true
	}
	return !p.undecided && p.terminal == q.terminal && p.rule == q.rule &&
		slices.EqualFunc(p.children, q.children, (*partial).refines)
}

// topLayer is what partial trees need to know of the grammar.
type topLayer struct {
	*table.Table
	uses          map[table.Label][]table.StepID // the steps that pop each symbol
	leftRecursive bool
}

func newTopLayer(t *table.Table) *topLayer {
	g := &topLayer{Table: t, uses: map[table.Label][]table.StepID{}}
	corners := map[table.Label][]table.Label{}
	for id, step := range t.Steps {
		if rule := &t.Rules[step.Rule]; g.TopBuilds(rule.Left) {
			g.uses[step.Pops] = append(g.uses[step.Pops], table.StepID(id))
			if !slices.ContainsFunc(rule.Right[:step.Position], func(s table.Label) bool {
				return !t.Symbols[s].Nullable
			}) {
				corners[rule.Left] = append(corners[rule.Left], step.Pops)
			}
		}
	}
	onPath := map[table.Label]bool{}
	var visit func(table.Label)
	visit = func(symbol table.Label) {
		if open, seen := onPath[symbol]; seen {
			g.leftRecursive = g.leftRecursive || open
			return
		}
		onPath[symbol] = true
		for _, corner := range corners[symbol] {
			visit(corner)
		}
		onPath[symbol] = false
	}
	for symbol := range corners {
		visit(symbol)
	}
	return g
}

// listing collects the partial trees of the live stacks, by group.
type listing struct {
	*topLayer
	view     run.Stacks
	forest   *forest.Forest
	unpacked map[forest.ID][][]*partial
	groups   map[string][]*partial
	all      []*partial
	budget   int
}

// reportPartialTrees reports the certain trees that no other certain tree
// refines. It returns false if the partial trees are too many.
func (s *Stream) reportPartialTrees(view run.Stacks, tops []run.Top, words int) bool {
	const stepsPerTree = 100
	l := listing{
		s.stacks.grammar, view, s.result.Forest, map[forest.ID][][]*partial{},
		map[string][]*partial{}, nil, maxPartials * stepsPerTree,
	}
	for _, top := range tops {
		l.addTop(top)
	}
	s.stacks.work += maxPartials*stepsPerTree - l.budget + len(l.all)*(len(l.all)+len(s.stacks.candidates))
	if s.stacks.tooMany = l.budget < 0 || len(l.all) > maxPartials; s.stacks.tooMany {
		return false
	}
	refined := func(by []*partial, q *partial) bool {
		return slices.ContainsFunc(by, func(p *partial) bool { return p.refines(q) })
	}
	var doubtful, certain []*partial
	for _, candidate := range slices.Concat(s.stacks.candidates, l.all) {
		groups := 0
		for _, group := range l.groups {
			if refined(group, candidate) {
				groups++
			}
		}
		if groups == len(l.groups) {
			certain = append(certain, candidate)
		} else if groups > 0 {
			doubtful = append(doubtful, candidate)
		}
	}
	s.stacks.candidates = doubtful
	for i, tree := range certain {
		strictly := func(p *partial) bool { return p.refines(tree) && !tree.refines(p) }
		if !slices.ContainsFunc(certain[:i], strictly) && !slices.ContainsFunc(certain[i+1:], strictly) &&
			!refined(s.stacks.certain, tree) {
			s.stacks.certain = append(s.stacks.certain, tree)
			s.reportTree(words, l.forest.Add(forest.Node{Label: forest.Top, Left: l.plant(tree)}))
		}
	}
	return true
}

func (l *listing) addTop(top run.Top) {
	for _, id := range top.Finished {
		for _, tree := range l.unpack(id) {
			l.add(tree[0], fmt.Sprint(top.Stage))
		}
	}
	for _, e := range l.view.Edges(top.Stage) {
		for _, step := range l.uses[l.forest.Nodes[e.Tree].Label] {
			if !l.Steps[step].Last {
				for _, tree := range l.unpack(e.Tree) {
					l.climb(step, tree[0], e.From, fmt.Sprint(top.Stage))
				}
			}
		}
	}
}

func (l *listing) add(tree *partial, group string) {
	l.groups[group], l.all = append(l.groups[group], tree), append(l.all, tree)
}

// climb puts child, which starts at a stage, where a step has it in its rule,
// with finished trees before it and undecided ones after, and goes on upward.
func (l *listing) climb(id table.StepID, child *partial, at run.Stage, group string) {
	step := &l.Steps[id]
	rule := &l.Rules[step.Rule]
	children := []*partial{child}
	for _, symbol := range rule.Right[step.Position+1:] {
		children, group = append(children, &partial{symbol: symbol, undecided: true}), fmt.Sprint(group, " ", symbol)
	}
	l.complete(rule.Right[:step.Position], children, at, func(children []*partial, from run.Stage) {
		tree, group := &partial{symbol: rule.Left, rule: step.Rule, children: children}, group
		if rule.Clause != nil {
			// Arguments narrow what may come, so such trees are alike only if theirs are.
			group = fmt.Sprint(group, " r", step.Rule)
			for _, child := range children {
				group = fmt.Sprint(group, " a", child.args)
			}
		}
		if rule.Left == l.Start && l.view.IsBottom(from) {
			l.add(tree, group)
		} else if l.view.Shifts(from, rule.Left) {
			for _, use := range l.uses[rule.Left] {
				l.climb(use, tree, from, group)
			}
		}
	})
}

// complete finds the ways for the stack to hold symbols up to a stage, and calls
// done with their trees before rest.
func (l *listing) complete(symbols []table.Label, rest []*partial, at run.Stage, done func([]*partial, run.Stage)) {
	if l.budget--; l.budget < 0 {
		return
	}
	if len(symbols) == 0 {
		done(rest, at)
		return
	}
	last, edges := symbols[len(symbols)-1], l.view.Edges(at)
	for _, empty := range l.view.Empties(last) {
		edges = append(edges, run.Edge{From: at, Tree: empty})
	}
	for _, e := range edges {
		if l.forest.Nodes[e.Tree].Label == last {
			for _, tree := range l.unpack(e.Tree) {
				l.complete(symbols[:len(symbols)-1], slices.Concat(tree, rest), e.From, done)
			}
		}
	}
}

// unpack returns each tree of a node as a list: of one symbol, or of the symbols
// at the right end of a rule.
func (l *listing) unpack(id forest.ID) (lists [][]*partial) {
	if id == forest.None {
		return [][]*partial{nil}
	}
	node := l.forest.Nodes[id]
	if l.IsSymbol(node.Label) && !l.TopBuilds(node.Label) {
		return [][]*partial{{{symbol: node.Label, terminal: id, args: node.Args}}}
	}
	if known, ok := l.unpacked[id]; ok {
		return known
	}
	for way := range l.forest.WaysOf(id) {
		for _, left := range l.unpack(way.Left) {
			for _, right := range l.unpack(way.Right) {
				if l.budget--; l.budget < 0 {
					return nil
				}
				list := slices.Concat(left, right)
				if l.IsSymbol(node.Label) {
					list = []*partial{{symbol: node.Label, args: node.Args, rule: way.Rule, children: list}}
				}
				lists = append(lists, list)
			}
		}
	}
	l.unpacked[id] = lists
	return lists
}

// plant adds a partial tree to the forest, to be read like any other.
func (l *listing) plant(p *partial) forest.ID {
	switch {
	case p.terminal != forest.None:
		return p.terminal
	case p.undecided:
		return l.forest.Add(forest.Node{Label: p.symbol, Args: analysis.Undecided})
	}
	rest := forest.None
	for _, child := range slices.Backward(p.children) {
		rest = l.forest.Add(forest.Node{Label: l.Awaiting(0), Left: l.plant(child), Right: rest})
	}
	return l.forest.Add(forest.Node{Label: p.symbol, Args: p.args, Rule: p.rule, Right: rest})
}
