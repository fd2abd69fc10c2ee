package corpus

// This file lays the dictionary's words over a treebank's bunsetsu.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/treebank"
)

// Reason says why a sentence is not used, or is used only in part.
type Reason string

// The reasons.
const (
	Fragment  Reason = "not used: a fragment cut out of parentheses"
	Blank     Reason = "not used: no words"
	Misspelt  Reason = "not used: the words do not spell the text"
	TooLong   Reason = "not used: more than 100 bunsetsu or 2,000 characters"
	NoPath    Reason = "not used: the dictionary's words cannot cover the text"
	BadHead   Reason = "arcs not used: a head is missing, points backward or is out of range"
	Unaligned Reason = "arcs not used: a bunsetsu is blank or starts inside a character"
	OtherType Reason = "an entity not used: its type is none of jparse's"
)

// rivalBeam is how far from the best path the latent words are looked for.
const rivalBeam = 4000

// Gold is what only a treebank's sentence has.
type Gold struct {
	Annotated treebank.Sentence // without the boundaries inside compound particles
	Starts    []bool            // for each rune, whether a bunsetsu starts there
	// Rivals is the words that a parser would see. Path is the best of those that
	// respect the bunsetsu.
	Rivals lattice.Lattice
	// Marks says which of Spans and Relations are to be learnt. Nothing is learnt of the
	// entities at an Unsettled word, counted from 0: one that is optional, or of no IREX type.
	Marks     treebank.Marks
	Unsettled []int32
	Cuts      []Cut
	// Unmarked has the types of entity that a set of names never marks. They may be anywhere.
	Unmarked [meaning.Classes]bool

	crosses, isPartial bool
}

// Treebanks is annotated sentences made ready for training.
type Treebanks struct {
	Cutter
	Sentences []*Sentence
	// Names teach entities alone, and have no bunsetsu until they are labelled. Cases teach cases alone.
	Names, Cases []*Sentence
	// Omitted counts the sentences that were left out, wholly or in part.
	Omitted map[Reason]int
}

// NewTreebanks returns an empty set whose words will come from lex.
func NewTreebanks(lex *lexicon.Lexicon) *Treebanks {
	return &Treebanks{Cutter: Cutter{Lexicon: lex}, Omitted: map[Reason]int{}}
}

// Split holds out one sentence in 25, unless they are too few to be of use. It takes
// runs, since neighbours share a document and its words.
func Split(sentences []*Sentence) (learnt, heldOut []*Sentence) {
	const run, every, fewest = 20, 25, 2000
	for i, s := range sentences {
		if len(sentences) >= fewest && i/run%every == every/2 {
			heldOut = append(heldOut, s)
		} else {
			learnt = append(learnt, s)
		}
	}
	return learnt, heldOut
}

// Add adds the usable sentences of a treebank, or of a set of names.
func (c *Treebanks) Add(bank *treebank.Treebank) {
	if bank.NamesOnly {
		c.addNames(bank)
	} else {
		c.Sentences = append(c.Sentences, c.prepareAll(bank, bank.Marks())...)
	}
}

func (c *Treebanks) prepareAll(bank *treebank.Treebank, marks treebank.Marks) (usable []*Sentence) {
	if bank.Fragments > 0 {
		c.Omitted[Fragment] += bank.Fragments
	}
	for _, gold := range bank.Sentences {
		s, reason := c.prepare(gold)
		if s != nil {
			s.Gold.Marks = marks
			s.markEntities()
			s.markRelations()
			usable = append(usable, s)
		}
		if reason != "" {
			c.Omitted[reason]++
		}
	}
	return usable
}

func (c *Treebanks) prepare(gold treebank.Sentence) (*Sentence, Reason) {
	if len(gold.Chunks) > maxChunks || utf8.RuneCountInString(gold.Text) > maxRunes {
		return nil, TooLong
	}
	gold = gold.JoinCompoundParticles()
	var spelt strings.Builder
	starts := map[int]bool{} // in bytes of spelt
	for _, chunk := range gold.Chunks {
		starts[spelt.Len()] = true
		spelt.WriteString(treebank.Squeeze(chunk.Surface()))
	}
	switch {
	case spelt.String() != treebank.Squeeze(gold.Text):
		return nil, Misspelt
	case spelt.Len() == 0:
		return nil, Blank
	}

	s := &Sentence{Source: gold.Text, Gold: &Gold{Annotated: gold}}
	s.Text.Set(chars.Normalized, gold.Text)
	if len(s.Text.Runes) > maxRunes { // a character such as ㍿ is several
		return nil, TooLong
	}
	rivals := c.words(&s.Text, rivalBeam)
	if rivals.Failed {
		return nil, NoPath
	}
	s.Gold.Rivals = lattice.Lattice{Words: slices.Clone(rivals.Words), Links: slices.Clone(rivals.Links), Closed: true}
	s.markStarts(starts)
	if s.Path = c.bestPath(&s.Text); s.Last() < 1 {
		return nil, NoPath
	}
	return s, s.setTree()
}

// SqueezedOffsets returns where each rune starts in the text without its white space,
// in bytes, and where the last ends.
func (s *Sentence) SqueezedOffsets() []int {
	offsets := make([]int, len(s.Text.Offsets))
	for i := range s.Text.Runes {
		offsets[i+1] = offsets[i] + len(treebank.Squeeze(s.Source[s.Text.Offsets[i]:s.Text.Offsets[i+1]]))
	}
	return offsets
}

// markStarts carries squeezed offsets over to runes, and lets no word span them.
func (s *Sentence) markStarts(starts map[int]bool) {
	s.Gold.Starts = make([]bool, len(s.Text.Runes))
	offsets := s.SqueezedOffsets()
	for i := range s.Gold.Starts {
		if offsets[i+1] > offsets[i] && starts[offsets[i]] {
			s.Gold.Starts[i] = true
			s.Text.Flags[i] |= chars.WordStart
		}
	}
}

func (s *Sentence) setTree() Reason {
	s.Splits = make([]float32, len(s.Path.Words))
	for w := int32(1); w <= s.Last(); w++ {
		s.Splits[w] = s.Gold.Split(s.Path.Words[w])
	}
	chunks, gold := s.LikeliestChunks(), s.Gold.Annotated.Chunks
	n := len(chunks)
	if n != len(gold) {
		return Unaligned
	}
	heads, arcs := make([]int, n-1), make([]float32, n*n)
	for d := range heads {
		if heads[d] = gold[d].Head; heads[d] <= d {
			return BadHead
		}
		arcs[d*n+heads[d]] = 1
	}
	s.Chunks, s.Arcs, s.Gold.crosses = chunks, arcs, crosses(heads)
	return ""
}

// Split is 1 if a bunsetsu starts with w, and else 0.
func (g *Gold) Split(w lattice.Word) float32 {
	if g.Starts[w.Start] {
		return 1
	}
	return 0
}

// Straddles reports whether a bunsetsu starts inside w.
func (g *Gold) Straddles(w lattice.Word) bool {
	return w.Start < w.End && slices.Contains(g.Starts[w.Start+1:w.End], true)
}
