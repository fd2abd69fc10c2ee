package lattice

// This file is the innermost loop: for each word that starts at a position, the
// minimum over the words that arrive there. Most of the time of a parse is here.

import (
	"math"
	"slices"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// arrival is a node that ends at the position being expanded. Its key holds a
// cost above the complement of the node's index, so that one comparison finds
// the cheapest, prefers the latest of equals, and says which it is.
type arrival struct {
	key   int64
	right uint16
}

const (
	indexBits = 28
	indexMask = 1<<indexBits - 1
)

// gather lists in b.arrivals the cheapest node of each right id that arrives at
// a position. Their keys count from the cost that it returns.
func (b *Builder) gather(at int32) (origin int64) {
	arrivals, nodes, places := b.arrivals[:0], b.nodes, b.places
	origin = nodes[b.arriving[at]].cost
	limit := int64(math.MaxInt64)
	if b.hasty {
		limit = b.cheapestAt[at] + arrivalMargin + int64(b.options.Beam)
	}
	for link := &b.arriving[at]; *link != noNode; {
		i := *link
		n := &nodes[i]
		if n.cost > limit {
			*link = n.sibling
			continue
		}
		key := (n.cost-origin)<<indexBits | int64(^i&indexMask)
		if place := int(places[n.right]); place < len(arrivals) && arrivals[place].right == n.right {
			arrivals[place].key = min(arrivals[place].key, key)
		} else {
			places[n.right] = uint16(len(arrivals))
			arrivals = append(arrivals, arrival{key, n.right})
		}
		link = &n.sibling
	}
	b.arrivals = arrivals
	return origin
}

// connect makes nodes of b.matches. It goes through them backward: among equals
// MeCab prefers the latest start and then the first entry, and here the latest
// node wins.
func (b *Builder) connect(at int32) {
	origin := b.gather(at)
	if b.options.GapCost != nil {
		origin += int64(b.options.GapCost(at))
	}
	first := len(b.nodes)
	for m := len(b.matches) - 1; m >= 0; m-- {
		b.addNodes(at, &b.matches[m], origin+int64(b.matches[m].Extra))
	}

	// Unknown words that differ only in length are priced once.
	nodes, repeats, period := b.nodes[first:], 0, 0
	for m := len(b.matches) - 1; m > 0 && costsAlike(&b.matches[m], &b.matches[m-1]); m-- {
		period = int(b.matches[m].Count)
		repeats += period
	}
	b.price(nodes[repeats:])
	for i := repeats - 1; i >= 0; i-- {
		nodes[i].cost, nodes[i].prev = nodes[i+period].cost, nodes[i+period].prev
	}
	if b.hasty {
		b.noteCheapest(nodes)
	}
}

func costsAlike(a, b *lexicon.Match) bool { return a.Span == b.Span && a.Extra == b.Extra }

// addNodes adds a node for each entry of a match, yet to be priced.
func (b *Builder) addNodes(at int32, match *lexicon.Match, origin int64) {
	morphs, first := b.morphs(at, match.Span), len(b.nodes)
	if first+len(morphs) > cap(b.nodes) {
		b.nodes = slices.Grow(b.nodes, first+len(morphs))
	}
	b.nodes = b.nodes[:first+len(morphs)]
	nodes, end, entry := b.nodes[first:], match.End, match.First
	last := int32(len(b.nodes) - 1)
	for i, sibling := len(nodes)-1, last-1; i >= 0; i, sibling = i-1, sibling-1 {
		n, m := &nodes[i], &morphs[len(nodes)-1-i]
		n.cost, n.start, n.end, n.entry, n.sibling = origin+int64(m.Cost), at, end, entry, sibling
		n.left, n.right = m.Left, m.Right
		entry++
	}
	nodes[0].sibling, b.arriving[end] = b.arriving[end], last
	b.reach = max(b.reach, end)
}

// price joins each node to the cheapest of b.arrivals.
func (b *Builder) price(nodes []node) {
	for i := 0; i < len(nodes); i += 2 {
		m, n := &nodes[i], &nodes[min(i+1, len(nodes)-1)]
		x, y := cheapest(b.arrivals, b.Lexicon.Row(m.left), b.Lexicon.Row(n.left))
		m.cost, n.cost = m.cost+x>>indexBits, n.cost+y>>indexBits
		m.prev, n.prev = int32(^x&indexMask), int32(^y&indexMask)
	}
}

// cheapest returns the least key, connection included, for two rows of the
// matrix at once. Two halve the loop's overhead, and overlap their cache misses.
// It stands alone so that the loop keeps to registers.
//
//go:noinline
func cheapest(arrivals []arrival, first, second *[1 << 16]int16) (x, y int64) {
	_, _ = first[0], second[0]
	x, y = math.MaxInt64, math.MaxInt64
	for _, a := range arrivals {
		x = min(x, a.key+int64(first[a.right])<<indexBits)
		y = min(y, a.key+int64(second[a.right])<<indexBits)
	}
	return x, y
}

func (b *Builder) morphs(at int32, span lexicon.Span) []lexicon.Morph {
	if n := len(b.invented); n > 0 && b.invented[n-1].start == at {
		return b.invented[n-1].morph[:]
	}
	return b.Lexicon.Morphs(span)
}
