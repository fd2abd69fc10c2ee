package legacy

import (
	"cmp"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/engine/score"
)

// syntaxShare divides the costs of attachments. They only pick the pairs of
// words that are weighed, and know nothing of spelling.
const syntaxShare = 8

// pairShare divides the costs of those pairs, since the layer below knows much of what they say.
const pairShare = 2

// scorer adds a model's costs to a parse. It reads the whole text, which must be closed.
type scorer struct {
	model  *Model
	traits []Traits // by entry

	text     Text
	subject  *Subject
	lattice  *lattice.Lattice
	costs    []int32 // of the lattice's words, and then of its links
	next     int     // the link last asked for
	ends     []int
	warmed   int16
	edge     Traits
	keys     []Key
	bunsetsu []Bunsetsu
	ranks    []int // by candidate: how many of the best path's start at or before it
}

// Scorers returns a function that makes a scorer for each goroutine.
func (m *Model) Scorers() func() score.Scorer {
	traits := m.Traits()
	return func() score.Scorer { return &scorer{model: m, subject: m.Topics.NewSubject(), traits: traits} }
}

// Begin implements score.Scorer.
func (s *scorer) Begin(text *chars.Text, words *lattice.Lattice) {
	s.text, s.lattice, s.costs, s.next = NewText(text.Runes), words, s.costs[:0], -1
}

// spell points s.text at the characters around a word, which on a graph are its own.
func (s *scorer) spell(word int32) lattice.Spelling {
	at := s.lattice.Spelling(s.text.runes, word)
	s.text.runes = at.Runes
	return at
}

func (s *scorer) word(index int32) *Traits {
	if entry := s.lattice.Words[index].Entry; entry != lattice.NoEntry {
		return &s.traits[entry]
	}
	return &s.edge
}

// Link implements score.Scorer.
func (s *scorer) Link(left, right int32) int32 {
	links := s.lattice.Links
	if len(s.costs) == 0 {
		s.priceLinks()
	}
	// They are nearly always asked for in order.
	if s.next++; s.next >= len(links) || links[s.next].From != left || links[s.next].To != right {
		s.next, _ = slices.BinarySearchFunc(links, lattice.Link{From: left, To: right}, func(a, b lattice.Link) int {
			return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
		})
	}
	return s.costs[right] + s.costs[len(s.lattice.Words)+s.next]
}

// priceLinks fills s.costs. Nearly every feature is a cache miss, and these
// overlap only if the features are looked up together.
func (s *scorer) priceLinks() {
	const batch = 512
	words, priced := s.lattice.Words, 0
	s.subject.Read(s.model, s.traits, words)
	s.keys, s.ends = s.keys[:0], s.ends[:0]
	add := func(cost int32) {
		s.costs, s.ends = append(s.costs, cost), append(s.ends, len(s.keys))
		if len(s.keys) >= batch || len(s.costs) == len(words)+len(s.lattice.Links) {
			s.warmed += s.model.Costs.Warm(s.keys)
			first := 0
			for i, end := range s.ends {
				s.costs[priced+i] += s.model.Costs.Sum(s.keys[first:end])
				first = end
			}
			s.keys, s.ends, priced = s.keys[:0], s.ends[:0], len(s.costs)
		}
	}
	for i, w := range words {
		if w.Entry == lattice.NoEntry {
			add(0)
			continue
		}
		entry, traits := s.model.Entry(w.Entry), s.word(int32(i))
		at := s.spell(int32(i))
		s.keys = s.text.WordKeys(s.keys, traits, at.Start, at.End)
		add(int32(entry.Extra) + s.subject.Cost(entry.Text, traits, w.Start, w.End))
	}
	for _, link := range s.lattice.Links {
		left, right := s.word(link.From), s.word(link.To)
		s.keys = s.text.LinkKeys(s.keys, left, right, s.spell(link.To).Start)
		add(int32(s.model.Extra[int(right.Left)*len(s.model.Tags)+int(left.Right)]))
	}
}

// Boundary implements score.Scorer. The likelier way is free, so that a word is
// not blamed for a doubt about where bunsetsu end.
func (s *scorer) Boundary(left, right int32) (join, split int32) {
	s.keys = PartKeys(s.keys[:0], s.word(left), s.word(right))
	cost := s.model.Costs.Sum(s.keys)
	return max(-cost, 0), max(cost, 0)
}

// Arcs implements score.Scorer. A dependent's likeliest head is free, for the same reason.
func (s *scorer) Arcs(candidates []score.Bunsetsu, costs []int32) {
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
			s.keys = AttachKeys(s.keys[:0], &s.bunsetsu[d], &s.bunsetsu[h], distance)
			costs[h*n+d] = s.model.Costs.Sum(s.keys) / syntaxShare
			least = min(least, costs[h*n+d])
		}
		for h := first; h < n; h++ {
			s.keys = PairKeys(s.keys[:0], &s.bunsetsu[d], &s.bunsetsu[h])
			costs[h*n+d] += s.model.Costs.Sum(s.keys)/pairShare - least
		}
	}
}

func (s *scorer) describe(candidates []score.Bunsetsu) {
	s.bunsetsu, s.ranks = s.bunsetsu[:0], s.ranks[:0]
	rank, bestEnd := 0, int32(0)
	for i, c := range candidates {
		var b Bunsetsu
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
