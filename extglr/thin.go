package extglr

import (
	"cmp"
	"slices"

	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

// thinOut bounds the trees of a window, whose parse is cubic in them. A beam
// alone does not: in text such as ああああ every cut costs about the same. It
// keeps those whose best path through the window is cheapest, and leaves a layer
// alone that is meant to be exact.
func (l *layer) thinOut(endTree int32) {
	h, in := &l.heads, &l.in
	if len(h.byStart) <= spareTrees/4 || l.Reach == 0 || l.w.request.Beam(l.w.table.Layers[l.index-1].Layer) == grammar.NoBeam {
		return
	}
	bestPath := h.bestPath[:0]
	for tree := h.paths[h.start].out; tree >= 0 && tree < endTree && in.trees[tree].symbol != table.End; tree = h.paths[in.trees[tree].to].out {
		bestPath = append(bestPath, tree)
	}
	h.bestPath = bestPath
	room := l.room(len(bestPath))
	if len(h.byStart) <= room {
		return
	}

	// A tree's slack is the sum of the regrets on the best way from it to the end.
	gapSlack := slices.Repeat([]int64{unreached}, int(h.end-h.start)+1)
	treeSlack := slices.Repeat([]int64{unreached}, int(endTree-h.firstTree))
	for i := endTree - 1; i >= h.firstTree; i-- {
		t := &in.trees[i]
		slack := h.paths[t.from].forward + l.w.forest.Nodes[t.node].Cost + int64(t.cost)
		switch {
		case t.symbol == table.End, !h.final && i == h.lastTree:
		case t.to < h.end || h.final:
			slack += gapSlack[t.to-h.start] - h.paths[t.to].forward
		default:
			continue
		}
		treeSlack[i-h.firstTree], gapSlack[t.from-h.start] = slack, min(slack, gapSlack[t.from-h.start])
	}
	for _, tree := range bestPath {
		treeSlack[tree-h.firstTree] = -unreached
	}
	slices.SortStableFunc(h.byStart, func(a, b uint64) int {
		return cmp.Compare(treeSlack[int32(a)-h.firstTree], treeSlack[int32(b)-h.firstTree])
	})
	h.byStart = h.byStart[:room]
}

// spareTrees is how many trees beyond its best path any window may have.
const spareTrees = 16

// room returns how many trees a window may have, given those on its best path.
func (l *layer) room(best int) int {
	switch request := &l.w.request; {
	case request.Long():
		return best + spareTrees/4
	case l.heads.start > 0 || !l.heads.final:
		return best + spareTrees
	case request.Wide:
		return (4*best + 4*spareTrees) << request.Wider
	}
	return 2*best + spareTrees
}
