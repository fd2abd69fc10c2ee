package extglr

import (
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// This file is the paper's shift, reduce and pack.
//
// A reduction pops one edge at a time, and what it has popped so far goes on
// the input stack like any tree, where equal ones pack. A stage thus holds O(n)
// trees and each meets O(n) edges: the parse is cubic however long the rules are.

// suffix is the right end of a rule, as far as a reduction has popped it.
type suffix struct {
	cost     int64
	from     int32 // stage
	node     forest.ID
	bindings term.ID
	head     int32
}

// drainInput shifts trees from the input stack, and pushes what that lets it
// reduce, until none is left. joins and parts are the lookaheads.
func (l *layer) drainInput(joins, parts table.Mask) {
	symbols := table.Label(len(l.w.table.Symbols))
	for len(l.input.order) > 0 {
		if l.w.steps++; l.w.steps >= l.w.nextCheck && !l.w.check() {
			return
		}
		t := l.input.pop()
		node := t.node
		if node == forest.None {
			node = l.w.forest.Add(forest.Node{Cost: t.cost, Label: t.label, Left: t.left, Right: t.right, Rule: t.rule, Args: t.args, Ways: t.ways})
		}
		if t.label < symbols {
			l.shift(&edge{cost: t.cost, from: t.from, symbol: t.label, node: node, args: t.args, head: t.head}, joins, parts)
		} else {
			l.popNext(&l.w.table.Steps[t.label-symbols], &suffix{t.cost, t.from, node, t.args, t.head})
		}
	}
}

// shift moves a tree to the analysis stack from every node that can take it,
// and then does each reduction that the new tops have, once.
func (l *layer) shift(e *edge, joins, parts table.Mask) {
	stack, rows := &l.analysis, l.analysis.rows
	from := &stack.stages[e.from]
	if symbol := &l.w.table.Symbols[e.symbol]; from.above != noStage && symbol.HandUp&parts != 0 && symbol.Layer == l.index {
		l.handUp(e, from)
	}
	reductions := l.w.reductions[:0]
	for _, node := range stack.nodes[from.nodes:from.nodesEnd] {
		to := rows[node].Shift(e.symbol)
		if to == 0 {
			continue
		}
		if l.w.request.Observe != nil {
			l.observeShift(*e, node, to)
		}
		row := &rows[to]
		if row.Expects&joins != 0 {
			stack.merge(to, joins)
			e.states |= table.Bit(to)
		}
		for i := range row.Reduces {
			if reduce := &row.Reduces[i]; (reduce.On&(joins|parts) != 0) && !slices.Contains(reductions, reduce.Step) {
				reductions = append(reductions, reduce.Step)
				if l.w.request.Observe != nil {
					l.observeReduce(*e, node, to, reduce)
				}
			}
		}
	}
	l.w.reductions = reductions
	if e.states != 0 {
		stack.edges = append(stack.edges, *e)
	}
	for _, step := range reductions {
		l.reduce(step, e)
	}
}

// reduce starts a reduction whose last tree that is not empty has just been shifted.
func (l *layer) reduce(id int32, last *edge) {
	steps := l.w.table.Steps
	step := &steps[id]
	if !step.Last {
		for _, rest := range l.w.empties.suffixes(id + 1) {
			l.pack(step, last, &rest)
		}
		return
	}
	popped := suffix{head: noHead}
	if step.Clause != nil {
		popped.bindings = l.w.terms.Begin(step.Clause)
	}
	if step.Position == 0 {
		l.pack(step, last, &popped)
		return
	}
	// One symbol is its own suffix, and needs no node of its own.
	popped = suffix{last.cost, last.from, last.node, popped.bindings, last.head}
	if step.Clause != nil {
		var ok bool
		if popped.bindings, ok = l.w.terms.Match(step.Clause, int(step.Position), popped.bindings, last.args); !ok {
			return
		}
	}
	l.popNext(&steps[id-1], &popped)
}

// popNext takes a reduction one symbol further down the analysis stack.
func (l *layer) popNext(step *table.Step, right *suffix) {
	at := &l.analysis.stages[right.from]
	edges := l.analysis.edges[at.edges:at.edgesEnd]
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

// pack joins a tree to the suffix on its right, and pushes the result on the
// input stack. If a tree with the same label, stages, head and arguments is
// there already, this becomes another way to build it.
func (l *layer) pack(step *table.Step, left *edge, right *suffix) {
	args := right.bindings
	if step.Clause != nil {
		var ok bool
		if args, ok = l.w.unify(step, args, left.args); !ok {
			return
		}
	}
	cost, head := left.cost+right.cost+int64(step.Cost), right.head
	if head == noHead {
		head = left.head
	} else if left.head != noHead {
		arc := l.heads.arc(left.head, head)
		if arc == conntable.Forbidden {
			return
		}
		cost += int64(arc)
	}

	from := &l.analysis.stages[left.from]
	if from.stamp != l.analysis.clock {
		from.stamp, from.packed = l.analysis.clock, -1
	}
	for i := from.packed; i >= 0; i = l.input.trees[i].next {
		if t := &l.input.trees[i]; t.label == step.Builds && t.head == head && t.args == args {
			if cost < t.cost {
				t.cost, t.left, t.right, t.rule = cost, left.node, right.node, step.Rule
			}
			if l.w.request.Packed {
				t.ways = l.w.addWay(t.ways, step.Rule, left.node, right.node, cost)
			}
			return
		}
		l.w.steps++
	}
	t := tree{cost: cost, from: left.from, label: step.Builds, args: args, head: head, left: left.node, right: right.node, rule: step.Rule, next: from.packed}
	if l.w.request.Packed {
		t.ways = l.w.addWay(0, step.Rule, left.node, right.node, cost)
	}
	from.packed = int32(len(l.input.trees))
	l.input.push(t, l.w.table.Ranks[t.label])
}

// unify matches the tree that a step pops. After a rule's last step, the result
// is the arguments of its left side.
func (w *worker) unify(step *table.Step, bindings, popped term.ID) (term.ID, bool) {
	bindings, ok := w.terms.Match(step.Clause, int(step.Position), bindings, popped)
	if ok && step.Position == 0 {
		return w.terms.Finish(step.Clause, bindings)
	}
	return bindings, ok
}

// addWay puts a way of the given total cost at the start of a list of ways.
func (w *worker) addWay(next, rule int32, left, right forest.ID, total int64) int32 {
	own := total - w.forest.Nodes[left].Cost - w.forest.Nodes[right].Cost
	return w.forest.AddWay(forest.Way{Left: left, Right: right, Rule: rule, Cost: int32(own), Next: next})
}
