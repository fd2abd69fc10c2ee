package lexicon

// An overlay lets a second dictionary use the first one's trie. A bit for each node
// says whether the second has words there, and counting the bits before it finds them.

import "math/bits"

type overlay struct {
	blocks []overlayBlock
	spans  []uint32 // the first entry, a bit for an alias, then the count
}

type overlayBlock struct {
	has    uint32 // a bit for each of its nodes
	before uint32 // the bits that are set in earlier blocks
}

const (
	blockNodes     = 32
	spanCountBits  = 8
	spanAliasBit   = 1 << spanCountBits
	spanFirstShift = spanCountBits + 1
)

func (o *overlay) entriesAt(node uint) (first, count int32) {
	block, bit := o.blocks[node/blockNodes], uint32(1)<<(node%blockNodes)
	if block.has&bit == 0 {
		return 0, 0
	}
	span := o.spans[block.before+uint32(bits.OnesCount32(block.has&(bit-1)))]
	if first = int32(span >> spanFirstShift); span&spanAliasBit != 0 {
		first = ^first
	}
	return first, int32(span % spanAliasBit)
}

// newOverlay takes keys that are all in t.
func newOverlay(t *trie, keys []key) *overlay {
	spans := make([]uint32, len(t.nodes))
	for _, k := range keys {
		span := uint32(k.First)<<spanFirstShift | uint32(k.Count)
		if k.alias {
			span |= spanAliasBit
		}
		spans[t.find(k.surface)] = span
	}
	o := &overlay{blocks: make([]overlayBlock, len(spans)/blockNodes+1)}
	for node, span := range spans {
		block := &o.blocks[node/blockNodes]
		if node%blockNodes == 0 {
			block.before = uint32(len(o.spans))
		}
		if span != 0 {
			block.has |= 1 << (node % blockNodes)
			o.spans = append(o.spans, span)
		}
	}
	return o
}
