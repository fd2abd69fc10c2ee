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
		s.hidden, c.projected, c.correction = s.net.bunsetsuBias, s.net.projectionBias, 0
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
	head     int32
	onPath   bool // the head is on the cheapest path through the dependent
	final    bool // it ends the sentence
	between  feature.Between
	strength int32 // the logarithm of the arc's weight before the softmax
}

// arcsFrom prices the arcs from one dependent.
func (s *scorer) arcsFrom(d int, bunsetsu []score.Bunsetsu, costs []int32, baseline int32) {
	s.listChoices(d, bunsetsu)
	s.settleCloseChoices(d)
	total := int32(math.MinInt32 / 2)
	for _, c := range s.choices {
		if c.onPath {
			total = s.net.logAdd(total, c.strength)
		}
	}
	adjacent := bunsetsu[bunsetsu[d].Next].Start
	for _, c := range s.choices {
		cost := total - c.strength + s.candidates[d].correction
		// Every tree has exactly one arc from a neighbour to the root.
		if c.final && bunsetsu[c.head].Start == adjacent {
			cost += s.candidates[c.head].correction - baseline
		}
		costs[int(c.head)*len(bunsetsu)+d] = cost
	}
}

// listChoices fills s.choices, with the network's strengths.
func (s *scorer) listChoices(d int, bunsetsu []score.Bunsetsu) {
	dependent, ahead := &s.candidates[d], bunsetsu[d].Next
	var between feature.Between
	var lowest vector // of the shares of the bunsetsu passed over
	s.choices = s.choices[:0]
	for h := int32(d + 1); int(h) < len(bunsetsu); h++ {
		if bunsetsu[h].Start < bunsetsu[d].End {
			continue
		}
		for ; ahead != score.None && bunsetsu[ahead].End <= bunsetsu[h].Start; ahead = bunsetsu[ahead].Next {
			between.Pass(&dependent.Bunsetsu, &s.candidates[ahead].Bunsetsu)
			keepLower(&lowest, s.candidates[ahead].part(BetweenAt))
		}
		head, final := &s.candidates[h], bunsetsu[h].Next == score.None
		shape := feature.Shape(&dependent.Bunsetsu, &head.Bunsetsu, &between, final)
		terms := [...]*vector{
			dependent.part(DependentAt), head.part(HeadAt), &lowest,
			s.net.shape(shape[0]), s.net.shape(shape[1]), s.net.shape(shape[2]),
		}
		strength := dotPositive(&s.net.arcOutput, terms[:]) >> activationBits
		s.choices = append(s.choices, choice{h, h == ahead, final, between, strength})
	}
}

// closeChoice is how far behind the network's favourite a head may be for the
// plain weights to be read. They seldom overturn more, and each is a cache miss.
const closeChoice = 3 * score.Scale

// settleCloseChoices adds the plain weights of the heads close to the
// favourite, less those of the favourite itself.
func (s *scorer) settleCloseChoices(d int) {
	if len(s.choices) < 2 {
		return
	}
	favourite := &s.choices[0]
	for i := range s.choices {
		if c := &s.choices[i]; c.onPath && (c.strength > favourite.strength || !favourite.onPath) {
			favourite = c
		}
	}
	weigh := func(c *choice) int32 {
		s.keys = feature.Arc(s.keys[:0], &s.candidates[d].Bunsetsu, &s.candidates[c.head].Bunsetsu, &c.between, c.final)
		return s.arcs.sum(s.keys...)
	}
	var standard int32
	weighed := false
	for i := range s.choices {
		if c := &s.choices[i]; c != favourite && c.strength > favourite.strength-closeChoice {
			if !weighed {
				standard, weighed = weigh(favourite), true
			}
			c.strength += weigh(c) - standard
		}
	}
}
