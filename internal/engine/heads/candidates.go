package heads

// This file turns a window's lookahead trees into the bunsetsu that a model sees:
// in order of their start, and each with its neighbours on its cheapest path.

import (
	"slices"

	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/engine/score"
)

// listing is a tree below its position, so that plain integers sort by both.
type listing uint64

func newListing(position int32, tree lookahead.TreeID) listing {
	return listing(position)<<32 | listing(tree)
}
func (l listing) position() int32        { return int32(l >> 32) }
func (l listing) tree() lookahead.TreeID { return lookahead.TreeID(l) }

// listCandidates gives the window's trees their heads. Trees that differ only
// in what came before them are one candidate.
func (h *Window) listCandidates() {
	in := h.in
	h.Candidates, h.bunsetsu, h.cheapest, h.words = h.Candidates[:0], h.bunsetsu[:0], h.cheapest[:0], h.words[:0]
	if h.Carries() {
		h.addCandidate(h.lastTree, Carried)
	}
	h.FirstTree, h.lastTree = in.Gaps[h.Start].First, lookahead.NoTree
	endTree := in.NextTree()
	if !h.Final {
		endTree = in.Gaps[h.End].First
		for at := h.Start; at != h.End; at = in.Trees[h.lastTree].To {
			h.lastTree = h.paths.At[at].Out
		}
	}

	h.listed = h.listed[:0]
	for id := h.FirstTree; id < endTree; id++ {
		h.Candidates = append(h.Candidates, None)
		t := &in.Trees[id]
		if fits := h.Final || t.To < h.End || id == h.lastTree; fits && !t.IsEnd() {
			h.listed = append(h.listed, newListing(in.Gaps[t.From].Position, id))
		}
	}
	h.thinOut(endTree)
	slices.Sort(h.listed)
	var sameStart Candidate
	for i, l := range h.listed {
		if i == 0 || l.position() != h.listed[i-1].position() {
			sameStart = Candidate(len(h.bunsetsu))
		}
		h.Candidates[l.tree()-h.FirstTree] = h.addCandidate(l.tree(), sameStart)
	}
	h.count = len(h.bunsetsu)
	h.linkNeighbours()
	h.markBestPath()
}

// addCandidate returns the candidate for a tree, which may be one from sameStart on.
func (h *Window) addCandidate(id lookahead.TreeID, sameStart Candidate) Candidate {
	t, f := &h.in.Trees[id], &h.w.Forest
	firstWord := len(h.words)
	h.words = f.Leaves(t.Node, &h.stack, h.words)
	words := h.words[firstWord:]
	for c := sameStart; int(c) < len(h.bunsetsu); c++ {
		if other := &h.in.Trees[h.cheapest[c]]; other.Symbol == t.Symbol && slices.Equal(h.bunsetsu[c].Words, words) {
			if h.paths.Through(t, f) < h.paths.Through(other, f) {
				h.cheapest[c] = id
			}
			h.words = h.words[:firstWord]
			return c
		}
	}
	start := words[0] // a rune, unless there is a dictionary
	if h.w.Words != nil {
		start = h.w.Words.Lattice().Words[start].Start
	}
	h.bunsetsu = append(h.bunsetsu, score.Bunsetsu{Words: words, Start: start, End: h.in.Gaps[t.To].Position})
	h.cheapest = append(h.cheapest, id)
	return Candidate(len(h.bunsetsu) - 1)
}

func (h *Window) linkNeighbours() {
	for c, id := range h.cheapest {
		t := &h.in.Trees[id]
		previous, next := h.Of(h.paths.At[t.From].In), None
		if h.Carries() && t.From == h.Start {
			previous = Carried
		}
		if t.To < h.in.Ready {
			next = h.Of(h.paths.At[t.To].Out)
		}
		h.bunsetsu[c].Prev, h.bunsetsu[c].Next = int32(previous), int32(next)
	}
}

// markBestPath also makes its candidates one another's neighbours, whatever ties.
func (h *Window) markBestPath() {
	previous := None
	if h.Carries() {
		previous, h.bunsetsu[Carried].Best = Carried, true
	}
	for id := h.paths.At[h.Start].Out; h.Of(id) != None; id = h.paths.At[h.in.Trees[id].To].Out {
		c := h.Of(id)
		h.bunsetsu[c].Best, h.bunsetsu[c].Prev, h.bunsetsu[c].Next = true, int32(previous), score.None
		if previous != None {
			h.bunsetsu[previous].Next = int32(c)
		}
		previous = c
	}
}
