package lexicon

// A look-up is a chain of cache misses, each waiting on a branch that depends
// on the last. This file makes the same loads beforehand, without branches, so
// that the processor has many in flight at once. Go has no prefetch instruction,
// so the functions return a sum of what they load, which the caller must store.

// WarmLookups loads what Lookup will need for the first characters of the words
// that start in runes, and their entries.
func (l *Lexicon) WarmLookups(runes []rune) (sum uint32) {
	nodes, codes, morphs := l.system.nodes, l.system.codes, l.system.morphs
	lastNode, lastMorph := uint32(len(nodes)-1), uint32(len(morphs)-1)
	var afterOne, afterTwo uint32 // the bases reached by the last character, and the last two
	for _, r := range runes {
		code := uint32(codes[uint16(r)])
		one := &nodes[lesser(nodes[0].base+code, lastNode)]
		two := &nodes[lesser(afterOne+code, lastNode)]
		three := &nodes[lesser(afterTwo+code, lastNode)]
		found := uint32(int32((uint32(two.label)^code)-1) >> 31) // all ones, or 0
		afterOne, afterTwo = one.base, two.base&found
		sum += three.base + l.chars[uint16(r)].Mask +
			uint32(morphs[lesser(uint32(one.first)&^(1<<31), lastMorph)].Tag) +
			uint32(morphs[lesser(uint32(two.first)&^(1<<31)&found, lastMorph)].Tag)
	}
	return sum
}

// lesser is min for numbers under 2³¹. The compiler would use a branch for an index.
func lesser(a, b uint32) uint32 { return b + (a-b)&uint32(int32(a-b)>>31) }

// WarmFeatures loads both ends of a system entry's features.
func (l *Lexicon) WarmFeatures(entry int32) (sum uint32) {
	if t := &l.system; uint(entry) < uint(len(t.morphs)) {
		if features := t.features[t.offsets[entry]:t.offsets[entry+1]]; features != "" {
			return uint32(features[0] + features[len(features)-1])
		}
	}
	return 0
}
