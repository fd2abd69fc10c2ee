package model

// This file takes the second look at a gap. It waits for the end of the
// sentence and reads a hundred features, so it is kept for the gaps on which
// the candidate bunsetsu disagree: about one in a sentence. What it changes in
// the cost of a bunsetsu is charged to the bunsetsu's arc.

import "github.com/jparse/jparse/internal/engine/score"

// doubt is a gap that its pair of tags did not settle.
type doubt struct {
	left    int32
	sibling int32 // another doubt before the same word, or 0
	odds    int32 // of a boundary, at first look

	reviewed   bool
	join, part int32 // what the second look adds to each cost
}

func (s *scorer) findDoubt(left, right int32) *doubt {
	if int(right) >= len(s.lastDoubt) {
		return nil
	}
	for i := s.lastDoubt[right]; i != 0; i = s.doubts[i].sibling {
		if s.doubts[i].left == left {
			return &s.doubts[i]
		}
	}
	return nil
}

func (s *scorer) addDoubt(left, right, odds int32) *doubt {
	for int(right) >= len(s.lastDoubt) {
		s.lastDoubt = append(s.lastDoubt, 0)
	}
	s.doubts = append(s.doubts, doubt{left: left, sibling: s.lastDoubt[right], odds: odds})
	s.lastDoubt[right] = int32(len(s.doubts) - 1)
	return &s.doubts[len(s.doubts)-1]
}

// review sets the correction of each candidate: for the gaps inside it, and
// for the one after it.
func (s *scorer) review(bunsetsu []score.Bunsetsu) {
	last, contested := s.findContested(bunsetsu)
	if !contested {
		return
	}
	origin := bunsetsu[0].Start
	look := func(left, right int32) (join, part int32) {
		if s.contests[s.words.Words[right].Start-origin] != starts|continues {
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
			_, part := look(b.Words[len(b.Words)-1], bunsetsu[b.Next].Words[0])
			s.candidates[i].correction += part
		}
	}
}

// contest is what the candidates do with the words that start at one rune.
type contest uint8

const (
	starts contest = 1 << iota
	continues
)

// findContested fills s.contests, and returns the last word of the best path.
func (s *scorer) findContested(bunsetsu []score.Bunsetsu) (last int32, contested bool) {
	origin, end := bunsetsu[0].Start, int32(0)
	for _, b := range bunsetsu {
		end = max(end, b.End)
		contested = contested || !b.Best
		if b.Best {
			last = b.Words[len(b.Words)-1]
		}
	}
	if !contested {
		return last, false
	}
	s.contests = append(s.contests[:0], make([]contest, end-origin)...)
	for _, b := range bunsetsu {
		s.contests[b.Start-origin] |= starts
		for _, w := range b.Words[1:] {
			s.contests[s.words.Words[w].Start-origin] |= continues
		}
	}
	return last, true
}

// secondLook returns what to add to the costs that Boundary gave.
func (s *scorer) secondLook(left, right, last int32) (join, part int32) {
	d := s.findDoubt(left, right)
	if d == nil {
		return 0, 0
	}
	if !d.reviewed {
		s.rows, s.keys = s.features.Wide(s.rows[:0], s.keys[:0], left, right, last)
		s.picked = s.gaps.find(s.picked[:0], s.rows)
		odds := s.wide.sum(s.keys...)
		s.hidden = s.net.gapBias
		addRows(&s.hidden, s.gaps.rows, s.picked)
		odds += dotPositive(&s.net.gapOutput, []*vector{&s.hidden}) >> activationBits

		firstJoin, firstPart := s.net.logistic(d.odds)
		join, part = s.net.logistic(odds)
		d.reviewed, d.join, d.part = true, join-firstJoin, part-firstPart
	}
	return d.join, d.part
}
