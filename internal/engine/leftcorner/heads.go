package leftcorner

// The arcs of a head-final layer. The whole sentence is priced at once, whatever
// the layer's reach.

import (
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/table"
)

const noHead = score.None

// heads is the candidate bunsetsu of a sentence. The zero value has none.
type heads struct {
	ofWord     [][]int32 // by gap, and by word there
	candidates []score.Bunsetsu
	costs      []int32 // as a score.Scorer sets them
}

func (h *heads) of(gap int32, word int) int32 {
	if h.ofWord == nil {
		return noHead
	}
	return h.ofWord[gap][word]
}

// attach gives p the head of its right part, on which that of its left depends.
func (h *heads) attach(p, left, right *part) bool {
	if p.head = right.head; right.head == noHead {
		p.head = left.head
	} else if left.head != noHead {
		arc := h.costs[int(right.head)*len(h.candidates)+int(left.head)]
		p.cost += int64(arc)
		return arc != conntable.Forbidden
	}
	return true
}

func (w *Worker) priceArcs(in lattice) heads {
	h := w.listCandidates(in)
	n := len(h.candidates)
	if w.entries += int64(n) * int64(n) / entryWeight; !w.check() {
		return heads{}
	}
	h.costs = make([]int32, n*n)
	if w.scorer != nil && n > 1 {
		h.findNeighbours(in)
		w.scorer.Arcs(h.candidates, h.costs)
	}
	for _, arc := range w.request.Arcs {
		for i := range h.costs {
			if spanOf(h.candidates[i%n]) == arc.Dependent && spanOf(h.candidates[i/n]) != arc.Head {
				h.costs[i] = conntable.Forbidden
			}
		}
	}
	return h
}

func spanOf(b score.Bunsetsu) run.Span { return run.Span{Start: b.Start, End: b.End} }

// listCandidates makes one candidate of the words that differ only in what came before.
func (w *Worker) listCandidates(in lattice) heads {
	h := heads{ofWord: make([][]int32, len(in))}
	var symbols []table.Label
	var stack []forest.ID
	sameStart := 0
	for at, g := range in {
		if at > 0 && g.position != in[at-1].position {
			sameStart = len(symbols)
		}
		h.ofWord[at] = slices.Repeat([]int32{noHead}, len(g.words))
		for i, next := range g.words {
			if next.symbol == table.End {
				continue
			}
			leaves := w.forest.Leaves(next.node, &stack, nil)
			id := sameStart
			for id < len(symbols) && (symbols[id] != next.symbol || !slices.Equal(h.candidates[id].Words, leaves)) {
				id++
			}
			if h.ofWord[at][i] = int32(id); id < len(symbols) {
				continue
			}
			start := leaves[0]
			if w.words != nil {
				start = w.words.Lattice().Words[start].Start
			}
			symbols = append(symbols, next.symbol)
			h.candidates = append(h.candidates, score.Bunsetsu{Words: leaves, Start: start, End: in[next.to].position})
		}
	}
	return h
}

// findNeighbours tells each candidate of the cheapest path through it.
func (h *heads) findNeighbours(in lattice) {
	forward, backward := in.paths()
	before := slices.Repeat([]int32{noHead}, len(in)) // the last candidate on the cheapest path to a gap
	first := make([]int, len(in))                     // the first word on the cheapest path from it
	for at, g := range in {
		first[at] = slices.IndexFunc(g.words, func(next word) bool { return next.toEnd(backward) == backward[at] })
		for i, next := range g.words {
			if next.symbol != table.End && before[next.to] == noHead && forward[at]+next.cost == forward[next.to] {
				before[next.to] = h.ofWord[at][i]
			}
		}
	}
	cheapest := slices.Repeat([]int64{unreached}, len(h.candidates))
	for at, g := range in {
		for i, id := range h.ofWord[at] {
			next := g.words[i]
			if through := forward[at] + next.toEnd(backward); id != noHead && through < cheapest[id] {
				cheapest[id] = through
				h.candidates[id].Prev, h.candidates[id].Next = before[at], h.ofWord[next.to][first[next.to]]
			}
		}
	}
	for at, previous := int32(0), int32(noHead); h.ofWord[at][first[at]] != noHead; {
		id, next := h.ofWord[at][first[at]], in[at].words[first[at]].to
		best := &h.candidates[id]
		best.Best, best.Prev, best.Next = true, previous, h.ofWord[next][first[next]]
		at, previous = next, id
	}
}
