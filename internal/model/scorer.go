package model

// This file prices words, and takes the first look at the gaps between them.
// Both happen while the text is still being read, at a few look-ups each.

import (
	"github.com/jparse/jparse/internal/chars"
	"github.com/jparse/jparse/internal/lattice"
	"github.com/jparse/jparse/internal/lexicon"
	"github.com/jparse/jparse/internal/model/feature"
	"github.com/jparse/jparse/internal/score"
)

type scorer struct {
	*Model
	words      *lattice.Lattice
	features   *feature.Extractor
	keys, rows []feature.Key
	picked     []uint16 // rows of an embedding

	doubts    []doubt // doubts[0] is unused
	lastDoubt []int32 // for each word, the last doubt about a gap before it

	candidates []candidate
	choices    []choice
	contests   []contest // for each rune that the candidates cover
	hidden     vector
}

// NewScorer returns a Scorer for lattices over lex.
func (m *Model) NewScorer(lex *lexicon.Lexicon) score.Scorer {
	return &scorer{Model: m, features: feature.NewExtractor(lex.Tags())}
}

func (s *scorer) Begin(text *chars.Text, words *lattice.Lattice) {
	s.words = words
	s.features.Begin(text, words)
	s.doubts, s.lastDoubt = append(s.doubts[:0], doubt{}), s.lastDoubt[:0]
}

func (s *scorer) Link(left, right int32) int32 {
	s.keys = s.features.Link(s.keys[:0], left, right)
	return -s.links.sum(s.keys...)
}

func (s *scorer) Boundary(left, right int32) (join, part int32) {
	if odds := s.pairs.sum(s.features.Pair(left, right)); odds != 0 {
		return s.net.logistic(odds)
	}
	d := s.findDoubt(left, right)
	if d == nil {
		s.keys = s.features.Near(s.keys[:0], left, right)
		d = s.addDoubt(left, right, s.near.sum(s.keys...))
	}
	return s.net.logistic(d.odds)
}
