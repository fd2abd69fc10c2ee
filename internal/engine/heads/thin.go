package heads

// This file bounds the trees of a window, whose parse is cubic in them. A beam
// alone does not: in a text that repeats one character, every cut costs about the
// same. It is histogram pruning. One backward pass finds each tree's slack, which
// is how much the best path through it costs more than the best of all, and the
// trees with the least are kept. That takes O(n log n) for n trees.

import (
	"cmp"
	"slices"

	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/layers/grammar"
)

// How many trees beyond its best path a window may have: any, and one in a long text.
const spareTrees, fewSpareTrees = 16, 4

// thinOut shortens h.listed. It leaves alone a grammar that is meant to be exact.
func (h *Window) thinOut(endTree lookahead.TreeID) {
	below := h.w.Table.Layers[h.layer-1].Layer
	if exact := h.reach == 0 || h.w.Request.Beam(below) == grammar.NoBeam; exact || len(h.listed) <= fewSpareTrees {
		return
	}
	h.bestPath = h.bestPath[:0]
	inWindow := func(id lookahead.TreeID) bool {
		return id != lookahead.NoTree && id < endTree && !h.in.Trees[id].IsEnd()
	}
	for id := h.paths.At[h.Start].Out; inWindow(id); id = h.paths.At[h.in.Trees[id].To].Out {
		h.bestPath = append(h.bestPath, id)
	}
	room := h.room(len(h.bestPath))
	if len(h.listed) <= room {
		return
	}
	slack := h.slacks(endTree)
	for _, id := range h.bestPath {
		slack[id-h.FirstTree] = -lookahead.Unreached
	}
	slices.SortStableFunc(h.listed, func(a, b listing) int {
		return cmp.Compare(slack[a.tree()-h.FirstTree], slack[b.tree()-h.FirstTree])
	})
	h.listed = h.listed[:room]
}

// slacks returns that of each tree from FirstTree on, plus one constant.
func (h *Window) slacks(endTree lookahead.TreeID) []int64 {
	ofGap := slices.Repeat([]int64{lookahead.Unreached}, int(h.End-h.Start)+1)
	ofTree := slices.Repeat([]int64{lookahead.Unreached}, int(endTree-h.FirstTree))
	for id := endTree - 1; id >= h.FirstTree; id-- {
		t := &h.in.Trees[id]
		slack := h.paths.At[t.From].Forward + t.TotalCost(&h.w.Forest)
		if endsWindow := t.IsEnd() || id == h.lastTree; !endsWindow {
			if !h.Final && t.To >= h.End {
				continue
			}
			slack += ofGap[t.To-h.Start] - h.paths.At[t.To].Forward
		}
		ofTree[id-h.FirstTree], ofGap[t.From-h.Start] = slack, min(slack, ofGap[t.From-h.Start])
	}
	return ofTree
}

// room returns how many trees a window may have, given those on its best path. A
// sentence that is one window can afford more than one that is many.
func (h *Window) room(best int) int {
	const narrowFactor, wideFactor = 2, 4
	switch request := &h.w.Request; {
	case request.Long():
		return best + fewSpareTrees
	case h.Carries() || !h.Final:
		return best + spareTrees
	case request.Wide:
		return wideFactor * (best + spareTrees) << request.Wider
	}
	return narrowFactor*best + spareTrees
}
