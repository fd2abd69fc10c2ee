// Package heads prices the arcs of a head-final layer, and bounds their reach, for
// both engines.
//
// The layer reads its lattice in windows of at most Reach bunsetsu. All arcs in a
// window are priced at once, which is quadratic in the window. Where a window ends
// before the sentence does, only trees that join all the text so far go on, and
// their head is the first candidate of the next window. So time and memory are
// linear in the sentence.
package heads

import (
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/table"
)

// Window is the part of a lattice whose arcs have been priced.
type Window struct {
	Start, End lookahead.GapID
	Final      bool // it ends with the sentence
	Arcs

	w     *run.Workspace
	layer int32
	reach int
	in    *lookahead.Lattice
	paths lookahead.Paths

	// lastTree is the one tree that may end a window which is not Final.
	lastTree lookahead.TreeID
	listed   []listing // the trees that become candidates
	bunsetsu []score.Bunsetsu
	cheapest []lookahead.TreeID // of each candidate's trees

	words    []int32 // what bunsetsu point into
	bestPath []lookahead.TreeID
	stack    []forest.ID
}

// Reset starts a sentence, for the layer of that index. There is no window until Next.
func (h *Window) Reset(w *run.Workspace, layer int32, in *lookahead.Lattice) {
	h.w, h.layer, h.in, h.reach = w, layer, in, w.Request.Reach(w.Table.Layers[layer].Layer)
	h.Start, h.End, h.Final = lookahead.Start, lookahead.Start-1, false
	h.paths.Reset()
}

// Carries reports whether the window has a Carried candidate.
func (h *Window) Carries() bool { return h.Start > lookahead.Start }

// Forward returns the cost of the cheapest path to one of its gaps.
func (h *Window) Forward(at lookahead.GapID) int64 { return h.paths.At[at].Forward }

// Next moves on to the next window and lists its candidates, if the lattice has all
// of it. The caller may then weigh Size against its limits, before PriceArcs.
func (h *Window) Next() bool {
	h.paths.Extend(h.in, &h.w.Forest)
	start := max(h.End, lookahead.Start)
	end, final := h.findEnd(start)
	if end <= start && !final {
		return false
	}
	h.Start, h.End, h.Final = start, end, final
	h.listCandidates()
	return true
}

// findEnd follows the cheapest path from start. If the sentence goes on past the
// reach, it picks the likeliest end of a sentence in the second half.
func (h *Window) findEnd(start lookahead.GapID) (end lookahead.GapID, final bool) {
	in, layer := h.in, &h.w.Table.Layers[h.layer]
	end = start
	best := int32(conntable.Forbidden)
	for at, count := start, 0; at < in.Ready && h.paths.At[at].Out != lookahead.NoTree; count++ {
		t := &in.Trees[h.paths.At[at].Out]
		if t.IsEnd() {
			break
		}
		if pastReach := h.reach > 0 && count >= h.reach; pastReach && end > start {
			return end, false
		}
		at = t.To
		cost := layer.ConnectCost(h.w.Table.Symbols[t.Symbol].Terminal, table.EndTerminal)
		inSecondHalf := 2*count >= h.reach-1
		if inSecondHalf && cost <= best && !h.underFixedArc(in.Gaps[at].Position) {
			end, best = at, cost
		}
	}
	if in.Closed {
		return in.LastGap(), true
	}
	return start, false
}

// underFixedArc reports whether a fixed arc passes over the bunsetsu that ends at position.
func (h *Window) underFixedArc(position int32) bool {
	return slices.ContainsFunc(h.w.Request.Arcs, func(arc run.FixedArc) bool {
		return arc.Dependent.End < position && position <= arc.Head.Start
	})
}
