package extglr

import (
	"maps"
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// This file shows a parse that is under way to those who read incrementally.

func (w *worker) Lookaheads(first int, nodes []forest.ID) []forest.ID {
	for _, t := range w.layers[len(w.layers)-1].in.trees[first:] {
		nodes = append(nodes, t.node)
	}
	return nodes
}

func (w *worker) Stacks() run.Stacks { return liveStacks{w.layers[len(w.layers)-1]} }

type liveStacks struct{ *layer }

func (s liveStacks) Tops() (tops []run.Top) {
	w := s.w
	// White space leaves the gaps before it open.
	var gaps []int32
	for at := w.wordFrom; at < int32(len(w.layers[0].in.gaps)); at++ {
		gaps = append(gaps, at)
	}
	for _, l := range w.layers[:len(w.layers)-1] {
		gaps = l.liveAbove(gaps)
	}
	for _, at := range gaps {
		for _, wait := range s.waiting[at] {
			if at == 0 {
				wait.stage = wait.opening
			}
			if stage := s.analysis.stages[wait.stage]; at == 0 || stage.edgesEnd > stage.edges || len(wait.finished) > 0 {
				tops = append(tops, run.Top{Stage: wait.stage, Finished: wait.finished})
			}
		}
	}
	return tops
}

// liveAbove returns the gaps of the layer above at which a symbol may yet start,
// given the same for this layer.
func (l *layer) liveAbove(gaps []int32) []int32 {
	above, seen := map[int32]bool{}, map[int32]bool{}
	var pending []int32
	for _, at := range gaps {
		for _, wait := range l.waiting[at] {
			if wait.opening != noStage {
				pending = append(pending, wait.opening)
			}
			if l.index > 0 || int(at) == len(l.in.gaps)-1 {
				pending = append(pending, wait.stage)
			}
		}
	}
	for len(pending) > 0 {
		id := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; seen[id] {
			continue
		}
		seen[id] = true
		l.w.steps++
		stage := &l.analysis.stages[id]
		if stage.above != noStage {
			above[stage.above] = true
		}
		for _, e := range l.analysis.edges[stage.edges:stage.edgesEnd] {
			pending = append(pending, e.from)
		}
	}
	return slices.Sorted(maps.Keys(above))
}

func (s liveStacks) IsBottom(stage int32) bool { return s.analysis.stages[stage].above == 0 }

func (s liveStacks) Edges(stage int32) (edges []run.Edge) {
	at := &s.analysis.stages[stage]
	for _, e := range s.analysis.edges[at.edges:at.edgesEnd] {
		edges = append(edges, run.Edge{From: e.from, Tree: e.node})
	}
	return edges
}

func (s liveStacks) Shifts(stage int32, symbol table.Label) bool {
	at := &s.analysis.stages[stage]
	return slices.ContainsFunc(s.analysis.nodes[at.nodes:at.nodesEnd], func(node table.StateID) bool {
		return s.analysis.rows[node].Shift(symbol) != 0
	})
}

func (s liveStacks) Empties(symbol table.Label) (trees []forest.ID) {
	for _, e := range s.w.empties.trees(symbol) {
		trees = append(trees, e.node)
	}
	return trees
}
