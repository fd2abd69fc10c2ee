package model

// This file prices arcs. Each candidate bunsetsu is turned into vectors once:
// its features' rows are summed and projected, and a recurrent pass in each
// direction adds its context. An arc then costs six vector additions and a dot
// product. The heads of a dependent share its probability by softmax.
//
// Candidates overlap, so each takes its context, and the bunsetsu that its arcs
// pass over, from the cheapest path through it.

import (
	"math"
	"slices"

	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/feature"
)

type candidate struct {
	projected [Projected]int16
	feature.Bunsetsu
	rowsEnd    int   // in scorer.picked
	correction int32 // from the second look at its gaps
}

func (c *candidate) part(at int) *vector { return (*vector)(c.projected[at:]) }

func (s *scorer) Arcs(bunsetsu []score.Bunsetsu, costs []int32) {
	if len(bunsetsu) < 2 {
		return
	}
	s.encode(bunsetsu)
	s.review(bunsetsu)
	// A path of one bunsetsu has no arc to carry its correction, so every other
	// path is charged the opposite.
	var baseline int32
	for i, b := range bunsetsu {
		if b.Prev == score.None && b.Next == score.None {
			baseline = s.candidates[i].correction
			break
		}
	}
	for d, b := range bunsetsu {
		if b.Next != score.None {
			s.arcsFrom(d, bunsetsu, costs, baseline)
		}
	}
}

// encode fills s.candidates.
func (s *scorer) encode(bunsetsu []score.Bunsetsu) {
	s.candidates = slices.Grow(s.candidates[:0], len(bunsetsu))[:len(bunsetsu)]
	// All the rows are found before any is read, so that their cache misses overlap.
	s.rows = s.rows[:0]
	for i, b := range bunsetsu {
		c := &s.candidates[i]
		s.rows = s.features.Bunsetsu(s.rows, &c.Bunsetsu, b.Words)
		c.rowsEnd = len(s.rows)
	}
	s.picked = s.bunsetsu.find(s.picked[:0], s.rows)
	first := 0
	for i, b := range bunsetsu {
		c := &s.candidates[i]
		s.hidden, c.correction = s.net.bunsetsuBias, 0
		copy(c.projected[:], s.net.projectionBias[:])
		addRows(&s.hidden, s.bunsetsu.rows, s.picked[first:c.rowsEnd])
		first = c.rowsEnd
		addProduct(c.projected[:], s.hidden[:], s.net.projection[:])
		if b.Prev != score.None {
			addProduct(c.projected[DependentAt:][:Passed],
				s.candidates[b.Prev].projected[RightwardAt:][:StateWidth], s.net.rightward[:])
		}
	}
	for i := len(bunsetsu) - 1; i >= 0; i-- {
		if next := bunsetsu[i].Next; next != score.None {
			addProduct(s.candidates[i].projected[LeftwardAt:][:Passed],
				s.candidates[next].projected[LeftwardAt:][:StateWidth], s.net.leftward[:])
		}
	}
}

// choice is one head that a dependent may take.
type choice struct {
	between  feature.Between
	head     int32
	strength int32 // the logarithm of the arc's weight before the softmax
	onPath   bool  // the head is on the cheapest path through the dependent
	final    bool  // it ends the sentence
}

// arcsFrom prices the arcs from one dependent.
func (s *scorer) arcsFrom(d int, bunsetsu []score.Bunsetsu, costs []int32, baseline int32) {
	s.settleCloseChoices(d, s.listChoices(d, bunsetsu))
	choices, total := s.choices, int32(math.MinInt32/2)
	for i := range choices {
		if c := &choices[i]; c.onPath {
			total = s.net.logAdd(total, c.strength)
		}
	}
	total += s.candidates[d].correction
	adjacent := bunsetsu[bunsetsu[d].Next].Start
	for i := range choices {
		c := &choices[i]
		cost := total - c.strength
		// Every tree has exactly one arc from a neighbour to the root.
		if c.final && bunsetsu[c.head].Start == adjacent {
			cost += s.candidates[c.head].correction - baseline
		}
		costs[int(c.head)*len(bunsetsu)+d] = cost
	}
}

// listChoices fills s.choices, with the network's strengths. It returns the strongest on
// the dependent's path.
func (s *scorer) listChoices(d int, bunsetsu []score.Bunsetsu) (favourite int) {
	candidates := s.candidates[:len(bunsetsu)]
	dependent, end, ahead := &candidates[d], bunsetsu[d].End, int(bunsetsu[d].Next)
	first := d + 1
	for bunsetsu[first].Start < end {
		first++
	}
	s.choices = slices.Grow(s.choices[:0], len(bunsetsu))[:len(bunsetsu)-first]

	var between feature.Between
	var lowest vector // of the shares of the bunsetsu passed over
	terms := [6]*vector{dependent.part(DependentAt), &lowest}
	reach, nesting := between.Shapes(&dependent.Bunsetsu)
	strongest := int32(math.MinInt32)
	for i := range s.choices {
		h := first + i
		b, head := &bunsetsu[h], &candidates[h]
		for ; uint(ahead) < uint(len(bunsetsu)) && bunsetsu[ahead].End <= b.Start; ahead = int(bunsetsu[ahead].Next) {
			passed := &candidates[ahead]
			between.Pass(&dependent.Bunsetsu, &passed.Bunsetsu)
			reach, nesting = between.Shapes(&dependent.Bunsetsu)
			keepLower(&lowest, passed.part(BetweenAt))
		}
		c := &s.choices[i]
		c.between, c.head, c.onPath, c.final = between, int32(h), h == ahead, b.Next == score.None
		terms[2], terms[3], terms[4] = head.part(HeadAt), &s.net.shapes[reach.Ending(c.final)], &s.net.shapes[nesting]
		terms[5] = &s.net.shapes[feature.Likeness(&dependent.Bunsetsu, &head.Bunsetsu)]
		c.strength = dotPositive(&s.net.arcOutput, terms[:]) >> activationBits
		if c.onPath && c.strength > strongest {
			favourite, strongest = i, c.strength
		}
	}
	return favourite
}

// closeChoice is how far behind the network's favourite a head may be for the
// plain weights to be read. They seldom overturn more, and each is a cache miss.
const closeChoice = 3 * score.Scale

// settleCloseChoices adds the plain weights of the heads close to the
// favourite, less those of the favourite itself.
func (s *scorer) settleCloseChoices(d, favourite int) {
	floor := s.choices[favourite].strength - closeChoice
	s.close = s.close[:0]
	for i := range s.choices {
		if s.choices[i].strength > floor && i != favourite {
			s.close = append(s.close, i)
		}
	}
	if len(s.close) == 0 {
		return
	}
	keys := s.keys[:0]
	for _, i := range append(s.close, favourite) {
		c := &s.choices[i]
		keys = feature.Arc(keys, &s.candidates[d].Bunsetsu, &s.candidates[c.head].Bunsetsu, &c.between, c.final)
	}
	s.keys = keys
	fetchKeys(s.arcs, keys)
	standard := s.arcs.sum(keys[len(keys)-feature.OfArc:]...)
	for n, i := range s.close {
		s.choices[i].strength += s.arcs.sum(keys[n*feature.OfArc:][:feature.OfArc]...) - standard
	}
}
