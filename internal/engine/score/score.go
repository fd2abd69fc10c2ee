// Package score is the one interface through which a trained model adds its
// costs to a parse. A probability p costs -Scale ln p.
package score

import (
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
)

// Scale is the cost of a factor of e, as in IPADIC.
const Scale = 800

// Lookahead is how many runes a Scorer may read from the start of a word,
// beyond those of the word and of its Next.
const Lookahead = 3

// None stands for a neighbour that does not exist.
const None = -1

// Bunsetsu is one candidate bunsetsu. Candidates may overlap.
type Bunsetsu struct {
	Words      []int32 // in the lattice
	Start, End int32   // in runes
	Prev, Next int32   // its neighbours on the cheapest path through it, or None
	Best       bool    // it lies on the cheapest path
}

// Scorer prices the choices in one sentence at a time, for one goroutine.
// Words are indexes into the lattice, which grows while the parse runs.
type Scorer interface {
	// Begin starts a sentence.
	Begin(text *chars.Text, words *lattice.Lattice)
	// Link is added to the dictionary's cost for right following left. It is
	// asked once for every link, those of the two empty words included.
	Link(left, right int32) int32
	// Boundary prices right joining the bunsetsu of left, and starting its own.
	// It is asked only where the grammar's boundary table has no opinion.
	Boundary(left, right int32) (join, split int32)
	// Arcs sets costs[head*len(candidates)+dependent] wherever dependent ends
	// at or before the start of head. Candidates are in order of Start.
	Arcs(candidates []Bunsetsu, costs []int32)
}
