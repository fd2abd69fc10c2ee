// Package corpus holds what models learn from: sentences cut into the dictionary's
// words, with the probability of each boundary and each arc. A treebank gives
// probabilities of 0 and 1, and judges give raw text theirs.
package corpus

import (
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
)

// The limits of one sentence.
const (
	maxChunks = 100
	maxRunes  = 2000
)

// Sentence is one example.
type Sentence struct {
	Source string
	Text   chars.Text
	// Path is one reading of the text: its words from 1 to Last, between two empty ones.
	Path lattice.Lattice

	// Splits has, for each word of Path, the probability that a bunsetsu starts there.
	Splits []float32
	// Chunks has the words of each bunsetsu, and Arcs the probability of each arc, at
	// dependent*len(Chunks) + head. Both are nil where the arcs are not to be used.
	Chunks [][]int32
	Arcs   []float32

	Meaning // raw text has none until it is interpreted

	// Encoded has a pretrained encoder's vector for each word, while a teacher needs them.
	Encoded []byte

	Gold *Gold // nil in raw text
}

// Last returns the last word.
func (s *Sentence) Last() int32 { return int32(len(s.Path.Words) - 2) }

// HasChoiceOfArcs reports whether its bunsetsu have more than one tree.
func (s *Sentence) HasChoiceOfArcs() bool { return len(s.Chunks) > 2 }

// everyWord is what the bunsetsu of all sentences are slices of.
var everyWord = func() (words [maxRunes + 1]int32) {
	for i := range words {
		words[i] = int32(i)
	}
	return words
}()

// LikeliestChunks returns the bunsetsu that Splits favours.
func (s *Sentence) LikeliestChunks() (chunks [][]int32) {
	first := int32(1)
	for w := first + 1; w <= s.Last(); w++ {
		if s.Splits[w] > 0.5 {
			chunks, first = append(chunks, everyWord[first:w]), w
		}
	}
	return append(chunks, everyWord[first:s.Last()+1])
}

// Cutter cuts text into words, for one goroutine.
type Cutter struct {
	Lexicon *lexicon.Lexicon

	builder lattice.Builder
}

// Cut returns a sentence with the dictionary's best words and no probabilities. It
// is nil if the text has no words, or is too long.
func (c *Cutter) Cut(source string) *Sentence {
	s := &Sentence{Source: source}
	s.Text.Set(chars.Normalized, source)
	if len(s.Text.Runes) > maxRunes {
		return nil
	}
	if s.Path = c.bestPath(&s.Text); s.Last() < 1 {
		return nil
	}
	return s
}

// words returns a lattice that the next call overwrites.
func (c *Cutter) words(text *chars.Text, beam int32) *lattice.Lattice {
	const wholeNumerals = true // as in the grammar ja
	providers := system.Providers(c.Lexicon, text.Mode, wholeNumerals)
	c.builder.Reset(c.Lexicon, text, lattice.Options{Beam: beam, Providers: providers})
	c.builder.Finish()
	return &c.builder.Lattice
}

// bestPath returns a lattice of one path, or of no words if there is none.
func (c *Cutter) bestPath(text *chars.Text) lattice.Lattice {
	all := c.words(text, 0)
	if all.Failed {
		return lattice.Lattice{}
	}
	words := make([]lattice.Word, 0, len(all.Words))
	for w := int32(len(all.Words) - 1); w != lattice.NoWord; w = all.Words[w].Prev {
		words = append(words, all.Words[w])
	}
	slices.Reverse(words)
	for i := range int32(len(words)) {
		words[i].Prev, words[i].Next = i-1, i+1
	}
	words[len(words)-1].Next = lattice.NoWord
	return lattice.Lattice{Words: words, Closed: true, Lexicon: c.Lexicon}
}
