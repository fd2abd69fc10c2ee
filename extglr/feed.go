package extglr

import (
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
)

// feed is the lattice of lookahead trees that one layer reads. Its gaps are
// numbered so that every tree runs forward. Two gaps may lie at one place in
// the text: they then differ in the last terminal of some lower layer, which is
// how merging and packing remember what connection tables still need.
type feed struct {
	gaps  []gap
	trees []lookahead // in order of the gap they start at
	// ready is how many gaps have all their trees.
	ready  int32
	closed bool
}

type gap struct {
	first    int32 // its first tree; the next gap's first ends them
	position int32 // in runes
	word     int32 // the lattice word that ends here, if there is a dictionary
}

// lookahead is a tree that a lower layer has built, or a character, or the end.
type lookahead struct {
	from, to int32 // gaps; the end leads to none
	symbol   table.Label
	node     forest.ID
	cost     int32 // what it costs here, beyond the node's own cost
	place    place
}

// place says where in a symbol that is handed up a lookahead may stand.
type place uint8

const (
	anywhere place = iota
	onlyFirst
	notFirst
)

func (f *feed) reset() {
	f.gaps, f.trees, f.ready, f.closed = f.gaps[:0], f.trees[:0], 0, false
}

// treesFrom returns the range of the trees that start at a ready gap.
func (f *feed) treesFrom(at int32) (first, end int32) {
	if at+1 < f.ready {
		return f.gaps[at].first, f.gaps[at+1].first
	}
	return f.gaps[at].first, int32(len(f.trees))
}

// seal makes the next gap ready. Its trees are those added until the next seal.
func (f *feed) seal() {
	f.gaps[f.ready].first = int32(len(f.trees))
	f.ready++
}
