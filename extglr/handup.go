package extglr

import (
	"math"
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
)

// This file hands a layer's finished trees to the layer above.
//
// It does so at a meet: a gap that every live path passes through. What lies
// before a meet cannot change, so the result is the same whether the text comes
// whole or a character at a time. A tree goes up if the best path through it is
// within the beam of the best path.

const noGap = math.MaxInt32

// handedUp is the lattice of trees that a layer has finished.
type handedUp struct {
	gaps  []handedGap
	trees []lookahead // since the last meet, in order of the gap they end at
	ends  []lookahead
	// forwards[i] is the cost of the cheapest path that ends with trees[i].
	forwards []int64
	met      int32 // the last meet
	counts   []int32
}

type handedGap struct {
	gap
	forward int64
	// slack is how much the best path through it costs more than the best path.
	slack int64
	above int32 // its number in the feed above
}

func (h *handedUp) reset() {
	h.gaps, h.trees, h.ends, h.forwards = h.gaps[:0], h.trees[:0], h.ends[:0], h.forwards[:0]
	h.met = 0
}

// handUp records a tree that started in the entry row and ends at the current stage.
func (l *layer) handUp(e *edge, from *stage) {
	l.handed.add(lookahead{from: from.above, symbol: e.symbol, node: e.node}, from.forward+e.cost)
}

func (h *handedUp) add(t lookahead, forward int64) {
	h.forwards = append(h.forwards[:len(h.trees)], forward)
	h.trees = append(h.trees, t)
}

// cheapest returns the cost of the best path that ends with one of the trees from first on.
func (h *handedUp) cheapest(first int) int64 {
	cost := int64(unreached)
	for i := first; i < len(h.trees); i++ {
		cost = min(cost, h.forwards[i])
	}
	return cost
}

// addGap adds the gap at which the trees from first on end.
func (h *handedUp) addGap(g gap, first int, forward int64) int32 {
	id := int32(len(h.gaps))
	h.gaps = append(h.gaps, handedGap{gap: g, forward: forward})
	for i := first; i < len(h.trees); i++ {
		h.trees[i].to = id
	}
	return id
}

// finish hands up all that is left of a sentence.
func (l *layer) finish(out *feed) {
	h := &l.handed
	out.closed = true
	if len(h.gaps) == 0 {
		return
	}
	slack := int64(unreached)
	if l.w.diagnosing {
		slack = 0 // dead ends show how far the layer above gets
	}
	h.setSlack(slack)
	best := int64(unreached)
	for _, end := range h.ends {
		best = min(best, h.gaps[end.from].forward+int64(end.cost))
	}
	for _, end := range h.ends {
		g := &h.gaps[end.from]
		g.slack = g.forward + int64(end.cost) - best
	}
	h.spreadSlack(len(h.trees))
	h.deliver(out, int32(len(h.gaps)-1), len(h.trees), l.beam)
	out.seal()
	h.appendEnd(out, int32(len(h.gaps)-1), l.beam)
}

// handUpToMeet hands up what is decided while the sentence goes on.
func (l *layer) handUpToMeet(out *feed) {
	h := &l.handed
	// Any gap that a live stack reaches down to may yet be on the best path.
	oldest := min(int32(len(h.gaps)-1), l.oldestLive())
	for _, end := range h.ends {
		oldest = min(oldest, end.from)
	}
	if oldest <= h.met {
		return
	}
	h.setSlack(unreached)
	for g := oldest; g < int32(len(h.gaps)); g++ {
		h.gaps[g].slack = 0
	}
	h.spreadSlack(len(h.trees))
	// meet falls to the start of each kept tree that passes it or ends at it.
	meet, count := oldest, len(h.trees)
	for ; count > 0 && h.trees[count-1].to > meet; count-- {
		if h.within(count-1, l.beam) {
			meet = min(meet, h.trees[count-1].from)
		}
	}
	if meet > h.met {
		h.setSlack(unreached)
		h.gaps[meet].slack = 0
		h.spreadSlack(count)
		h.deliver(out, meet, count, l.beam)
	}
}

