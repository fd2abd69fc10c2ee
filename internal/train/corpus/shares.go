package corpus

// This file turns the scores of groups of features into probabilities, and compares those
// with a sentence's own. All of them are lists with meaning.Classes numbers for each group.

import (
	"iter"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
)

const classes = meaning.Classes

// Shares is probabilities of which nearly all are zero. Each of the others is its place
// in the list, and then its value in the low byte.
type Shares []uint32

const whole = math.MaxUint8

// sharesOf rounds some probabilities.
func sharesOf(probabilities []float32) (s Shares) {
	for place, p := range probabilities {
		if level := uint32(p*whole + 0.5); level > 0 {
			s = append(s, uint32(place)<<8|level)
		}
	}
	return s
}

func (s *Shares) setCertain(group, class int) { *s = append(*s, uint32(group*classes+class)<<8|whole) }

func (s Shares) subtractFrom(probabilities []float32) {
	for _, share := range s {
		probabilities[share>>8] -= float32(share&whole) / whole
	}
}

// Each yields the place and the probability of those that are not zero.
func (s Shares) Each() iter.Seq2[int, float32] {
	return func(yield func(int, float32) bool) {
		for _, share := range s {
			if !yield(int(share>>8), float32(share&whole)/whole) {
				return
			}
		}
	}
}

// above yields each group with its likeliest class, if that has more than some probability.
func (s Shares) above(least float32) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for _, share := range s {
			group, level := share>>8/classes, share&whole
			beats := func(other uint32) bool { return other>>8/classes == group && other&whole > level }
			isChosen := float32(level) > least*whole && !slices.ContainsFunc(s, beats)
			if isChosen && !yield(int(group), int(share>>8%classes)) {
				return
			}
		}
	}
}

// RuledOut is the score of the classes of an empty group.
const RuledOut = -1000

func exp(score float32) float64 {
	const limit = 60 // keeps the products of a few from overflowing
	if score < -limit {
		return 0
	}
	return math.Exp(float64(min(score, limit)))
}

// ChoiceProbabilities replaces the scores of groups that each choose alone.
func ChoiceProbabilities(scores []float32) {
	for ; len(scores) > 0; scores = scores[classes:] {
		var odds [classes]float64
		total := 1.0 // for none
		for class := range odds {
			odds[class] = exp(scores[class])
			total += odds[class]
		}
		for class := range odds {
			scores[class] = float32(odds[class] / total)
		}
	}
}

// SpanProbabilities replaces the scores of each word's groups by the probabilities that an
// entity of each type starts at it, covers it and ends at it: the forward-backward algorithm.
func SpanProbabilities(scores []float32) {
	const width = feature.GroupsOfWord * classes
	type step struct {
		start, cover, end [classes]float64 // the odds; the second is scaled
		free              float64          // the share of the paths so far that leave no entity open
		open              [classes]float64 // that of those which cover the word
		scale             float64
	}
	steps := make([]step, len(scores)/width)
	free, open := 1.0, [classes]float64{}
	for i := range steps {
		s, own := &steps[i], scores[i*width:]
		s.free = free
		total := free
		for class := range open {
			s.start[class] = exp(own[feature.Starts*classes+class])
			s.cover[class] = exp(own[feature.Covers*classes+class])
			s.end[class] = exp(own[feature.Ends*classes+class])
			open[class] = (open[class] + s.free*s.start[class]) * s.cover[class]
			free += open[class] * s.end[class]
			total += open[class] * (1 + s.end[class])
		}
		s.scale = 1 / total
		free *= s.scale
		for class := range open {
			open[class] *= s.scale
		}
		s.open = open
	}
	// The same from the right: the weight of what may follow each state.
	afterFree, afterOpen := 1/free, [classes]float64{}
	for i := len(steps) - 1; i >= 0; i-- {
		s, own := &steps[i], scores[i*width:]
		beforeFree := afterFree * s.scale
		for class := range open {
			closing := s.end[class] * afterFree
			after := closing + afterOpen[class]
			afterOpen[class] = after * s.cover[class] * s.scale
			starting := s.start[class] * afterOpen[class]
			beforeFree += starting
			own[feature.Starts*classes+class] = float32(s.free * starting)
			own[feature.Covers*classes+class] = float32(s.open[class] * after)
			own[feature.Ends*classes+class] = float32(s.open[class] * closing)
		}
		afterFree = beforeFree
	}
}

// SpanGradient replaces the scores of each word's groups by the gradient of the loss.
func (s *Sentence) SpanGradient(scores []float32) {
	switch {
	case s.Gold != nil && !s.Gold.Marks.Entities:
		clear(scores)
	case s.Gold == nil || len(s.Gold.Unsettled) == 0 && s.Gold.Unmarked == [classes]bool{}:
		SpanProbabilities(scores)
		s.Spans.subtractFrom(scores)
	default:
		wanted := s.constrained(scores)
		SpanProbabilities(wanted)
		SpanProbabilities(scores)
		for i, p := range wanted {
			scores[i] -= p
		}
	}
}

// constrained returns scores under which the marked entities are certain, and no other is possible
// but where the marks say nothing: at an unsettled word, or of a type that is never marked.
func (s *Sentence) constrained(scores []float32) []float32 {
	const width, certain = feature.GroupsOfWord * classes, 30
	kept := slices.Clone(scores)
	for place := range kept {
		if !s.Gold.Unmarked[place%classes] && !slices.Contains(s.Gold.Unsettled, int32(place/width)) {
			kept[place] = RuledOut
		}
	}
	for place := range s.Spans.Each() {
		if kept[place] = 0; place%width/classes == feature.Covers {
			kept[place] = certain
		}
	}
	return kept
}

// RelationGradient is the same for the groups of each bunsetsu.
func (s *Sentence) RelationGradient(scores []float32) {
	ChoiceProbabilities(scores)
	s.Relations.subtractFrom(scores)
	if s.Gold == nil {
		return
	}
	for group := range len(scores) / classes {
		isLabel := group%feature.GroupsOfChunk == feature.Label
		if isLabel && !s.Gold.Marks.Labels || !isLabel && !s.Gold.Marks.Cases {
			clear(scores[group*classes:][:classes])
		}
	}
}

// ArgumentGradient is the same for each pair of bunsetsu.
func (s *Sentence) ArgumentGradient(scores []float32) {
	if len(scores) == 0 || s.Gold != nil && !s.Gold.Marks.Cases {
		clear(scores)
		return
	}
	ChoiceProbabilities(scores)
	s.Arguments.subtractFrom(scores)
}
