// Package treebank reads bunsetsu dependency treebanks in the KNP, CaboCha and
// CoNLL-U formats, plain or gzipped.
package treebank

import "strings"

// Treebank is the content of one file.
type Treebank struct {
	Name      string
	Sentences []Sentence
	Fragments int // pieces that the corpus cut out of parentheses, which are left out
}

// Sentence is one annotated sentence.
type Sentence struct {
	Text   string
	Chunks []Chunk
	Line   int // where it starts in its file
}

// Root is the Head of a bunsetsu that depends on no other.
const Root = -1

// Chunk is a bunsetsu.
type Chunk struct {
	Words []Word
	// Head is as the file has it: it may point backward, cross another arc or
	// lie out of range.
	Head int
	// Parallel is set where the arc joins conjuncts or an apposition.
	Parallel bool
}

// Word is a morpheme by the treebank's own standard. What the file does not
// say is empty.
type Word struct {
	Surface string
	Reading string // in the file's own kana; the first, where it gives several
	Lemma   string
	POS     string // the first two levels, joined by a comma
}

// Surface returns the text of the bunsetsu.
func (c Chunk) Surface() string {
	var b strings.Builder
	for _, w := range c.Words {
		b.WriteString(w.Surface)
	}
	return b.String()
}

// Reading returns the readings of all words, joined.
func (s Sentence) Reading() string {
	var b strings.Builder
	for _, c := range s.Chunks {
		for _, w := range c.Words {
			b.WriteString(w.Reading)
		}
	}
	return b.String()
}
