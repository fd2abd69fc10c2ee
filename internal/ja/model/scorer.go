package model

// This file prices words, and takes the first look at the gaps between them.
// Both happen while the text is still being read, at a few look-ups each.

import (
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/feature"
)

type scorer struct {
	*Model
	words      *lattice.Lattice
	features   *feature.Extractor
	keys, rows []feature.Key
	picked     []uint16 // rows of an embedding
	batch      linkBatch
	// oneSentence says that each text is one, as in training. A 。 inside it may end a name.
	oneSentence bool

	ambiguous     []ambiguousGap // ambiguous[0] is unused
	lastAmbiguous []int32        // for each word, the last ambiguous gap before it

	candidates []candidate
	choices    []choice
	close      []closeOne
	claims     []claims // for each rune that the candidates cover
	hidden     vector
}

// NewScorer returns a Scorer for lattices over lex.
func (m *Model) NewScorer(lex *lexicon.Lexicon) score.Scorer {
	return &scorer{Model: m, features: m.Meaning.NewExtractor(lex)}
}

func (s *scorer) Begin(text *chars.Text, words *lattice.Lattice) {
	s.words = words
	s.batch.reset()
	s.features.Begin(text, words)
	s.ambiguous, s.lastAmbiguous = append(s.ambiguous[:0], ambiguousGap{}), s.lastAmbiguous[:0]
}

func (s *scorer) Link(left, right int32) int32 {
	if l := s.seek(left, right); l != nil {
		return l.cost
	}
	s.keys = s.features.Link(s.keys[:0], left, right)
	return -s.links.sum(s.keys...)
}

// The costs of going on after 。, and with a content word after that or after ！ or ？.
// Treebanks have one sentence a line, so training sees too few inside one to learn them.
const pastFullStop, pastSentence = 5 * score.Scale, 20 * score.Scale

func (s *scorer) Boundary(left, right int32) (join, split int32) {
	join, split = s.firstLook(left, right)
	switch isStop := s.features.IsFullStop(left); {
	case isStop && (s.oneSentence || !s.features.IsContentWord(right)):
		join += pastFullStop
	case isStop || s.features.FollowsExclamation(left, right):
		join += pastSentence
	}
	return join, split
}

func (s *scorer) firstLook(left, right int32) (join, split int32) {
	if l := s.current(left, right); l != nil {
		if l.isAmbiguous && s.findAmbiguous(left, right) == nil {
			s.addAmbiguous(left, right, l.odds)
		}
		return s.net.logistic(l.odds)
	}
	// Confidences ask again about gaps that the parse has priced.
	if d := s.findAmbiguous(left, right); d != nil {
		return s.net.logistic(d.odds)
	}
	odds := s.pairs.sum(s.features.Pair(left, right))
	if odds == 0 {
		s.keys = s.features.Near(s.keys[:0], left, right)
		odds = s.addAmbiguous(left, right, s.near.sum(s.keys...)).odds
	}
	return s.net.logistic(odds)
}
