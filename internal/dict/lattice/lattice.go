// Package lattice is the engine's inner loop for a layer whose rules are a
// dictionary. It walks the character states once from each start position and
// hands up the words that lie on a path within the beam of the best.
package lattice

import (
	"slices"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// NoWord stands for a neighbour that does not exist or is not yet known.
const NoWord = -1

// NoEntry is the Entry of the empty words at the ends of a sentence.
const NoEntry = -1

// Word is a lookahead tree built by a dictionary entry.
type Word struct {
	Start, End  int32  // in runes of the text, without white space around it
	Entry       int32  // in the lexicon; NoEntry for the two empty words
	Prev, Next  int32  // its neighbours on the cheapest path through it
	Left, Right uint16 // connection ids
	Tag         uint16 // its part of speech and conjugation, in the lexicon
	Cost        int16
}

// Link says that one word may follow another.
type Link struct {
	From, To int32
	Cost     int32 // the connection's cost, the cost of To and any gap cost
}

// Lattice is what has been handed up. Every word in it lies on a path from the
// first to the last. It only grows, but for the Next of its last word.
type Lattice struct {
	// Words is in order of Start. The first is an empty word that opens the
	// sentence; once Closed, the last is an empty word that ends it.
	Words  []Word
	Links  []Link // in order of From
	Closed bool
	// Failed says that no path reaches the end. Then the lattice is Closed
	// without its last word, and Furthest is the last rune that a path reached.
	Failed   bool
	Furthest int32

	Lexicon  *lexicon.Lexicon
	invented []inventedWord
	around   *surroundings // nil unless the words lie on a graph
}

// inventedWord is a fixed word that no entry could supply.
type inventedWord struct {
	start    int32
	morph    [1]lexicon.Morph
	features string
}

// IsEnd reports whether a word is the empty one that ends the sentence.
func (l *Lattice) IsEnd(word int32) bool { return l.Closed && int(word) == len(l.Words)-1 }

// Features returns the features of a word, as MeCab prints them. They are
// empty for the two empty words.
func (l *Lattice) Features(word int32) string {
	w := &l.Words[word]
	if w.Entry == NoEntry {
		return ""
	}
	if invented := l.inventedAt(w.Start); invented != nil {
		return invented.features
	}
	return l.Lexicon.Features(w.Entry)
}

// IsInvented reports whether a word is a fixed one that no entry could supply.
func (l *Lattice) IsInvented(w *Word) bool {
	return len(l.invented) > 0 && l.searchInvented(w.Start) != nil
}

// inventedAt returns the invented word that starts at a rune, or nil. No other
// word starts where one does.
func (l *Lattice) inventedAt(start int32) *inventedWord {
	if len(l.invented) == 0 {
		return nil
	}
	return l.searchInvented(start) // apart, so that the test above is inlined
}

func (l *Lattice) searchInvented(start int32) *inventedWord {
	i, found := slices.BinarySearchFunc(l.invented, start, func(w inventedWord, start int32) int {
		return int(w.start - start)
	})
	if !found {
		return nil
	}
	return &l.invented[i]
}
