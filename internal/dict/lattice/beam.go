package lattice

// This file decides which nodes to hand up. A link's regret is how much dearer
// it makes the path to its second word than the cheapest; a path costs the best
// path's cost plus the sum of its regrets. So a walk back from the end, adding
// regrets, finds each node's slack: what the best path through it loses.
//
// Before the end is known, the walk starts from every node that may yet be
// continued, each with no slack, which keeps all that any ending would keep. A
// convergence point is a kept node that no other overlaps. Every kept path goes
// through it, so the slacks before it are final, whatever follows.

import (
	"math"
	"slices"
)

const dropped = math.MaxInt64

// patience is how many nodes and runes may be undecided before the searches
// for convergence are spaced out, to keep their total time linear.
const patience = 256

// progress grows with the work of the forward pass.
func (b *Builder) progress() int { return len(b.nodes) + int(b.position) }

func (b *Builder) beam() int64 {
	if b.options.Beam < 0 {
		return dropped - 1
	}
	return int64(b.options.Beam)
}

// prune walks back from the given node, or from the frontier if that is
// noNode. It fills b.slack, and b.kept with the nodes in the beam, in order.
func (b *Builder) prune(last int32) {
	nodes, beam := b.nodes, b.beam()
	b.slack = slices.Grow(b.slack[:0], len(nodes))[:len(nodes)]
	slack, kept := b.slack, b.kept[:0]
	for i := range slack {
		slack[i] = dropped
	}
	if last != noNode {
		slack[last] = 0
	} else {
		for _, i := range b.arriving[b.position : b.reach+1] {
			for ; i != noNode; i = nodes[i].sibling {
				slack[i] = 0
			}
		}
	}
	for to := int32(len(nodes) - 1); to > anchor; to-- {
		if slack[to] == dropped {
			continue
		}
		kept = append(kept, to)
		n := &nodes[to]
		if beam == 0 {
			slack[n.prev] = 0
			continue
		}
		row := b.Lexicon.Row(n.left)
		base := slack[to] - nodes[n.prev].cost - int64(row[nodes[n.prev].right])
		for from := b.arriving[n.start]; from != noNode; from = nodes[from].sibling {
			if s := base + nodes[from].cost + int64(row[nodes[from].right]); s <= beam {
				slack[from] = min(slack[from], s)
			}
		}
	}
	kept = append(kept, anchor)
	slices.Reverse(kept)
	b.kept = kept
}

// handUpDecided hands up everything as far as the last convergence point, and drops the
// nodes that can no longer matter.
func (b *Builder) handUpDecided() {
	b.prune(noNode)
	point, covered := 0, int32(0)
	for k, i := range b.kept {
		n := &b.nodes[i]
		if covered <= n.start && (k+1 == len(b.kept) || n.end <= b.nodes[b.kept[k+1]].start) {
			point = k
		}
		covered = max(covered, n.end)
	}
	if b.options.Beam == 0 {
		b.handUpPath(b.kept[point])
	} else {
		b.handUp(b.kept[:point+1])
	}
	b.compact(b.kept[point:])

	b.nextLook = 0
	if undecided := len(b.nodes) + int(b.reach-b.nodes[anchor].end); undecided > patience {
		b.nextLook = b.progress() + undecided
	}
}

// handUpPath hands up the cheapest path from the anchor to a node.
func (b *Builder) handUpPath(last int32) {
	count := 0
	for i := last; i != anchor; i = b.nodes[i].prev {
		count++
	}
	b.Words = slices.Grow(b.Words, count)[:len(b.Words)+count]
	b.Links = slices.Grow(b.Links, count)[:len(b.Links)+count]
	to, next := int32(len(b.Words)-1), int32(NoWord)
	for i := last; i != anchor; i = b.nodes[i].prev {
		n, w := &b.nodes[i], &b.Words[to]
		*w = b.word(n)
		w.Prev, w.Next = to-1, next
		b.Links[to-1] = Link{to - 1, to, int32(n.cost - b.nodes[n.prev].cost)}
		to, next = to-1, to
	}
	b.Words[to].Next = next
}

// handUp hands up kept nodes, from the anchor to a convergence point, with the links
// between them that are in the beam.
func (b *Builder) handUp(kept []int32) {
	nodes, beam := b.nodes, b.beam()
	origin := int32(len(b.Words) - 1)
	b.rename(kept, origin)
	for _, i := range kept[1:] {
		w := b.word(&nodes[i])
		w.Prev = b.renamed[nodes[i].prev]
		b.Words = append(b.Words, w)
	}

	words := b.Words[origin:]
	for from := range len(kept) - 1 {
		a := &nodes[kept[from]]
		to := from + 1
		for words[to].Start < a.end {
			to++
		}
		least := int64(dropped)
		for start := words[to].Start; to < len(words) && words[to].Start == start; to++ {
			n := &nodes[kept[to]]
			row, prev := b.Lexicon.Row(words[to].Left), &nodes[n.prev]
			regret := a.cost + int64(row[a.right]) - prev.cost - int64(row[prev.right])
			slack := b.slack[kept[to]] + regret
			if slack > beam {
				continue
			}
			b.Links = append(b.Links, Link{origin + int32(from), origin + int32(to), int32(n.cost + regret - a.cost)})
			if slack < least {
				least, words[from].Next = slack, origin+int32(to)
			}
		}
	}
	// Where paths tie, Next must follow the same one as Prev.
	for w := int32(len(b.Words) - 1); w != origin; w = b.Words[w].Prev {
		b.Words[b.Words[w].Prev].Next = w
	}
}

// rename numbers the kept nodes from first, in b.renamed.
func (b *Builder) rename(kept []int32, first int32) {
	b.renamed = slices.Grow(b.renamed[:0], len(b.nodes))[:len(b.nodes)]
	for k, i := range kept {
		b.renamed[i] = first + int32(k)
	}
}

// compact leaves only the kept nodes, of which the first becomes the anchor.
func (b *Builder) compact(kept []int32) {
	b.rename(kept, anchor)
	clear(b.arriving[b.nodes[kept[0]].end : b.reach+1])
	for k, i := range kept {
		n := b.nodes[i]
		n.prev = b.renamed[n.prev]
		at := n.end
		for at < b.position && b.isSpace(at) {
			at++
		}
		n.sibling, b.arriving[at] = b.arriving[at], anchor+int32(k)
		b.nodes[anchor+k] = n
	}
	b.nodes = b.nodes[:anchor+len(kept)]
	b.nodes[anchor].prev = noNode
}
