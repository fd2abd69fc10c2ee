package lookahead

// This file is Viterbi's algorithm over a Lattice, forward and backward, in time
// linear in the trees.

import (
	"math"

	"github.com/jparse/jparse/internal/engine/forest"
)

// Unreached is a cost beyond any path's, that is still safe to add to.
const Unreached = math.MaxInt64 / 4

// Reached reports whether a sum of costs has no Unreached in it.
func Reached(cost int64) bool { return cost < Unreached/2 }

// Paths is the cheapest paths through the gaps of a Lattice.
type Paths struct {
	At     []Path // by gap
	walked GapID  // the first whose Path is not final
}

// Path is the cheapest way into a gap, and out of it.
type Path struct {
	Forward, Backward int64
	In, Out           TreeID // or NoTree
}

// Reset starts a sentence.
func (p *Paths) Reset() { p.At, p.walked = append(p.At[:0], Path{In: NoTree}), Start }

// Extend takes in what the lattice has gained. Until it is closed, it ends at a
// gap that every path passes through, and backward costs count from there.
func (p *Paths) Extend(in *Lattice, f *forest.Forest) {
	if p.walked >= in.Ready {
		return
	}
	for len(p.At) < len(in.Gaps) {
		p.At = append(p.At, Path{Forward: Unreached, In: NoTree})
	}
	for at := p.walked; at < in.Ready; at++ {
		p.At[at].Backward, p.At[at].Out = Unreached, NoTree
	}
	first, end := in.Gaps[p.walked].First, in.NextTree()
	for id := first; id < end; id++ {
		if t := &in.Trees[id]; !t.IsEnd() {
			if cost := p.At[t.From].Forward + t.TotalCost(f); cost < p.At[t.To].Forward {
				p.At[t.To].Forward, p.At[t.To].In = cost, id
			}
		}
	}
	for id := end - 1; id >= first; id-- {
		t := &in.Trees[id]
		if cost, from := p.onward(t, f), &p.At[t.From]; cost <= from.Backward {
			from.Backward, from.Out = cost, id
		}
	}
	p.walked = in.Ready
}

// Through returns the cost of the cheapest path through a tree.
func (p *Paths) Through(t *Tree, f *forest.Forest) int64 {
	return p.At[t.From].Forward + p.onward(t, f)
}

// onward returns the cost of the cheapest path that starts with a tree.
func (p *Paths) onward(t *Tree, f *forest.Forest) int64 {
	if t.IsEnd() {
		return t.TotalCost(f)
	}
	return t.TotalCost(f) + p.At[t.To].Backward
}
