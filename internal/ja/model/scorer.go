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
	fetched    int      // how many links have had their features fetched
	// oneSentence says that each text is one, as in training. A 。 inside it may end a name.
	oneSentence bool

	ambiguous     []ambiguousGap // ambiguous[0] is unused
	lastAmbiguous []int32        // for each word, the last ambiguous gap before it

	candidates []candidate
	choices    []choice
	claims     []claims // for each rune that the candidates cover
	hidden     vector
}

// NewScorer returns a Scorer for lattices over lex.
func (m *Model) NewScorer(lex *lexicon.Lexicon) score.Scorer {
	return &scorer{Model: m, features: feature.NewExtractor(lex.Tags())}
}

func (s *scorer) Begin(text *chars.Text, words *lattice.Lattice) {
	s.words, s.fetched = words, 0
	s.features.Begin(text, words)
	s.ambiguous, s.lastAmbiguous = append(s.ambiguous[:0], ambiguousGap{}), s.lastAmbiguous[:0]
}

func (s *scorer) Link(left, right int32) int32 {
	if s.fetched < len(s.words.Links) && s.words.Links[s.fetched].From <= left {
		s.fetchLinks()
	}
	s.keys = s.features.Link(s.keys[:0], left, right)
	return -s.links.sum(s.keys...)
}

// fetchLinks starts to fetch what the next links will look up. Asked for one at
// a time, each would wait for its own cache misses.
func (s *scorer) fetchLinks() {
	const batch = 32
	links := s.words.Links[s.fetched:min(s.fetched+batch, len(s.words.Links))]
	s.keys, s.rows, s.fetched = s.keys[:0], s.rows[:0], s.fetched+len(links)
	for _, link := range links {
		s.keys, s.rows = s.features.Link(s.keys, link.From, link.To), append(s.rows,
			s.features.Pair(link.From, link.To))
	}
	fetchKeys(s.links, s.keys)
	fetchKeys(s.pairs, s.rows)
	s.keys = s.keys[:0]
	for i, link := range links {
		if s.pairs.sum(s.rows[i]) == 0 {
			s.keys = s.features.Near(s.keys, link.From, link.To)
		}
	}
	fetchKeys(s.near, s.keys)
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
	if odds := s.pairs.sum(s.features.Pair(left, right)); odds != 0 {
		return s.net.logistic(odds)
	}
	d := s.findAmbiguous(left, right)
	if d == nil {
		s.keys = s.features.Near(s.keys[:0], left, right)
		d = s.addAmbiguous(left, right, s.near.sum(s.keys...))
	}
	return s.net.logistic(d.odds)
}
