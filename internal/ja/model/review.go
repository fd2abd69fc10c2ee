package model

// This file takes the second look at a gap. It waits for the end of the
// sentence and reads a hundred features, so it is kept for the gaps on which
// the candidate bunsetsu disagree: about one in a sentence. What it changes in
// the cost of a bunsetsu is charged to the bunsetsu's arc.

import "github.com/jparse/jparse/internal/engine/score"

// ambiguousGap is a gap that its pair of tags did not settle.
type ambiguousGap struct {
	left    int32
	sibling int32 // another before the same word, or 0
	odds    int32 // of a boundary, at first look

	reviewed    bool
	join, split int32 // what the second look adds to each cost
}

func (s *scorer) findAmbiguous(left, right int32) *ambiguousGap {
	if int(right) >= len(s.lastAmbiguous) {
		return nil
	}
	for i := s.lastAmbiguous[right]; i != 0; i = s.ambiguous[i].sibling {
		if s.ambiguous[i].left == left {
			return &s.ambiguous[i]
		}
	}
	return nil
}

func (s *scorer) addAmbiguous(left, right, odds int32) *ambiguousGap {
	for int(right) >= len(s.lastAmbiguous) {
		s.lastAmbiguous = append(s.lastAmbiguous, 0)
	}
	s.ambiguous = append(s.ambiguous, ambiguousGap{left: left, sibling: s.lastAmbiguous[right], odds: odds})
	s.lastAmbiguous[right] = int32(len(s.ambiguous) - 1)
	return &s.ambiguous[len(s.ambiguous)-1]
}

// review sets the correction of each candidate: for the gaps inside it, and
// for the one after it.
func (s *scorer) review(bunsetsu []score.Bunsetsu) {
	last, disputed := s.findDisputed(bunsetsu)
	if !disputed {
		return
	}
	origin := bunsetsu[0].Start
	look := func(left, right int32) (join, split int32) {
		if s.claims[s.words.Words[right].Start-origin] != starts|continues {
			return 0, 0
		}
		return s.secondLook(left, right, last)
	}
	for i, b := range bunsetsu {
		for j := 1; j < len(b.Words); j++ {
			join, _ := look(b.Words[j-1], b.Words[j])
			s.candidates[i].correction += join
		}
		if b.Next != score.None {
			_, split := look(b.Words[len(b.Words)-1], bunsetsu[b.Next].Words[0])
			s.candidates[i].correction += split
		}
	}
}

// claims is what the candidates do with the words that start at one rune.
type claims uint8

const (
	starts claims = 1 << iota
	continues
)

// findDisputed fills s.claims, and returns the last word of the best path.
func (s *scorer) findDisputed(bunsetsu []score.Bunsetsu) (last int32, disputed bool) {
	origin, end := bunsetsu[0].Start, int32(0)
	for _, b := range bunsetsu {
		end = max(end, b.End)
		disputed = disputed || !b.Best
		if b.Best {
			last = b.Words[len(b.Words)-1]
		}
	}
	if !disputed {
		return last, false
	}
	s.claims = append(s.claims[:0], make([]claims, end-origin)...)
	for _, b := range bunsetsu {
		s.claims[b.Start-origin] |= starts
		for _, w := range b.Words[1:] {
			s.claims[s.words.Words[w].Start-origin] |= continues
		}
	}
	return last, true
}

// secondLook returns what to add to the costs that Boundary gave.
func (s *scorer) secondLook(left, right, last int32) (join, split int32) {
	d := s.findAmbiguous(left, right)
	if d == nil {
		return 0, 0
	}
	if !d.reviewed {
		s.rows, s.keys = s.features.Wide(s.rows[:0], s.keys[:0], left, right, last)
		fetchKeys(s.wide, s.keys)
		s.picked = s.gaps.find(s.picked[:0], s.rows)
		odds := s.wide.sum(s.keys...)
		s.hidden = s.net.gapBias
		addRows(&s.hidden, s.gaps.rows, s.picked)
		odds += dotPositive(&s.net.gapOutput, []*vector{&s.hidden}) >> activationBits

		firstJoin, firstSplit := s.net.logistic(d.odds)
		join, split = s.net.logistic(odds)
		d.reviewed, d.join, d.split = true, join-firstJoin, split-firstSplit
	}
	return d.join, d.split
}
