package model

// This file prices arcs. Each candidate bunsetsu is turned into vectors once:
// its features' rows are summed and projected, and a recurrent pass in each
// direction adds its context. An arc then costs six vector additions and a dot
// product. The heads of a dependent share its probability by softmax.
//
// Candidates overlap, so each takes its context, and the bunsetsu that its arcs
// pass over, from the cheapest path through it.

import (
	"slices"

	"github.com/jparse/jparse/internal/model/feature"
	"github.com/jparse/jparse/internal/score"
)

type candidate struct {
	projected [Projected]int16
	feature.Bunsetsu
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
	for i, b := range bunsetsu {
		c := &s.candidates[i]
		s.rows = s.features.Bunsetsu(s.rows[:0], &c.Bunsetsu, b.Words)
		s.hidden, c.projected, c.correction = s.net.bunsetsuBias, s.net.projectionBias, 0
		s.bunsetsu.addTo(&s.hidden, s.rows)
		addProduct(c.projected[:], s.hidden[:], s.net.projection[:])
		if b.Prev != score.None {
			addProduct(c.projected[DependentAt:][:Passed], s.candidates[b.Prev].projected[RightwardAt:][:StateWidth], s.net.rightward[:])
		}
	}
	for i := len(bunsetsu) - 1; i >= 0; i-- {
		if next := bunsetsu[i].Next; next != score.None {
			addProduct(s.candidates[i].projected[LeftwardAt:][:Passed], s.candidates[next].projected[LeftwardAt:][:StateWidth], s.net.leftward[:])
		}
	}
}

// arcsFrom prices the arcs from one dependent.
func (s *scorer) arcsFrom(d int, bunsetsu []score.Bunsetsu, costs []int32, baseline int32) {
	n, dependent := len(bunsetsu), &s.candidates[d]
	var between feature.Between
	var lowest vector // of the shares of the bunsetsu passed over
	var total int32   // the softmax's denominator
	ahead := bunsetsu[d].Next
	for h := d + 1; h < n; h++ {
		if bunsetsu[h].Start < bunsetsu[d].End {
			continue
		}
		for ; ahead != score.None && bunsetsu[ahead].End <= bunsetsu[h].Start; ahead = bunsetsu[ahead].Next {
			between.Pass(&dependent.Bunsetsu, &s.candidates[ahead].Bunsetsu)
			keepLower(&lowest, s.candidates[ahead].part(BetweenAt))
		}
		head, final := &s.candidates[h], bunsetsu[h].Next == score.None
		strength := s.strength(dependent, head, &between, &lowest, final)
		switch int32(h) {
		case bunsetsu[d].Next:
			total = strength
		case ahead:
			total = s.net.logAdd(total, strength)
		}
		costs[h*n+d] = dependent.correction - strength
		// Every tree has exactly one arc from a neighbour to the root.
		if final && bunsetsu[h].Start == bunsetsu[bunsetsu[d].Next].Start {
			costs[h*n+d] += head.correction - baseline
		}
	}
	for h := d + 1; h < n; h++ {
		costs[h*n+d] += total
	}
}

// strength is the logarithm of an arc's weight before the softmax.
func (s *scorer) strength(dependent, head *candidate, between *feature.Between, lowest *vector, final bool) int32 {
	shape := feature.Shape(&dependent.Bunsetsu, &head.Bunsetsu, between, final)
	terms := [...]*vector{
		dependent.part(DependentAt), head.part(HeadAt), lowest,
		(*vector)(s.net.shapes[shape[0]*Width:]), (*vector)(s.net.shapes[shape[1]*Width:]), (*vector)(s.net.shapes[shape[2]*Width:]),
	}
	s.keys = feature.Arc(s.keys[:0], &dependent.Bunsetsu, &head.Bunsetsu, between, final)
	return dotPositive(&s.net.arcOutput, terms[:])>>activationBits + s.arcs.sum(s.keys...)
}
