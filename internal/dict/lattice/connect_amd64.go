//go:build !purego

package lattice

import (
	"unsafe"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// mostArrivals is how many connectFew takes. It compares them all, where gather merges them.
const mostArrivals = 24 //nolint:unused // read by the assembly

// The assembly is told the layout of this package's types alone.
//
//nolint:unused // read by the assembly
const (
	matchSize  = unsafe.Sizeof(lexicon.Match{})
	matchFirst = unsafe.Offsetof(lexicon.Match{}.First)
	matchCount = unsafe.Offsetof(lexicon.Match{}.Count)
	matchEnd   = unsafe.Offsetof(lexicon.Match{}.End)
	matchExtra = unsafe.Offsetof(lexicon.Match{}.Extra)

	morphSize = unsafe.Sizeof(lexicon.Morph{})
	morphLeft = unsafe.Offsetof(lexicon.Morph{}.Left) // and then Right, as in a node
	morphCost = unsafe.Offsetof(lexicon.Morph{}.Cost)
)

// connectFew is connect for a text with no gap costs and no fixed words. It declines, and
// adds no node, if too many arrive or b.nodes must grow. It checks no bound: each match must
// have entries, all in the lexicon, and b.cheapestAt[at] must be that of a node which arrives.
//
//go:noescape
func connectFew(b *Builder, at int32) (done bool)
