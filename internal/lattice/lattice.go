// Package lattice is the engine's inner loop for a layer whose rules are a
// dictionary. It walks the character states once from each start position and
// hands up the words that lie on a path within the beam of the best.
package lattice

// NoWord stands for a neighbour that does not exist or is not yet known.
const NoWord = -1

// Word is a lookahead tree built by a dictionary entry.
type Word struct {
	Start, End  int32  // in runes of the text, without white space around it
	Entry       int32  // in the lexicon
	Prev, Next  int32  // its neighbours on the cheapest path through it
	Left, Right uint16 // connection ids
	Tag         uint16 // its part of speech and conjugation, in the lexicon
	Cost        int16
}

// Link says that one word may follow another.
type Link struct {
	From, To int32
	Cost     int32 // the connection's cost and the cost of To
}

// Lattice is what has been handed up. Every word in it lies on a path from the
// first to the last. It only grows, but for the Next of its last word.
type Lattice struct {
	// Words is in order of Start. The first is an empty word that opens the
	// sentence; once Closed, the last is an empty word that ends it.
	Words  []Word
	Links  []Link // in order of From
	Closed bool
}
