package lexicon

// A look-up is a chain of cache misses, each waiting on a branch that depends
// on the last. This file makes the same loads beforehand, without branches, so
// that the processor has many in flight at once, and prefetches the last of each chain.

import (
	"unsafe"

	"github.com/jparse/jparse/internal/dict/prefetch"
)

// WarmBatch is the most runes or entries that are warmed at once.
const WarmBatch = 66

// WarmLookups fetches what Lookup will need for the first characters of the words
// that start in runes, and their entries.
func (l *Lexicon) WarmLookups(runes []rune) {
	nodes, codes, morphs := l.system.nodes, l.system.codes, l.system.morphs
	if nodes == nil {
		return
	}
	lastNode := uint32(len(nodes) - 1)
	var afterOne, afterTwo uint32 // the bases reached by the last character, and the last two
	var wanted [WarmBatch][4]uintptr
	for i, r := range runes {
		code := uint32(codes[uint16(r)])
		one := &nodes[lesser(nodes[0].base+code, lastNode)]
		two := &nodes[lesser(afterOne+code, lastNode)]
		found := uint32(int32((uint32(two.label)^code)-1) >> 31) // all ones, or 0
		wanted[i] = [...]uintptr{
			addressIn(l.chars[:], uint32(uint16(r))), addressIn(morphs, uint32(one.first)&^(1<<31)),
			addressIn(morphs, uint32(two.first)&^(1<<31)&found), addressIn(nodes, afterTwo+code),
		}
		afterOne, afterTwo = one.base, two.base&found
	}
	prefetch.All(unsafe.Slice(&wanted[0][0], len(runes)*len(wanted[0])))
}

// addressIn is only for prefetching, since the index is not checked.
func addressIn[T Morph | Char | trieNode](s []T, index uint32) uintptr {
	return uintptr(unsafe.Pointer(unsafe.SliceData(s))) + uintptr(index)*unsafe.Sizeof(s[0])
}

// lesser is min for numbers under 2³¹. The compiler would use a branch for an index.
func lesser(a, b uint32) uint32 { return b + (a-b)&uint32(int32(a-b)>>31) }

// WarmFeatures fetches the features of those entries that are the system's.
func (l *Lexicon) WarmFeatures(entries []int32) {
	const cacheLine = 64
	var wanted [WarmBatch][2]uintptr
	t := &l.system
	for i, entry := range entries {
		var start uintptr
		if t.packed != nil {
			start = uintptr(unsafe.Pointer(t.packed.recent[uint32(entry)%recentSlots].Load()))
		} else if uint(entry) < uint(len(t.offsets)) {
			start = uintptr(unsafe.Pointer(unsafe.StringData(t.features))) + uintptr(t.offsets[entry])
		}
		wanted[i] = [...]uintptr{start, start + cacheLine}
	}
	prefetch.All(unsafe.Slice(&wanted[0][0], len(entries)*len(wanted[0])))
}