func (l *layer) oldestLive() int32 {
	if l.special {
		return l.sequence.oldest(l.entered)
	}
	oldest := int32(noGap)
	for _, first := range l.arrivals[l.entered:] {
		for id := first; id != 0; id = l.shifted[id].next {
			oldest = min(oldest, l.analysis.stages[l.shifted[id].from].oldest)
		}
	}
	return oldest
}

func (h *handedUp) setSlack(slack int64) {
	for i := range h.gaps[h.met:] {
		h.gaps[int(h.met)+i].slack = slack
	}
}

// spreadSlack is the backward pass over the first count trees.
func (h *handedUp) spreadSlack(count int) {
	for i := count - 1; i >= 0; i-- {
		if from := h.trees[i].from; from >= h.met {
			h.gaps[from].slack = min(h.gaps[from].slack, h.slackOf(i))
		}
	}
}

func (h *handedUp) slackOf(tree int) int64 {
	to := &h.gaps[h.trees[tree].to]
	return to.slack + h.forwards[tree] - to.forward
}

func (h *handedUp) within(tree int, beam int64) bool {
	return h.trees[tree].from >= h.met && h.slackOf(tree) <= min(beam, unreached-1)
}

// deliver moves those of the first count trees that are within the beam to
// out, with the gaps up to last, all of which but last become ready.
func (h *handedUp) deliver(out *feed, last int32, count int, beam int64) {
	beam = min(beam, unreached-1)
	if len(out.gaps) == 0 {
		out.gaps = append(out.gaps, h.gaps[0].gap)
	}
	// A counting sort by the gap where they start.
	h.counts = append(h.counts[:0], make([]int32, last-h.met+1)...)
	counts := h.counts
	for i := range count {
		if h.within(i, beam) {
			counts[h.trees[i].from-h.met]++
		}
	}
	for id := h.met; id <= last; id++ {
		g := &h.gaps[id]
		if id > h.met {
			if g.slack > beam && id < last {
				continue
			}
			g.above = int32(len(out.gaps))
			out.gaps = append(out.gaps, g.gap)
		}
		if id < last {
			out.seal()
			first, n := len(out.trees), int(counts[id-h.met])
			out.trees, counts[id-h.met] = slices.Grow(out.trees, n)[:first+n], int32(first)
			h.appendEnd(out, id, beam)
		}
	}
	for i, t := range h.trees[:count] {
		if h.within(i, beam) {
			slot := &counts[t.from-h.met]
			t.from, t.to = h.gaps[t.from].above, h.gaps[t.to].above
			out.trees[*slot] = t
			*slot++
		}
	}
	h.trees = slices.Delete(h.trees, 0, count)
	h.forwards = slices.Delete(h.forwards, 0, count)
	h.met = last
}

// appendEnd adds the end of the sentence to the gap just sealed, if it may come there.
func (h *handedUp) appendEnd(out *feed, id int32, beam int64) {
	if len(h.ends) == 0 || id < h.ends[0].from {
		return
	}
	for _, end := range h.ends {
		if g := &h.gaps[id]; end.from == id && g.slack <= beam {
			end.from = g.above
			out.trees = append(out.trees, end)
		}
	}
}

// accept packs the trees of the start symbol that the top layer finished before
// the end of the sentence into the root of the forest.
func (l *layer) accept() {
	w := l.w
	root := forest.Node{Cost: unreached, Label: forest.Top}
	add := func(node forest.ID, end lookahead) {
		cost := w.forest.Nodes[node].Cost + int64(end.cost)
		if cost < root.Cost {
			root.Cost, root.Left = cost, node
		}
		if w.request.Packed {
			root.Ways = w.addWay(root.Ways, 0, node, forest.None, cost)
		}
	}
	for _, end := range l.handed.ends {
		for _, t := range l.handed.trees {
			if t.to == end.from {
				add(t.node, end)
			}
		}
		if end.from == 0 && w.table.Symbols[w.table.Start].Nullable {
			for _, empty := range w.empties.trees(w.table.Start) {
				add(empty.node, end)
			}
		}
	}
	if root.Left != forest.None {
		w.forest.Root = w.forest.Add(root)
	}
}
