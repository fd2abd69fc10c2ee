package lattice

import "slices"

// Provisional appends to words the best guess at what follows the last word
// handed up: the cheapest path if the text ended now. The words have no
// neighbours; FeaturesOf gives their features. The builder is left as it was.
func (b *Builder) Provisional(words []Word) []Word {
	if b.Closed || b.position > b.reach {
		return words
	}
	length := int32(len(b.text.Runes))
	b.arriving = append(b.arriving, make([]int32, int(length)+1-len(b.arriving))...)
	saved, arriving := *b, slices.Clone(b.arriving[b.position:])
	// Passing white space rewrites the siblings of nodes that are already there.
	nodes := slices.Clone(b.nodes)
	closed := *b.text
	closed.Closed = true

	b.text = &closed
	b.expandUpTo(length)
	if b.arriving[length] != noNode {
		first := len(words)
		last := b.addLastNode(length)
		for i := b.nodes[last].prev; i != anchor; i = b.nodes[i].prev {
			words = append(words, b.word(&b.nodes[i]))
		}
		slices.Reverse(words[first:])
	}

	*b = saved
	copy(b.nodes, nodes)
	copy(b.arriving[b.position:], arriving)
	return words
}
