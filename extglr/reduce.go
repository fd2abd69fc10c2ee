package extglr

// This file is reduce.
//
// A reduction pops one edge at a time, and what it has popped so far goes on
// the input stack like any tree, where equal ones pack. A stage thus holds O(n)
// trees and each is joined to O(n) edges: the parse is cubic however long the
// rules are.

import (
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/heads"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// suffix is the end of a rule's right-hand side, as far as a reduction has popped it.
type suffix struct {
	cost     int64
	from     stageID
	node     forest.ID
	bindings term.ID
	head     heads.Candidate
}

// reduce starts a reduction whose last tree that is not empty has just been shifted.
func (l *layer) reduce(id table.StepID, last *edge) {
	steps, terms := l.w.Table.Steps, &l.w.Terms
	step := &steps[id]
	if step.Clause != nil && !l.w.diagnosing && !terms.MayMatch(step.Clause, int(step.Position), last.args) {
		return
	}
	if !step.Last {
		for _, rest := range l.w.empties.suffixes(id + 1) {
			l.pack(step, last, &rest)
		}
		return
	}
	bindings := term.None
	if step.Clause != nil {
		bindings = terms.Begin(step.Clause)
	}
	if step.Position == 0 {
		l.pack(step, last, &suffix{bindings: bindings, head: heads.None})
		return
	}
	if step.Clause != nil {
		matched := l.unify(step, last, &suffix{bindings: bindings})
		if len(matched) == 0 {
			return
		}
		bindings = matched[0]
	}
	// One symbol is its own suffix, and needs no node of its own.
	l.popNext(&steps[id-1], &suffix{
		cost: last.cost, from: last.from, node: last.node, bindings: bindings, head: last.head,
	})
}

// popNext takes a reduction one symbol further down the analysis stack.
func (l *layer) popNext(step *table.Step, right *suffix) {
	edges := l.analysis.edgesOf(&l.analysis.stages[right.from])
	l.w.steps += int64(len(edges))
	// The longest first: each new tree then goes on top of the input stack.
	for i := len(edges) - 1; i >= 0; i-- {
		if left := &edges[i]; left.symbol == step.Pops && left.states&step.States != 0 {
			l.pack(step, left, right)
		}
	}
	if step.Nullable {
		for _, left := range l.w.empties.trees(step.Pops) {
			left.from = right.from
			l.pack(step, &left, right)
		}
	}
}
