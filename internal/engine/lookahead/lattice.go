// Package lookahead is the input of a layer: the lattice of lookahead trees that
// the layer below has built, and what its connection tables charge for each. Both
// engines read it.
package lookahead

import (
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
)

// GapID is an index into Lattice.Gaps. Above a dictionary, it is also that of the
// word before the gap.
type GapID int32

// TreeID is an index into Lattice.Trees.
type TreeID int32

const (
	// Start is the gap at the start of the sentence.
	Start GapID = 0
	// NoTree stands for a tree that does not exist.
	NoTree TreeID = -1
)

// Lattice is the lookahead trees that one layer reads. Its gaps are numbered so
// that every tree runs forward. Two gaps may lie at one place in the text: they
// then differ in the last terminal of some lower layer, which is how merging and
// packing remember what connection tables still need.
type Lattice struct {
	Gaps  []Gap
	Trees []Tree // in order of the gap they start at
	// Ready is the first gap that may yet gain trees.
	Ready GapID
	// Closed says that the text has ended, and nothing more will come.
	Closed bool
}

// Gap is a vertex of a Lattice.
type Gap struct {
	First       TreeID // the next gap's First ends its trees
	Position    int32  // in runes
	StartsMatch bool   // in a search
}

// Tree is a tree that a lower layer has built, or a character, or the end.
type Tree struct {
	From, To GapID // the end leads to none
	Symbol   table.Label
	Node     forest.ID
	Cost     int32 // what it costs here, beyond the node's own cost
	Place    Place
}

// IsEnd reports whether the tree is the end of the sentence.
func (t *Tree) IsEnd() bool { return t.Symbol == table.End }

// TotalCost returns its cost with its node's.
func (t *Tree) TotalCost(f *forest.Forest) int64 { return f.Nodes[t.Node].Cost + int64(t.Cost) }

// Place says where a tree may stand in the symbol that its layer hands up.
type Place uint8

// A character after skipped white space only starts a symbol, and the space never does.
const (
	Anywhere Place = iota
	OnlyFirst
	NotFirst
)

// Reset empties the lattice, and keeps its memory.
func (l *Lattice) Reset() {
	l.Gaps, l.Trees, l.Ready, l.Closed = l.Gaps[:0], l.Trees[:0], Start, false
}

// LastGap returns the gap that was added last.
func (l *Lattice) LastGap() GapID { return GapID(len(l.Gaps) - 1) }

// NextTree returns the ID that the next tree to be added will have.
func (l *Lattice) NextTree() TreeID { return TreeID(len(l.Trees)) }

// TreesFrom returns the range of the trees that start at a ready gap.
func (l *Lattice) TreesFrom(at GapID) (first, end TreeID) {
	if at+1 < l.Ready {
		return l.Gaps[at].First, l.Gaps[at+1].First
	}
	return l.Gaps[at].First, l.NextTree()
}

// Seal makes the next gap ready. Its trees are those added until the next Seal.
func (l *Lattice) Seal() {
	l.Gaps[l.Ready].First = l.NextTree()
	l.Ready++
}
