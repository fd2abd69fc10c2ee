// Package treebank reads bunsetsu dependency treebanks in the KNP, CaboCha and
// CoNLL-U formats, and sets of names in JSON Lines, plain or gzipped.
package treebank

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
)

// Treebank is the content of one file.
type Treebank struct {
	Name      string
	Sentences []Sentence
	Fragments int  // pieces that the corpus cut out of parentheses, which are left out
	NamesOnly bool // its sentences have entities, and no bunsetsu
}

// HasEntity reports whether any sentence has one of a type.
func (t *Treebank) HasEntity(kind string) bool {
	return slices.ContainsFunc(t.Sentences, func(s Sentence) bool {
		return slices.ContainsFunc(s.Entities, func(e Entity) bool { return e.Type == kind })
	})
}

// Marks says what a treebank annotates besides bunsetsu and their heads.
type Marks struct{ Entities, Labels, Cases bool }

// Marks reports each kind that any sentence has. Where one is lacking throughout, its
// absence from a sentence says nothing.
func (t *Treebank) Marks() (m Marks) {
	for _, s := range t.Sentences {
		m.Entities = m.Entities || len(s.Entities) > 0
		for i, c := range s.Chunks {
			m.Labels = m.Labels || c.Label != Plain && c.Head > i // UD's conj points the other way
			m.Cases = m.Cases || c.Role != "" || c.Gap != ""
		}
	}
	return m
}

// Sentence is one annotated sentence.
type Sentence struct {
	Text     string
	Chunks   []Chunk
	Entities []Entity
	// Arguments has all that stand in the sentence, whether or not an arc joins them.
	Arguments []Argument
	Line      int // where it starts in its file
}

// Argument says that one bunsetsu fills a case of another.
type Argument struct {
	Predicate, Chunk int
	Case             string
}

// Entity is a named entity.
type Entity struct {
	Start, End int // in bytes of the text without its white space
	Type       string
}

// Squeeze returns text without white space, which no span counts.
func Squeeze(text string) string {
	return strings.Join(strings.FieldsFunc(text, chars.IsSeparator), "")
}

// Optional is the Type of a stretch that the annotators could not settle.
const Optional = "OPTIONAL"

// Label is the kind of an arc.
type Label string

// The labels. All but the first are as KNP writes them.
const (
	Plain        Label = ""
	Coordination Label = "P"
	Partial      Label = "I" // joins the parts of conjuncts that share a predicate
	Apposition   Label = "A"
)

// Root is the Head of a bunsetsu that depends on no other.
const Root = -1

// Chunk is a bunsetsu.
type Chunk struct {
	Words []Word
	// Head is as the file has it: it may point backward, cross another arc or
	// lie out of range.
	Head  int
	Label Label
	// Role is the case that it fills in its head, and Gap the case that its head fills in it.
	Role, Gap string
}

// Parallel reports whether its arc joins whole conjuncts or an apposition.
func (c Chunk) Parallel() bool { return c.Label == Coordination || c.Label == Apposition }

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
