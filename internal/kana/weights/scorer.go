package weights

// This file adds a model's costs to a parse.

import (
	"cmp"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/engine/score"
)

// Layers is how many of the grammar's layers a model's costs reach.
type Layers int

// Leaving out the upper layers' costs shows what each adds.
const (
	AllLayers Layers = iota
	NoPhraseCosts
	DictionaryCostsOnly
)

const (
	// boundaryFactor keeps a compound from being cut in two for the sake of the arc between its parts.
	boundaryFactor = 2
	// syntaxShare divides the costs of attachments. They only pick the pairs of words that are
	// weighed, and know nothing of spelling.
	syntaxShare = 2
	// arcCost takes back some of what any likely pair gains, which would favour more bunsetsu.
	arcCost = score.Scale
	// unlikelyHead is the cost in syntax past which a head's word is not looked at.
	unlikelyHead = 3 * score.Scale
)

// scorer reads the whole text, which must be closed.
type scorer struct {
	*Model
	layers Layers

	runes   []rune
	lattice *lattice.Lattice
	traits  []Traits // by word of the lattice
	subject Subject
	costs   []int32 // of the lattice's words, and then of its links
	next    int     // the link last asked for
	keys    []Key
	keyEnds []int

	candidates []candidate
	arcs       []int32 // places in the costs of arcs
}

type candidate struct {
	Bunsetsu
	Ends
	rank int // how many of the best path's start at or before it
}

// NewScorer returns one for one goroutine.
func (m *Model) NewScorer(layers Layers) score.Scorer { return &scorer{Model: m, layers: layers} }

// Begin implements score.Scorer.
func (s *scorer) Begin(text *chars.Text, words *lattice.Lattice) {
	s.runes, s.lattice, s.traits, s.next = text.Runes, words, s.traits[:0], -1
}

// Link implements score.Scorer.
func (s *scorer) Link(left, right int32) int32 {
	links := s.lattice.Links
	if len(s.traits) == 0 {
		s.priceLinks()
	}
	if s.layers == DictionaryCostsOnly {
		return 0
	}
	// They are nearly always asked for in order.
	if s.next++; s.next >= len(links) || links[s.next].From != left || links[s.next].To != right {
		s.next, _ = slices.BinarySearchFunc(links, lattice.Link{From: left, To: right}, func(a, b lattice.Link) int {
			return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
		})
	}
	return s.costs[right] + s.costs[len(s.lattice.Words)+s.next]
}

// priceLinks fills s.traits and s.costs.
func (s *scorer) priceLinks() {
	const batch = 256
	words, text := s.lattice.Words, NewText(s.runes)
	s.traits = s.AppendTraits(s.traits, s.runes, s.lattice)
	s.subject.Read(&s.Vectors, words, s.traits)
	s.subject.keepSentencesApart(s.runes)
	s.costs, s.keys, s.keyEnds = s.costs[:0], s.keys[:0], s.keyEnds[:0]
	addWaiting := func() {
		costs := s.costs[len(s.costs)-len(s.keyEnds):]
		s.sumKeys(func(i int, sum int32) { costs[i] += sum })
	}
	add := func(cost int32) {
		if s.costs, s.keyEnds = append(s.costs, cost), append(s.keyEnds, len(s.keys)); len(s.keys) >= batch {
			addWaiting()
		}
	}
	for i, w := range words {
		var cost int32
		if w.Entry != lattice.NoEntry {
			at := s.lattice.Spelling(s.runes, int32(i))
			text.runes = at.Runes
			s.keys = text.WordKeys(s.keys, &s.traits[i], at.Start, at.End)
			for term, value := range s.subject.Terms(&s.traits[i], w.Start, w.End) {
				cost += s.vectorCost(term, value)
			}
			if int(w.Entry) < len(s.WordExtras) {
				cost += int32(s.WordExtras[w.Entry]) * ExtraStep
			}
		}
		add(cost)
	}
	for _, link := range s.lattice.Links {
		left, right := &s.traits[link.From], &s.traits[link.To]
		at := s.lattice.Spelling(s.runes, link.To)
		text.runes = at.Runes
		s.keys = text.LinkKeys(s.keys, left, right, at.Start)
		add(int32(s.MatrixExtras[int(right.Left)*len(s.Tags)+int(left.Right)]) * ExtraStep)
	}
	addWaiting()
}

