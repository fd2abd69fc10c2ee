package extglr

// This file shows a parse that is under way to those who read incrementally.

import (
	"maps"
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

func (w *worker) Lookaheads(first int, nodes []forest.ID) []forest.ID {
	for _, t := range w.top().in.Trees[first:] {
		nodes = append(nodes, t.Node)
	}
	return nodes
}

func (w *worker) Stacks() run.Stacks { return liveStacks{w.top()} }

type liveStacks struct{ *layer }

func (s liveStacks) Tops() (tops []run.Top) {
	w := s.w
	// White space leaves the gaps before it open.
	var gaps []lookahead.GapID
	for at := w.wordFrom; at <= w.layers[0].in.LastGap(); at++ {
		gaps = append(gaps, at)
	}
	for _, l := range w.layers[:len(w.layers)-1] {
		gaps = l.liveAbove(gaps)
	}
	for _, at := range gaps {
		for _, wait := range s.waiting[at] {
			if at == lookahead.Start {
				wait.stage = wait.entry
			}
			goesOn := len(s.analysis.edgesOf(&s.analysis.stages[wait.stage])) > 0
			if at == lookahead.Start || goesOn || len(wait.finished) > 0 {
				tops = append(tops, run.Top{Stage: wait.stage, Finished: wait.finished})
			}
		}
	}
	return tops
}

// liveAbove returns the gaps of the layer above at which a symbol may yet start,
// given the same for this layer.
func (l *layer) liveAbove(gaps []lookahead.GapID) []lookahead.GapID {
	above, seen := map[lookahead.GapID]bool{}, map[stageID]bool{}
	var pending []stageID
	for _, at := range gaps {
		for _, wait := range l.waiting[at] {
			if wait.entry != noStage {
				pending = append(pending, wait.entry)
			}
			if l.index > 0 || at == l.in.LastGap() {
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
		if stage.isEntry() {
			above[unpruned(stage.outputGap)] = true
		}
		for _, e := range l.analysis.edgesOf(stage) {
			pending = append(pending, e.from)
		}
	}
	return slices.Sorted(maps.Keys(above))
}

func (s liveStacks) IsBottom(stage stageID) bool {
	return s.analysis.stages[stage].outputGap == outputStart
}

func (s liveStacks) Edges(stage stageID) (edges []run.Edge) {
	at := &s.analysis.stages[stage]
	for _, e := range s.analysis.edgesOf(at) {
		edges = append(edges, run.Edge{From: e.from, Tree: e.node})
	}
	return edges
}

func (s liveStacks) Nodes(stage stageID) (nodes []run.Node) {
	at := &s.analysis.stages[stage]
	if at.isEntry() {
		return []run.Node{{Stage: stage, State: s.Entry}}
	}
	for _, state := range s.analysis.nodesOf(at) {
		kernel := s.analysis.rows[state].Kernel
		isShifted := func(e edge) bool { return e.symbol == s.w.Table.Steps[kernel[0]].Pops }
		if len(kernel) > 0 && slices.ContainsFunc(s.analysis.edgesOf(at), isShifted) {
			nodes = append(nodes, run.Node{Stage: stage, State: state})
		}
	}
	return nodes
}

func (s liveStacks) Links(node run.Node) (links []run.Link) {
	for _, e := range s.analysis.edgesOf(&s.analysis.stages[node.Stage]) {
		if e.symbol != s.w.Table.Steps[s.analysis.rows[node.State].Kernel[0]].Pops {
			continue
		}
		for _, from := range s.Nodes(e.from) {
			if s.leadsTo(from.State, e.symbol, node.State) {
				links = append(links, run.Link{From: from, Tree: e.node})
			}
		}
	}
	return links
}

// leadsTo reports whether a symbol leads from one state to another, at once or after empty symbols.
func (s liveStacks) leadsTo(from table.StateID, symbol table.Label, to table.StateID) bool {
	reached := []table.StateID{from}
	for i := 0; i < len(reached); i++ { //nolint:intrange // the list grows
		row := &s.analysis.rows[reached[i]]
		if row.Shift(symbol) == to {
			return true
		}
		for _, next := range row.Empties {
			if !slices.Contains(reached, next) {
				reached = append(reached, next)
			}
		}
	}
	return false
}

func (s liveStacks) Shifts(stage stageID, symbol table.Label) bool {
	at := &s.analysis.stages[stage]
	return slices.ContainsFunc(s.analysis.nodesOf(at), func(node table.StateID) bool {
		return s.analysis.rows[node].Shift(symbol) != table.NoState
	})
}

func (s liveStacks) Empties(symbol table.Label) (trees []forest.ID) {
	for _, e := range s.w.empties.trees(symbol) {
		trees = append(trees, e.node)
	}
	return trees
}
