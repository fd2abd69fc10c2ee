package extglr

import (
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/table"
)

// This file prices the arcs of a head-final layer, and bounds their reach.
//
// The layer reads its feed in windows of at most Reach bunsetsu. All arcs in a
// window are priced at once. Where a window ends before the sentence does, only
// the stack that joins all the text so far survives, and its head is the first
// candidate of the next window. So time and memory are linear in the sentence.

const noHead = -1

// heads is the current window. A tree's head is an index into candidates.
type heads struct {
	start, end int32 // gaps
	final      bool  // it ends with the sentence
	firstTree  int32
	lastTree   int32   // the one tree that may end a window before the sentence ends
	candidate  []int32 // of each tree of the feed from firstTree on, or noHead
	candidates []score.Bunsetsu
	trees      []int32 // the cheapest tree of each candidate
	words      []int32
	costs      []int32
	firstNode  forest.ID // that the window adds to the forest

	// paths holds the cheapest paths through the feed's gaps.
	paths    []path
	walked   int32    // the last meet that paths reach
	byStart  []uint64 // positions and trees
	bestPath []int32
	stack    []forest.ID
	roots    []forest.ID
}

// path is the cheapest trees into a gap and out of it.
type path struct {
	forward, backward int64
	in, out           int32
}

func (h *heads) reset() {
	h.start, h.end, h.final, h.walked = 0, -1, false, 0
	h.paths = append(h.paths[:0], path{in: -1})
}

func (h *heads) candidateOf(tree int32) int32 {
	if i := uint(tree - h.firstTree); i < uint(len(h.candidate)) {
		return h.candidate[i]
	}
	return noHead
}

func (h *heads) arc(dependent, head int32) int32 {
	return h.costs[int(head)*len(h.candidates)+int(dependent)]
}

// openWindow prices the next window, if the feed has all of it.
func (l *layer) openWindow() bool {
	h := &l.heads
	l.findPaths()
	start := max(h.end, 0)
	end, final := l.windowEnd(start)
	if end <= start && !final {
		return false
	}
	h.start, h.end, h.final = start, end, final
	h.firstNode = forest.ID(len(l.w.forest.Nodes))
	l.listCandidates()
	n := len(h.candidates)
	if size := int64(n) * int64(n); size > checkEvery && !l.w.checkWith(size) {
		return false
	}
	h.costs = append(h.costs[:0], make([]int32, n*n)...)
	if l.w.scorer != nil && n > 1 {
		l.w.scorer.Arcs(h.candidates, h.costs)
	}
	for _, arc := range l.w.request.Arcs {
		h.fixArc(arc)
	}
	return true
}

// findPaths extends the cheapest paths over what the feed has gained.
func (l *layer) findPaths() {
	h, in := &l.heads, &l.in
	if h.walked >= in.ready {
		return
	}
	for len(h.paths) < len(in.gaps) {
		h.paths = append(h.paths, path{forward: unreached, in: -1})
	}
	for at := h.walked; at < in.ready; at++ {
		h.paths[at].backward, h.paths[at].out = unreached, -1
	}
	first := in.gaps[h.walked].first
	trees := in.trees[first:]
	costOf := func(t *lookahead) int64 { return l.w.forest.Nodes[t.node].Cost + int64(t.cost) }
	for i := range trees {
		if t := &trees[i]; t.symbol != table.End {
			if cost := h.paths[t.from].forward + costOf(t); cost < h.paths[t.to].forward {
				h.paths[t.to].forward, h.paths[t.to].in = cost, first+int32(i)
			}
		}
	}
	for i := len(trees) - 1; i >= 0; i-- {
		t := &trees[i]
		cost := costOf(t)
		if t.symbol != table.End {
			cost += h.paths[t.to].backward
		}
		if from := &h.paths[t.from]; cost <= from.backward {
			from.backward, from.out = cost, first+int32(i)
		}
	}
	h.walked = in.ready
}

// windowEnd follows the cheapest path from start. If the sentence goes on past
// the reach, it picks the likeliest end of a sentence in the second half.
func (l *layer) windowEnd(start int32) (end int32, final bool) {
	h, in := &l.heads, &l.in
	end = start
	best := int32(conntable.Forbidden)
	for at, count := start, 0; at < in.ready && h.paths[at].out >= 0; count++ {
		t := &in.trees[h.paths[at].out]
		if t.symbol == table.End {
			break
		}
		if count >= l.reach && l.reach > 0 && end > start {
			return end, false
		}
		at = t.to
		cost := l.ConnectCost.Cost(int(l.w.table.Symbols[t.symbol].Terminal), 0)
		if 2*count >= l.reach-1 && cost <= best && !l.underFixedArc(in.gaps[at].position) {
			end, best = at, cost
		}
	}
	if in.closed {
		return int32(len(in.gaps) - 1), true
	}
	return start, false
}

// underFixedArc reports whether a fixed arc passes over the bunsetsu that ends at position.
func (l *layer) underFixedArc(position int32) bool {
	return slices.ContainsFunc(l.w.request.Arcs, func(arc run.FixedArc) bool {
		return arc.Dependent.End < position && position <= arc.Head.Start
	})
}

