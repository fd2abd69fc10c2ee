package kana

// This file lists different texts from the cheapest. The engine's forest holds
// each text under a great many trees, so the search is over the lattice of words
// instead. It is an A* search, with the exact cost of the rest of each path, that
// passes a word once for each text that leads to it.

import (
	"cmp"
	"container/heap"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/engine/score"
)

// maxPaths bounds the memory of one search.
const maxPaths = 1 << 22

// search is a lattice whose links have the model's costs.
type search struct {
	*Converter
	*lattice.Lattice
	text       chars.Text
	start, end int32   // the runes that must make one bunsetsu, if any
	ignored    []bool  // by rune, if not nil: its text does not tell paths apart
	firstLink  []int   // by word, and one more
	rest       []int64 // by word: the cost of the cheapest way on from it
	paths      []path
	queue      []int32 // a heap of paths
}

// path is a way from the start of the sentence to a word.
type path struct {
	cost, bound    int64 // so far, and of its cheapest completion
	text           uint64
	word, previous int32
}

// ranked is a whole path, with words of some type.
type ranked[W any] struct {
	words []W
	cost  int64
}

// rank returns up to n paths that differ in their text, or only in
// that of one clause if it is not empty.
func (c *Converter) rank(
	ctx context.Context, reading string, choices []Clause, only Clause, beam int32, n int,
) ([]ranked[placed], error) {
	s := &search{Converter: c}
	s.text.Set(chars.Normalized, reading)
	if err := s.build(reading, choices, beam, only != Clause{}); err != nil {
		return nil, err
	}
	s.start, s.end = s.runeAt(only.Start), s.runeAt(only.End)
	s.ignored = make([]bool, len(s.text.Runes))
	for at := range int32(len(s.ignored)) {
		s.ignored[at] = s.end > 0 && (at < s.start || at >= s.end)
	}
	for _, choice := range choices {
		for at := s.runeAt(choice.Start); choice.Text != "" && at < s.runeAt(choice.End); at++ {
			s.ignored[at] = true
		}
	}
	s.price()
	paths, err := s.list(ctx, n)
	lists := make([]ranked[placed], len(paths))
	for i, p := range paths {
		lists[i].cost = p.cost
		for _, word := range p.words {
			w := &s.Words[word]
			word := placed{w.Entry, int(s.text.Offsets[w.Start]), int(s.text.Offsets[w.End])}
			lists[i].words = append(lists[i].words, word)
		}
	}
	return lists, err
}

func (s *search) runeAt(offset int) int32 {
	at, _ := s.text.RuneAt(offset)
	return int32(at)
}

func (s *search) build(reading string, choices []Clause, beam int32, withRare bool) error {
	for _, choice := range choices {
		for _, offset := range [...]int{choice.Start, choice.End} {
			at := s.runeAt(offset)
			if int(s.text.Offsets[at]) != offset {
				return fmt.Errorf("a clause names byte %d, which is inside a character", offset)
			}
			if int(at) < len(s.text.Flags) {
				s.text.Flags[at] |= chars.WordStart
			}
		}
	}
	options := lattice.Options{Beam: beam}
	if !withRare {
		options.Keep = s.isSearched
	}
	for _, w := range s.fixWords(s.spellAll(reading, choices)) {
		options.Fixed = append(options.Fixed, lattice.FixedWord{
			Start: s.runeAt(w.Start), End: s.runeAt(w.End), Pattern: w.Pattern,
		})
	}
	b := new(lattice.Builder)
	b.Reset(s.analyzer.Lexicon, &s.text, options)
	b.Finish()
	if s.Lattice = &b.Lattice; s.Failed {
		return analysis.ErrUnsatisfiable
	}
	return nil
}

// price adds the model's costs to the links, and finds the cheapest way on from each word.
func (s *search) price() {
	scorer, pooled := s.scorers.Get().(score.Scorer)
	if !pooled {
		scorer = s.analyzer.NewScorer()
	}
	defer s.scorers.Put(scorer)
	scorer.Begin(&s.text, s.Lattice)
	s.firstLink, s.rest = make([]int, len(s.Words)+1), make([]int64, len(s.Words))
	for i := range len(s.Words) - 1 {
		s.rest[i] = math.MaxInt64 / 2
	}
	s.firstLink[len(s.Words)-1], s.firstLink[len(s.Words)] = len(s.Links), len(s.Links)
	for i := len(s.Links) - 1; i >= 0; i-- {
		link := &s.Links[i]
		link.Cost += scorer.Link(link.From, link.To)
		if at := s.Words[link.To].Start; s.start < at && at < s.end {
			join, _ := scorer.Boundary(link.From, link.To)
			link.Cost += join
		}
		s.firstLink[link.From], s.rest[link.From] = i, min(s.rest[link.From], int64(link.Cost)+s.rest[link.To])
	}
}

func (s *search) list(ctx context.Context, n int) (lists []ranked[int32], err error) {
	type visit struct {
		word int32
		text uint64
	}
	visited := map[visit]bool{}
	s.paths, s.queue = []path{{}}, []int32{0}
	for len(s.queue) > 0 && len(lists) < n && len(s.paths) < maxPaths {
		id := s.queue[0]
		heap.Pop(s)
		p := s.paths[id]
		if visited[visit{p.word, p.text}] {
			continue
		}
		visited[visit{p.word, p.text}] = true
		if int(p.word) == len(s.Words)-1 {
			lists = append(lists, ranked[int32]{s.wordsOf(p), p.cost})
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
		for _, link := range s.Links[s.firstLink[p.word]:s.firstLink[p.word+1]] {
			cost := p.cost + int64(link.Cost)
			s.paths = append(s.paths, path{
				cost, cost + s.rest[link.To], s.extend(p.text, link.To), link.To, id,
			})
			s.queue = append(s.queue, int32(len(s.paths)-1))
			heap.Fix(s, len(s.queue)-1)
		}
	}
	return lists, ctx.Err()
}

// extend returns the hash of a text with a word's added.
func (s *search) extend(hash uint64, word int32) uint64 {
	w := &s.Words[word]
	if w.Entry == lattice.NoEntry || s.ignored != nil && s.ignored[w.Start] {
		return hash
	}
	const prime = 0x100000001B3
	for _, r := range s.Write(w.Entry, string(s.Spelling(s.text.Runes, word).Word())) {
		hash = (hash + uint64(r)) * prime
	}
	return hash
}

func (s *search) wordsOf(last path) (words []int32) {
	for p := s.paths[last.previous]; p.word != 0; p = s.paths[p.previous] {
		words = append(words, p.word)
	}
	slices.Reverse(words)
	return words
}

// Len, Less, Swap, Push and Pop make a heap of the queue. Of equals the newest is first, to finish sooner.
func (s *search) Len() int { return len(s.queue) }
func (s *search) Less(i, j int) bool {
	a, b := s.queue[i], s.queue[j]
	return cmp.Or(cmp.Compare(s.paths[a].bound, s.paths[b].bound), cmp.Compare(b, a)) < 0
}
func (s *search) Swap(i, j int) { s.queue[i], s.queue[j] = s.queue[j], s.queue[i] }
func (s *search) Push(id any)   { s.queue = append(s.queue, id.(int32)) }
func (s *search) Pop() any      { s.queue = s.queue[:len(s.queue)-1]; return nil }
