package leftcorner

// Parts: how two are joined by a step of a rule, and how equal ones are packed.

import (
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/heads"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// nowhere is the end of a part that covers no text.
const nowhere = -1

// identity is all that a rule above can see of a part.
type identity struct {
	label table.Label
	end   stageID
	args  term.ID         // for the rest of a rule, its bindings
	head  heads.Candidate // in the window where it ends
}

type partKey struct {
	start stageID
	identity
}

// part is a symbol, or the rest of a rule, over some text.
type part struct {
	identity
	cost  int64     // of its cheapest way
	node  forest.ID // None until it is finished
	order int64     // on the agenda

	// Its cheapest way, and the list of all.
	left, right forest.ID
	rule        table.RuleID
	ways        int32
}

// endOf returns what stands to the right of a rule's last symbol.
func (w *Worker) endOf(last *table.Step) []part {
	return []part{{identity: identity{end: nowhere, args: w.Terms.Begin(last.Clause), head: heads.None}}}
}

// join calls built with what a step builds from its symbol and the rest of its rule.
func (w *Worker) join(step *table.Step, left, right *part, built func(part)) {
	p := part{
		identity: identity{step.Builds, right.end, term.None, heads.None},
		cost:     left.cost + right.cost + int64(step.Cost),
		left:     left.node, right: right.node, rule: step.Rule,
	}
	if p.end == nowhere {
		p.end = left.end
	}
	before := w.Terms.Steps()
	for _, p.args = range w.Unify(step, right.args, left.args) {
		built(p)
	}
	w.steps += (w.Terms.Steps() - before) / stepWeight
}

// pack makes way another way to build p.
func (w *Worker) pack(p, way *part) {
	if w.Request.Packed {
		p.ways = w.Forest.AddWayCosting(way.cost, forest.Way{
			Left: way.left, Right: way.right, Rule: way.rule, Next: p.ways,
		})
	}
	if way.cost <= p.cost { // of equal ways the GLR too prefers the longest first symbol
		p.cost, p.left, p.right, p.rule = way.cost, way.left, way.right, way.rule
	}
}

func (w *Worker) addNode(p *part) {
	p.node = w.Forest.Add(forest.Node{
		Cost: p.cost, Label: p.label, Left: p.left, Right: p.right, Rule: p.rule, Args: p.args, Ways: p.ways,
	})
}

// emptyParts returns the parts with a label that cover no text. BUP has no empty
// rules; these are the same everywhere, so they are built once, from the top down.
func (w *Worker) emptyParts(label table.Label) []part {
	t := w.Table
	if !w.isNullable(label) {
		return nil
	}
	parts, known := w.empties[label]
	if known {
		return parts
	}
	add := func(way part) {
		if w.steps += int64(len(parts)); !w.step() {
			return
		}
		i := slices.IndexFunc(parts, func(p part) bool { return p.args == way.args })
		if i < 0 {
			i, parts = len(parts), append(parts, way)
		}
		w.pack(&parts[i], &way)
	}
	if t.IsSymbol(label) {
		for _, id := range t.Symbols[label].Rules {
			if rule := &t.Rules[id]; len(rule.Right) == 0 {
				for _, args := range w.Terms.Finish(rule.Clause, w.Terms.Begin(rule.Clause)) {
					add(part{identity: identity{label, nowhere, args, heads.None}, cost: int64(rule.Cost), rule: id})
				}
			}
		}
	}
	for _, id := range stepsBuilding(t, label) {
		step := &t.Steps[id]
		if !step.Nullable {
			continue
		}
		rests := w.endOf(step)
		if !step.Last {
			rests = w.emptyParts(t.Awaiting(id))
		}
		for _, right := range rests {
			for _, left := range w.emptyParts(step.Pops) {
				if w.step() {
					w.join(step, &left, &right, add)
				}
			}
		}
	}
	for i := range parts {
		w.addNode(&parts[i])
	}
	w.empties[label] = parts
	return parts
}

func (w *Worker) isNullable(label table.Label) bool {
	t := w.Table
	if t.IsSymbol(label) {
		return t.Symbols[label].Nullable
	}
	for id := t.Awaited(label) + 1; t.Steps[id].Nullable; id++ {
		if t.Steps[id].Last {
			return true
		}
	}
	return false
}