// listCandidates gives the window's trees their heads. Trees that differ only
// in what came before them are one candidate.
func (l *layer) listCandidates() {
	h, in := &l.heads, &l.in
	carried, lastIn := int32(-1), int32(-1)
	if h.start > 0 {
		carried = h.lastTree
	}
	h.candidate, h.candidates, h.trees, h.words = h.candidate[:0], h.candidates[:0], h.trees[:0], h.words[:0]
	h.firstTree = in.gaps[h.start].first
	end := int32(len(in.trees))
	if !h.final {
		end = in.gaps[h.end].first
		for at := h.start; at != h.end; at = in.trees[lastIn].to {
			lastIn = h.paths[at].out
		}
	}
	h.lastTree = lastIn
	if carried >= 0 {
		l.addCandidate(carried, 0)
	}
	h.byStart = h.byStart[:0]
	for i := h.firstTree; i < end; i++ {
		h.candidate = append(h.candidate, noHead)
		if t := &in.trees[i]; t.symbol != table.End && (h.final || t.to < h.end || i == lastIn) {
			h.byStart = append(h.byStart, uint64(in.gaps[t.from].position)<<32|uint64(i))
		}
	}
	l.thinOut(end)
	slices.Sort(h.byStart)
	sameStart := 0
	for i, key := range h.byStart {
		if i == 0 || key>>32 != h.byStart[i-1]>>32 {
			sameStart = len(h.candidates)
		}
		h.candidate[int32(key)-h.firstTree] = l.addCandidate(int32(key), sameStart)
	}
	l.linkCandidates(carried >= 0)
}

// addCandidate returns the candidate for a tree, which may be one from sameStart on.
func (l *layer) addCandidate(tree int32, sameStart int) int32 {
	h, t := &l.heads, &l.in.trees[tree]
	firstWord := len(h.words)
	h.words = l.w.forest.Leaves(t.node, &h.stack, h.words)
	words := h.words[firstWord:]
	for i := sameStart; i < len(h.candidates); i++ {
		if other := &l.in.trees[h.trees[i]]; other.symbol == t.symbol && slices.Equal(h.candidates[i].Words, words) {
			if l.through(t) < l.through(other) {
				h.trees[i] = tree
			}
			h.words = h.words[:firstWord]
			return int32(i)
		}
	}
	start := words[0]
	if l.w.words != nil {
		start = l.w.words.Lattice().Words[start].Start
	}
	h.candidates = append(h.candidates, score.Bunsetsu{Words: words, Start: start, End: l.in.gaps[t.to].position})
	h.trees = append(h.trees, tree)
	return int32(len(h.candidates) - 1)
}

// through returns the cost of the cheapest path through a tree, up to the next meet.
func (l *layer) through(t *lookahead) int64 {
	cost := l.heads.paths[t.from].forward + l.w.forest.Nodes[t.node].Cost + int64(t.cost)
	return cost + l.heads.paths[t.to].backward
}

func (l *layer) linkCandidates(carries bool) {
	h := &l.heads
	for i := range h.candidates {
		c, t := &h.candidates[i], &l.in.trees[h.trees[i]]
		c.Prev, c.Next = h.candidateOf(h.paths[t.from].in), score.None
		if t.to < l.in.ready {
			c.Next = h.candidateOf(h.paths[t.to].out)
		}
		if carries && t.from == h.start {
			c.Prev = 0
		}
	}
	previous := int32(score.None)
	if carries {
		previous, h.candidates[0].Best = 0, true
	}
	for tree := h.paths[h.start].out; h.candidateOf(tree) != noHead; tree = h.paths[l.in.trees[tree].to].out {
		id := h.candidateOf(tree)
		h.candidates[id].Best, h.candidates[id].Prev, h.candidates[id].Next = true, previous, score.None
		if previous != score.None {
			h.candidates[previous].Next = id
		}
		previous = id
	}
}

// fixArc forbids every other head for the arc's dependent.
func (h *heads) fixArc(arc run.FixedArc) {
	for d, dependent := range h.candidates {
		if (run.Span{Start: dependent.Start, End: dependent.End}) != arc.Dependent {
			continue
		}
		for i, head := range h.candidates {
			if (run.Span{Start: head.Start, End: head.End}) != arc.Head {
				h.costs[i*len(h.candidates)+d] = conntable.Forbidden
			}
		}
	}
}

// closeWindow keeps, of the current stage, the edges that reach the start of
// the sentence, and forgets the rest of the window.
func (l *layer) closeWindow() {
	h, s := &l.heads, &l.analysis
	const opening = 1 // the twin of the first stage
	top := s.stages[s.current()]
	kept := slices.DeleteFunc(s.edges[top.edges:], func(e edge) bool { return e.from != opening })
	h.roots = h.roots[:0]
	for _, e := range kept {
		h.roots = append(h.roots, e.node)
	}
	if !l.w.request.Packed {
		l.w.forest.Sweep(h.firstNode, h.roots, &h.stack)
		l.w.empties.reset()
	}
	for i := range kept {
		kept[i].node, kept[i].head = h.roots[i], 0
	}
	s.edges = append(s.edges[:0], kept...)
	s.nodes = append(s.nodes[:s.stages[opening].nodesEnd], s.nodes[top.nodes:]...)
	top.edges, top.nodes, top.nodesEnd = 0, s.stages[opening].nodesEnd, int32(len(s.nodes))
	s.stages = append(s.stages[:opening+1], top)
}
