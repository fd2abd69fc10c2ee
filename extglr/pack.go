package extglr

// This file is pack: trees that nothing above can tell apart become one node of the
// forest, with several ways to build it.
//
// Ordinary GLR packs on symbol and span. That would forget what connection tables
// still need, so here the span is a pair of stages, and the head and the arguments
// must agree too. The input stack finds a tree by those, in constant time.

import (
	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/heads"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// packKey is what trees between the same two stages must share to be packed.
type packKey struct {
	label table.Label
	args  term.ID
	head  heads.Candidate
}

// pack joins a tree to the suffix on its right, and pushes the result on the
// input stack. If its like is there already, this becomes another way to build that.
func (l *layer) pack(step *table.Step, left *edge, right *suffix) {
	if step.Clause == nil {
		l.packWith(right.bindings, step, left, right)
		return
	}
	for _, args := range l.unify(step, left, right) {
		l.packWith(args, step, left, right)
	}
}

func (l *layer) packWith(args term.ID, step *table.Step, left *edge, right *suffix) {
	w := l.w
	head, arc := max(left.head, right.head), int32(0) // the later core, if there are any
	if l.HeadFinal {
		head, arc = l.window.Attach(left.head, right.head)
	}
	if arc == conntable.Forbidden {
		return
	}
	cost := left.cost + right.cost + int64(step.Cost) + int64(arc)

	t := l.input.packInto(left.from, packKey{step.Builds, args, head}, w.Table.Ranks)
	if cost < t.cost {
		t.cost, t.left, t.right, t.rule = cost, left.node, right.node, step.Rule
	}
	if w.Request.Packed {
		t.ways = w.Forest.AddWayCosting(cost, forest.Way{
			Left: left.node, Right: right.node, Rule: step.Rule, Next: t.ways,
		})
	}
}

// unify is Workspace.Unify. Goals may take long, so it looks at the limits.
func (l *layer) unify(step *table.Step, left *edge, right *suffix) []term.ID {
	w, before := l.w, l.w.Terms.Steps()
	if w.err != nil {
		return nil
	}
	results := w.Unify(step, right.bindings, left.args)
	if len(results) == 0 && w.diagnosing {
		l.noteClash(step, left, right)
	}
	w.spend(w.Terms.Steps() - before)
	return results
}
