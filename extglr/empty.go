package extglr

// This file builds the trees that cover no text. They are the same everywhere, so
// they are built once for a sentence and never pass through the stacks, as in
// the right-nulled GLR of Scott and Johnstone (2006). A reduction then never
// pops an edge of the stage it is in, and no edge can arrive too late for it.

import (
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/heads"
	"github.com/jparse/jparse/internal/layers/table"
)

// empties remembers the empty trees of each symbol, and the empty suffixes of each rule.
type empties struct {
	w       *worker
	symbols map[table.Label][]edge
	rests   map[table.StepID][]suffix
}

func (e *empties) reset() {
	clear(e.symbols)
	clear(e.rests)
}

// trees returns a symbol's empty trees, one for each list of arguments.
func (e *empties) trees(symbol table.Label) []edge {
	if known, ok := e.symbols[symbol]; ok {
		return known
	}
	t := e.w.Table
	var packed []forest.Node
	for _, id := range t.Symbols[symbol].Rules {
		rule := &t.Rules[id]
		switch {
		case slices.ContainsFunc(rule.Right, func(s table.Label) bool { return !t.Symbols[s].Nullable }):
		case len(rule.Right) > 0:
			packed = e.join(packed, rule.FirstStep)
		default:
			for _, args := range e.w.Terms.Finish(rule.Clause, e.w.Terms.Begin(rule.Clause)) {
				if !e.w.spend(int64(len(packed))) {
					break
				}
				packed = e.pack(packed, forest.Node{Cost: int64(rule.Cost), Label: symbol, Rule: id, Args: args})
			}
		}
	}
	var trees []edge
	for _, node := range packed {
		id := e.w.Forest.Add(node)
		trees = append(trees, edge{cost: node.Cost, symbol: symbol, node: id, args: node.Args, head: heads.None})
	}
	e.symbols[symbol] = trees
	return trees
}

// suffixes returns the ways for a rule to be empty from a step's symbol on.
func (e *empties) suffixes(step table.StepID) []suffix {
	if known, ok := e.rests[step]; ok {
		return known
	}
	var rests []suffix
	for _, node := range e.join(nil, step) {
		rests = append(rests, suffix{
			cost: node.Cost, node: e.w.Forest.Add(node), bindings: node.Args, head: heads.None,
		})
	}
	e.rests[step] = rests
	return rests
}

// join packs what a step builds from an empty tree and an empty suffix.
func (e *empties) join(packed []forest.Node, id table.StepID) []forest.Node {
	step := &e.w.Table.Steps[id]
	rests := []suffix{{}}
	switch {
	case !step.Last:
		rests = e.suffixes(id + 1)
	case step.Clause != nil:
		rests[0].bindings = e.w.Terms.Begin(step.Clause)
	}
	for _, left := range e.trees(step.Pops) {
		for _, right := range rests {
			before := e.w.Terms.Steps()
			results := e.w.Unify(step, right.bindings, left.args)
			searches := int64(len(results)) * int64(len(packed)+len(results)-1)
			if !e.w.spend(1 + searches + e.w.Terms.Steps() - before) {
				return packed
			}
			for _, args := range results {
				cost := left.cost + right.cost + int64(step.Cost)
				packed = e.pack(packed, forest.Node{
					Cost: cost, Label: step.Builds, Left: left.node, Right: right.node, Rule: step.Rule, Args: args,
				})
			}
		}
	}
	return packed
}

func (e *empties) pack(packed []forest.Node, way forest.Node) []forest.Node {
	i := slices.IndexFunc(packed, func(n forest.Node) bool { return n.Args == way.Args })
	if i < 0 {
		i, packed = len(packed), append(packed, way)
	}
	ways := packed[i].Ways
	if e.w.Request.Packed {
		ways = e.w.Forest.AddWayCosting(way.Cost, forest.Way{
			Left: way.Left, Right: way.Right, Rule: way.Rule, Next: ways,
		})
	}
	if way.Cost < packed[i].Cost {
		packed[i] = way
	}
	packed[i].Ways = ways
	return packed
}
