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
	rowsEnd                int   // in scorer.picked
	firstChoice, endChoice int   // of its head, in scorer.choices
	correction             int32 // from the second look at its gaps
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
	// The plain weights of all dependents are fetched before any is read.
	s.choices, s.close, s.keys = s.choices[:0], s.close[:0], s.keys[:0]
	for d, b := range bunsetsu {
		c := &s.candidates[d]
		if c.firstChoice = len(s.choices); b.Next != score.None {
			s.listCloseChoices(d, s.listChoices(d, bunsetsu))
		}
		c.endChoice = len(s.choices)
	}
	s.settleCloseChoices()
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
		known := len(s.rows)
		s.rows = s.features.Bunsetsu(s.rows, &c.Bunsetsu, b.Words)
		fetchKeys(s.bunsetsu.index, s.rows[known:])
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
		s.net.projection.addProduct(c.projected[:], s.hidden[:])
		if b.Prev != score.None {
			s.net.rightward.addProduct(c.projected[DependentAt:][:Passed],
				s.candidates[b.Prev].projected[RightwardAt:][:StateWidth])
		}
	}
	for i := len(bunsetsu) - 1; i >= 0; i-- {
		if next := bunsetsu[i].Next; next != score.None {
			s.net.leftward.addProduct(s.candidates[i].projected[LeftwardAt:][:Passed],
				s.candidates[next].projected[LeftwardAt:][:StateWidth])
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
	choices, total := s.choices[s.candidates[d].firstChoice:s.candidates[d].endChoice], int32(math.MinInt32/2)
	for i := range choices {
		if c := &choices[i]; c.onPath {
			total = s.net.logAdd(total, c.strength)
		}
	}
	// The total leaves out the heads on other paths, so one of those could seem more than certain,
	// and its bunsetsu win for that alone. The first edition lets it.
	least, correction := int32(0), s.candidates[d].correction
	if s.features.Edition == feature.First {
		least = math.MinInt32
	}
	adjacent := bunsetsu[bunsetsu[d].Next].Start
	for i := range choices {
		c := &choices[i]
		cost := max(total-c.strength, least) + correction
		// Every tree has exactly one arc from a neighbour to the root.
		if c.final && bunsetsu[c.head].Start == adjacent {
			cost += s.candidates[c.head].correction - baseline
		}
		costs[int(c.head)*len(bunsetsu)+d] = cost
	}
}

// listChoices adds to s.choices, with the network's strengths. It returns the strongest on
// the dependent's path.
func (s *scorer) listChoices(d int, bunsetsu []score.Bunsetsu) int {
	candidates := s.candidates[:len(bunsetsu)]
	dependent, end, ahead := &candidates[d], bunsetsu[d].End, int(bunsetsu[d].Next)
	first := d + 1
	for bunsetsu[first].Start < end {
		first++
	}
	known := len(s.choices)
	s.choices = slices.Grow(s.choices, len(bunsetsu))[:known+len(bunsetsu)-first]
	choices, favourite := s.choices[known:], known

	var between feature.Between
	var lowest vector // of the shares of the bunsetsu passed over
	terms := [6]*vector{dependent.part(DependentAt), &lowest}
	reach, nesting := between.Shapes(&dependent.Bunsetsu)
	strongest := int32(math.MinInt32)
	for i := range choices {
		h := first + i
		b, head := &bunsetsu[h], &candidates[h]
		for ; uint(ahead) < uint(len(bunsetsu)) && bunsetsu[ahead].End <= b.Start; ahead = int(bunsetsu[ahead].Next) {
			passed := &candidates[ahead]
			between.Pass(&dependent.Bunsetsu, &passed.Bunsetsu)
			reach, nesting = between.Shapes(&dependent.Bunsetsu)
			keepLower(&lowest, passed.part(BetweenAt))
		}
		c := &choices[i]
		c.between, c.head, c.onPath, c.final = between, int32(h), h == ahead, b.Next == score.None
		terms[2], terms[3], terms[4] = head.part(HeadAt), &s.net.shapes[reach.Ending(c.final)], &s.net.shapes[nesting]
		terms[5] = &s.net.shapes[feature.Likeness(&dependent.Bunsetsu, &head.Bunsetsu)]
		c.strength = dotPositive(&s.net.arcOutput, terms[:]) >> activationBits
		if c.onPath && c.strength > strongest {
			favourite, strongest = known+i, c.strength
		}
	}
	return favourite
}

// closeChoice is how far behind the network's favourite a head may be for the
// plain weights to be read. They seldom overturn more, and each is a cache miss.
var closeChoice = [...]int32{feature.First: 3 * score.Scale, feature.Second: 9 * score.Scale / 4}

// closeOne is a choice whose plain weights are read. A dependent's favourite comes before its rivals.
type closeOne struct {
	choice      int32
	isFavourite bool
}

// listCloseChoices adds a dependent's to s.close, and their features to s.keys.
func (s *scorer) listCloseChoices(d, favourite int) {
	dependent, known := &s.candidates[d], len(s.keys)
	add := func(i int) {
		c := &s.choices[i]
		s.close = append(s.close, closeOne{int32(i), i == favourite})
		s.keys = s.features.Arc(s.keys, &dependent.Bunsetsu, &s.candidates[c.head].Bunsetsu, &c.between, c.final)
	}
	floor := s.choices[favourite].strength - closeChoice[s.features.Edition]
	for i := dependent.firstChoice; i < len(s.choices); i++ {
		if s.choices[i].strength > floor && i != favourite {
			if len(s.keys) == known {
				add(favourite)
			}
			add(i)
		}
	}
	fetchKeys(s.arcs, s.keys[known:])
}

// settleCloseChoices adds their plain weights, less those of their favourites.
func (s *scorer) settleCloseChoices() {
	var standard int32
	each := s.features.OfArc()
	for n, c := range s.close {
		if sum := sumWeights(s.arcs, s.keys[n*each:][:each]); c.isFavourite {
			standard = sum
		} else {
			s.choices[c.choice].strength += sum - standard
		}
	}
}
