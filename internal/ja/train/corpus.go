package train

// This file lays the dictionary's words over a treebank's bunsetsu.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/treebank"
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
)

const (
	maxChunks = 100
	maxRunes  = 2000
	// rivalBeam is how far from the best path the latent words are looked for.
	rivalBeam = 4000
)

// Corpus is treebanks made ready for training.
type Corpus struct {
	// Omitted counts the sentences that were left out, wholly or in part.
	Omitted map[Reason]int

	lexicon   *lexicon.Lexicon
	builder   lattice.Builder
	sentences []*sentence
}

type sentence struct {
	text   chars.Text
	starts []bool // for each rune, whether a bunsetsu starts there

	rivals lattice.Lattice // the words that a parser would see
	forced lattice.Lattice // the best path that respects the bunsetsu

	chunks [][]int32 // the words of forced in each bunsetsu; nil if the arcs are not used
	heads  []int
}

// NewCorpus returns an empty Corpus whose words will come from lex.
func NewCorpus(lex *lexicon.Lexicon) *Corpus {
	return &Corpus{Omitted: map[Reason]int{}, lexicon: lex}
}

// Len returns the number of sentences that are used, wholly or in part.
func (c *Corpus) Len() int { return len(c.sentences) }

// Add adds the usable sentences of a treebank.
func (c *Corpus) Add(bank *treebank.Treebank) {
	if bank.Fragments > 0 {
		c.Omitted[Fragment] += bank.Fragments
	}
	for _, gold := range bank.Sentences {
		s, reason := c.prepare(gold)
		if s != nil {
			c.sentences = append(c.sentences, s)
		}
		if reason != "" {
			c.Omitted[reason]++
		}
	}
}

func (c *Corpus) prepare(gold treebank.Sentence) (*sentence, Reason) {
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

	s := new(sentence)
	s.text.Set(chars.Normalized, gold.Text)
	s.markStarts(gold.Text, starts)
	s.rivals = c.words(&s.text, rivalBeam)
	for i, start := range s.starts {
		if start {
			s.text.Flags[i] |= chars.WordStart
		}
	}
	s.forced = c.words(&s.text, 0)
	if s.rivals.Failed || s.forced.Failed {
		return nil, NoPath
	}
	return s, s.setTree(gold)
}

// markStarts carries offsets in the text without its white space over to runes.
func (s *sentence) markStarts(source string, starts map[int]bool) {
	s.starts = make([]bool, len(s.text.Runes))
	at := 0
	for i := range s.starts {
		size := len(treebank.Squeeze(source[s.text.Offsets[i]:s.text.Offsets[i+1]]))
		s.starts[i] = size > 0 && starts[at]
		at += size
	}
}

func (c *Corpus) words(text *chars.Text, beam int32) lattice.Lattice {
	b := &c.builder
	b.Reset(c.lexicon, text, lattice.Options{Beam: beam})
	b.Finish()
	return lattice.Lattice{Words: slices.Clone(b.Words), Links: slices.Clone(b.Links), Closed: true, Failed: b.Failed}
}

func (s *sentence) setTree(gold treebank.Sentence) Reason {
	var chunks [][]int32
	for _, w := range bestPath(&s.forced) {
		if len(chunks) == 0 || s.starts[s.forced.Words[w].Start] {
			chunks = append(chunks, nil)
		}
		chunks[len(chunks)-1] = append(chunks[len(chunks)-1], w)
	}
	if len(chunks) != len(gold.Chunks) {
		return Unaligned
	}
	heads := make([]int, len(chunks)-1)
	for i := range heads {
		if heads[i] = gold.Chunks[i].Head; heads[i] <= i {
			return BadHead
		}
	}
	s.chunks, s.heads = chunks, heads
	return ""
}

// bestPath lists its words, without the two empty ones.
func bestPath(l *lattice.Lattice) []int32 {
	var path []int32
	for w := l.Words[len(l.Words)-1].Prev; w > 0; w = l.Words[w].Prev {
		path = append(path, w)
	}
	slices.Reverse(path)
	return path
}

// straddles reports whether a bunsetsu starts inside w.
func (s *sentence) straddles(w lattice.Word) bool {
	return w.Start < w.End && slices.Contains(s.starts[w.Start+1:w.End], true)
}
