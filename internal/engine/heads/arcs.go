package heads

import (
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
)

// Candidate is a bunsetsu of one window, and so the head of the trees that end with it.
type Candidate int32

const (
	// None is the head of an empty tree, and of every tree in a layer without heads or cores.
	None Candidate = score.None
	// Carried is the last bunsetsu of the window before, in any window but the first.
	Carried Candidate = 0
)

// Arcs is the candidates of a window, and the cost of each depending on each.
type Arcs struct {
	FirstTree lookahead.TreeID
	// Candidates has that of each tree from FirstTree on, or None for one that is not used.
	Candidates []Candidate

	count int
	costs []int32 // as a score.Scorer sets them
}

// Of returns the candidate that a tree is, or None.
func (a *Arcs) Of(tree lookahead.TreeID) Candidate {
	if i := uint(tree - a.FirstTree); i < uint(len(a.Candidates)) {
		return a.Candidates[i]
	}
	return None
}

// Cost returns the cost of an arc, which may be conntable.Forbidden.
func (a *Arcs) Cost(dependent, head Candidate) int32 {
	return a.costs[int(head)*a.count+int(dependent)]
}

// To returns the costs of the arcs to a head, by dependent.
func (a *Arcs) To(head Candidate) []int32 { return a.costs[int(head)*a.count:][:a.count] }

// Attach returns the head of two trees side by side, and the cost of the arc
// between them, which may be conntable.Forbidden.
func (a *Arcs) Attach(left, right Candidate) (head Candidate, cost int32) {
	if left == None || right == None {
		return max(left, right), 0
	}
	return right, a.Cost(left, right)
}

// Size returns the number of costs.
func (a *Arcs) Size() int64 { return int64(a.count) * int64(a.count) }

// Clone returns a copy that outlasts its window.
func (a *Arcs) Clone() Arcs {
	return Arcs{a.FirstTree, slices.Clone(a.Candidates), a.count, slices.Clone(a.costs)}
}

// PriceArcs asks the model for the window's arcs, and applies the constraints.
func (h *Window) PriceArcs() {
	h.costs = append(h.costs[:0], make([]int32, h.Size())...)
	if h.w.Scorer != nil && h.count > 1 {
		h.w.Scorer.Arcs(h.bunsetsu, h.costs)
	}
	for _, arc := range h.w.Request.Arcs {
		h.fixArc(arc)
	}
}

// fixArc forbids every other head for the arc's dependent.
func (h *Window) fixArc(arc run.FixedArc) {
	spanOf := func(b score.Bunsetsu) run.Span { return run.Span{Start: b.Start, End: b.End} }
	for d, dependent := range h.bunsetsu {
		if spanOf(dependent) != arc.Dependent {
			continue
		}
		for i, head := range h.bunsetsu {
			if spanOf(head) != arc.Head {
				h.costs[i*h.count+d] = conntable.Forbidden
			}
		}
	}
}
