package lexicon

// A look-up is a chain of cache misses, each waiting on a branch that depends on the last.
// This file walks the first links of many chains side by side and without branches, and
// prefetches each link for all of them before it reads any.

import (
	"unsafe"

	"github.com/jparse/jparse/internal/dict/prefetch"
)

// WarmBatch is the most runes or entries that are warmed at once.
const WarmBatch = 64

// WarmLookups fetches what Lookup will need for the first characters of the words
// that start in runes, and their entries.
func (l *Lexicon) WarmLookups(runes []rune) {
	t := &l.system
	if t.nodes == nil {
		return
	}
	var codes, nodes, entries [WarmBatch]uint32
	runes = runes[:min(len(runes), WarmBatch)]
	for i, r := range runes {
		codes[i] = uint32(t.codes[uint16(r)])
		nodes[i] = t.nodes[0].base + codes[i]
	}
	const depth = 2
	for read := 1; read <= min(depth, len(runes)); read++ {
		count := len(runes) - read
		stepAll(t.nodes, nodes[:count], entries[:count], codes[read:])
		prefetch.Elements(t.nodes, nodes[:count])
		prefetch.Elements(t.morphs, entries[:count])
	}
}

// stepAll moves each of some nodes on by a code, and lists their first entries. It checks no
// label, since what a chain that has ended goes on to fetch does no harm.
func stepAll(all []trieNode, nodes, entries, codes []uint32) {
	entries, codes = entries[:len(nodes)], codes[:len(nodes)]
	last := uint32(len(all) - 1)
	for i, at := range nodes {
		node := &all[lesser(at, last)]
		nodes[i], entries[i] = node.base+codes[i], uint32(node.first)
	}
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