func (s *scorer) vectorCost(term int, value int32) int32 {
	return int32(int64(value) * int64(s.VectorCosts[term]) / Nat)
}

// sumKeys visits the cost of each group of keys that s.keyEnds marks, and forgets them.
func (s *scorer) sumKeys(visit func(group int, sum int32)) {
	s.Costs.Warm(s.keys)
	first := 0
	for i, end := range s.keyEnds {
		visit(i, s.Costs.Sum(s.keys[first:end]))
		first = end
	}
	s.keys, s.keyEnds = s.keys[:0], s.keyEnds[:0]
}

// Boundary implements score.Scorer. The likelier way is free, so that a word is
// not blamed for a doubt about where bunsetsu end.
func (s *scorer) Boundary(left, right int32) (join, split int32) {
	var keys [3]Key
	cost := boundaryFactor * s.Costs.Sum(PartKeys(keys[:0], &s.traits[left], &s.traits[right]))
	return max(-cost, 0), max(cost, 0)
}

// Arcs implements score.Scorer. In syntax a dependent's likeliest head is free, for the same
// reason. What tells homophones apart is how well the two cores go together.
func (s *scorer) Arcs(bunsetsu []score.Bunsetsu, costs []int32) {
	if s.layers != AllLayers {
		return
	}
	s.describe(bunsetsu)
	n := len(bunsetsu)
	for d := range bunsetsu {
		dependent, first := &s.candidates[d], d+1
		for first < n && bunsetsu[first].Start < bunsetsu[d].End {
			first++
		}
		for h := first; h < n; h++ {
			distance := 1
			if bunsetsu[h].Start > bunsetsu[first].Start {
				distance = max(s.candidates[h].rank-s.candidates[first].rank, 1) + 1
			}
			s.keys = AttachKeys(s.keys, &dependent.Bunsetsu, &s.candidates[h].Bunsetsu, distance)
			s.keyEnds = append(s.keyEnds, len(s.keys))
		}
		least := int32(math.MaxInt32)
		s.sumKeys(func(i int, sum int32) { costs[(first+i)*n+d], least = sum, min(least, sum) })

		s.arcs = s.arcs[:0]
		for h := first; h < n; h++ {
			cost, head := &costs[h*n+d], &s.candidates[h]
			isLikely := *cost-least <= unlikelyHead
			if *cost = (*cost-least)/syntaxShare + arcCost; isLikely {
				*cost += s.vectorCost(PairTerm, dependent.Pair(&head.Ends))
				s.keys = PairKeys(s.keys, &dependent.Bunsetsu, &head.Bunsetsu)
				s.keyEnds, s.arcs = append(s.keyEnds, len(s.keys)), append(s.arcs, int32(h*n+d))
			}
		}
		s.sumKeys(func(i int, sum int32) { costs[s.arcs[i]] += sum })
	}
}

func (s *scorer) describe(bunsetsu []score.Bunsetsu) {
	s.candidates = s.candidates[:0]
	rank, bestEnd := 0, int32(0)
	for i, b := range bunsetsu {
		for j := i; b.Start >= bestEnd && j < len(bunsetsu) && bunsetsu[j].Start == b.Start; j++ {
			if bunsetsu[j].Best {
				rank, bestEnd = rank+1, bunsetsu[j].End
			}
		}
		c := candidate{rank: rank}
		for _, word := range b.Words {
			c.Add(&s.traits[word])
		}
		c.Ends = s.Vectors.Ends(&c.Bunsetsu)
		s.candidates = append(s.candidates, c)
	}
}
