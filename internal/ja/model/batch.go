package model

// This file prices the links of a lattice ahead of the parse, many at once. Asked for one
// at a time, each look-up would wait for its own cache miss.

import (
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/ja/feature"
)

const batchSize = 32

type pricedLink struct {
	left, right int32
	cost        int32
	odds        int32 // of a boundary, at first look
	isAmbiguous bool  // its pair of tags did not settle that
}

type linkBatch struct {
	links     [batchSize]pricedLink
	at, count int // the link that was last asked for, and how many there are
	taken     int // of the lattice's links, by this batch and those before
}

func (b *linkBatch) reset() { b.at, b.count, b.taken = 0, 0, 0 }

// seek moves on to a link. It returns nil for one that is asked for out of the lattice's order.
func (s *scorer) seek(left, right int32) *pricedLink {
	for b := &s.batch; b.at < b.count || s.priceBatch(); b.at++ {
		switch l := &b.links[b.at]; {
		case l.left == left && l.right == right:
			return l
		case l.left > left:
			return nil
		}
	}
	return nil
}

// current returns the link that was last sought, if it is this one.
func (s *scorer) current(left, right int32) *pricedLink {
	if b := &s.batch; b.at < b.count && b.links[b.at].left == left && b.links[b.at].right == right {
		return &b.links[b.at]
	}
	return nil
}

// priceBatch takes the next links, and reports whether there were any.
func (s *scorer) priceBatch() bool {
	links := s.readyLinks()
	b := &s.batch
	b.at, b.count, b.taken = 0, len(links), b.taken+len(links)
	priced := b.links[:len(links)]

	var pairs [batchSize]feature.Key
	keys := s.keys[:0]
	for i := range links {
		l := &priced[i]
		l.left, l.right = links[i].From, links[i].To
		keys, pairs[i] = s.features.LinkAndPair(keys, l.left, l.right)
	}
	fetchKeys(s.pairs, pairs[:len(links)])
	fetchKeys(s.links, keys)

	near := s.rows[:0]
	for i := range priced {
		l := &priced[i]
		l.odds = sumWeights(s.pairs, pairs[i:i+1])
		if l.isAmbiguous = l.odds == 0; l.isAmbiguous {
			near = s.features.Near(near, l.left, l.right)
		}
	}
	fetchKeys(s.near, near)
	s.keys, s.rows = keys, near

	for i := range priced {
		priced[i].cost = -sumWeights(s.links, keys[i*feature.OfLink:][:feature.OfLink])
	}
	for i, each := 0, s.features.OfNear(); i < len(priced); i++ {
		if l := &priced[i]; l.isAmbiguous {
			l.odds, near = sumWeights(s.near, near[:each]), near[each:]
		}
	}
	return len(links) > 0
}

// readyLinks stops before a link to the last word of a growing lattice, since the first look
// reads the word after that.
func (s *scorer) readyLinks() []lattice.Link {
	links := s.words.Links[s.batch.taken:min(s.batch.taken+batchSize, len(s.words.Links))]
	for i := 0; !s.words.Closed && i < len(links); i++ {
		if int(links[i].To) == len(s.words.Words)-1 {
			return links[:i]
		}
	}
	return links
}
