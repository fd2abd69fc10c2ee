package kana

import (
	"math"

	"github.com/jparse/jparse/internal/chars"
	"github.com/jparse/jparse/internal/kana/model"
	"github.com/jparse/jparse/internal/lattice"
	"github.com/jparse/jparse/internal/score"
)

// Layers is how many of the grammar's layers a model's costs reach.
type Layers int

// Leaving out the upper layers' costs shows what each adds.
const (
	AllLayers Layers = iota
	NoPhraseCosts
	DictionaryCostsOnly
)

// syntaxShare divides the costs of attachments. They only pick the pairs of
// words that are weighed, and know nothing of spelling.
const syntaxShare = 8

// pairShare divides the costs of those pairs, since the layer below knows much of what they say.
const pairShare = 2

const unpriced = math.MinInt32

// scorer adds a model's costs to a parse. It reads the whole text, which must be closed.
type scorer struct {
	model  *model.Model
	traits []model.Traits // by entry
	layers Layers

	text      model.Text
	subject   *model.Subject
	lattice   *lattice.Lattice
	wordCosts []int32 // by word of the lattice, or unpriced
	edge      model.Traits
	keys      []model.Key
	bunsetsu  []model.Bunsetsu
	ranks     []int // by candidate: how many of the best path's start at or before it
}

// Begin implements score.Scorer.
func (s *scorer) Begin(text *chars.Text, words *lattice.Lattice) {
	s.text, s.lattice, s.wordCosts = model.NewText(text.Runes), words, s.wordCosts[:0]
}

func (s *scorer) word(index int32) *model.Traits {
	if entry := s.lattice.Words[index].Entry; entry != lattice.NoEntry {
		return &s.traits[entry]
	}
	return &s.edge
}

// Link implements score.Scorer.
func (s *scorer) Link(left, right int32) int32 {
	if s.layers == DictionaryCostsOnly {
		return 0
	}
	if len(s.wordCosts) == 0 {
		s.subject.Read(s.model, s.traits, s.lattice.Words)
	}
	for int(right) >= len(s.wordCosts) {
		s.wordCosts = append(s.wordCosts, unpriced)
	}
	w := &s.lattice.Words[right]
	if s.wordCosts[right] == unpriced {
		if s.wordCosts[right] = 0; w.Entry != lattice.NoEntry {
			entry := s.model.Entry(w.Entry)
			s.keys = s.text.WordKeys(s.keys[:0], s.word(right), w.Start, w.End)
			s.wordCosts[right] = int32(entry.Extra) + s.model.Costs.Sum(s.keys) + s.subject.Cost(entry.Text, s.word(right), w.Start, w.End)
		}
	}
	s.keys = s.text.LinkKeys(s.keys[:0], s.word(left), s.word(right), w.Start)
	extra := s.model.Extra[int(s.word(right).Left)*len(s.model.Tags)+int(s.word(left).Right)]
	return s.wordCosts[right] + int32(extra) + s.model.Costs.Sum(s.keys)
}

// Boundary implements score.Scorer. The likelier way is free, so that a word is
// not blamed for a doubt about where bunsetsu end.
func (s *scorer) Boundary(left, right int32) (join, part int32) {
	s.keys = model.PartKeys(s.keys[:0], s.word(left), s.word(right))
	cost := s.model.Costs.Sum(s.keys)
	return max(-cost, 0), max(cost, 0)
}

// Arcs implements score.Scorer. A dependent's likeliest head is free, for the same reason.
func (s *scorer) Arcs(candidates []score.Bunsetsu, costs []int32) {
	if s.layers != AllLayers {
		return
	}
	s.describe(candidates)
	n := len(candidates)
	for d := range candidates {
		first := d + 1
		for first < n && candidates[first].Start < candidates[d].End {
			first++
		}
		least := int32(math.MaxInt32)
		for h := first; h < n; h++ {
			distance := 1
			if candidates[h].Start > candidates[first].Start {
				distance = max(s.ranks[h]-s.ranks[first], 1) + 1
			}
			s.keys = model.AttachKeys(s.keys[:0], &s.bunsetsu[d], &s.bunsetsu[h], distance)
			costs[h*n+d] = s.model.Costs.Sum(s.keys) / syntaxShare
			least = min(least, costs[h*n+d])
		}
		for h := first; h < n; h++ {
			s.keys = model.PairKeys(s.keys[:0], &s.bunsetsu[d], &s.bunsetsu[h])
			costs[h*n+d] += s.model.Costs.Sum(s.keys)/pairShare - least
		}
	}
}

func (s *scorer) describe(candidates []score.Bunsetsu) {
	s.bunsetsu, s.ranks = s.bunsetsu[:0], s.ranks[:0]
	rank, bestEnd := 0, int32(0)
	for i, c := range candidates {
		var b model.Bunsetsu
		for _, word := range c.Words {
			b.Add(s.word(word))
		}
		for j := i; c.Start >= bestEnd && j < len(candidates) && candidates[j].Start == c.Start; j++ {
			if candidates[j].Best {
				rank, bestEnd = rank+1, candidates[j].End
			}
		}
		s.bunsetsu, s.ranks = append(s.bunsetsu, b), append(s.ranks, rank)
	}
}
