package lattice

// This file is the innermost loop: for each word that starts at a position, the
// minimum over the words that arrive there. Most of the time of a parse is here, so
// connect_amd64.s does the usual case again, in under half the instructions.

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
	limit := b.cheapestAt[at] + b.arrivalLimit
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
	for _, match := range slices.Backward(b.matches) {
		b.addNodes(at, match, origin+int64(match.Extra))
	}
}

// addNodes adds a node for each entry of a match, joined to the cheapest of b.arrivals.
func (b *Builder) addNodes(at int32, match lexicon.Match, origin int64) {
	morphs, first := b.morphs(at, match.Span), len(b.nodes)
	if first+len(morphs) > cap(b.nodes) {
		b.nodes = slices.Grow(b.nodes, first+len(morphs))
	}
	b.nodes = b.nodes[:first+len(morphs)]
	sibling, least := b.arriving[match.End], b.cheapestAt[match.End]
	for i := range morphs {
		entry := len(morphs) - 1 - i
		m, n := &morphs[entry], &b.nodes[first+i]
		key := cheapest(b.arrivals, b.Lexicon.Row(m.Left))
		n.cost, n.prev = origin+int64(m.Cost)+key>>indexBits, int32(^key&indexMask)
		n.start, n.end, n.entry, n.sibling = at, match.End, match.First+int32(entry), sibling
		n.left, n.right = m.Left, m.Right
		sibling, least = int32(first+i), min(least, n.cost)
	}
	b.arriving[match.End], b.cheapestAt[match.End], b.reach = sibling, least, max(b.reach, match.End)
}

// cheapest returns the least key, connection included, for a row of the matrix.
func cheapest(arrivals []arrival, row *[lexicon.IDLimit]int16) int64 {
	key := int64(math.MaxInt64)
	for _, a := range arrivals {
		key = min(key, a.key+int64(row[a.right])<<indexBits)
	}
	return key
}

func (b *Builder) morphs(at int32, span lexicon.Span) []lexicon.Morph {
	if n := len(b.invented); n > 0 && b.invented[n-1].start == at {
		return b.invented[n-1].morph[:]
	}
	return b.Lexicon.Morphs(span)
}
