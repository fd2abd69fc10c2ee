package render

// This file remembers how a format writes a word. A few thousand words make up most of
// any text, and their lemmas, normal forms and escapes cost more than parsing them.

import (
	"hash/maphash"
	"sync/atomic"
	"unsafe"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/prefetch"
)

const (
	// memoSlots holds nineteen words in twenty of running text, in about 10 MB.
	memoSlots = 1 << 15
	// longestMemo is the most bytes in the surface and features of a word that is kept.
	longestMemo = 256
)

var memoSeed = maphash.MakeSeed()

// memo caches what a function appends for a word, which must not depend on where the word
// is. It is safe for concurrent use. Each word has one slot, and the latest keeps it.
type memo struct {
	slots [memoSlots]atomic.Pointer[remembered]
}

type remembered struct {
	word jparse.Word // with no offsets
	text string      // which lies in memory right after the word's strings
}

func (m *memo) slotOf(word *jparse.Word) *atomic.Pointer[remembered] {
	return &m.slots[(maphash.String(memoSeed, word.Surface)+maphash.String(memoSeed, word.Features))%memoSlots]
}

// warm fetches what is remembered of a sentence's first words. Each takes three cache misses
// in a row, and so those of different words overlap.
func (m *memo) warm(words []jparse.Word) {
	const most, cacheLine = 64, 64
	var slots [most]*atomic.Pointer[remembered]
	var known [most]*remembered
	var wanted [4 * most]uintptr
	words = words[:min(len(words), most)]
	for i := range words {
		slots[i] = m.slotOf(&words[i])
	}
	for i := range words {
		known[i] = slots[i].Load()
	}
	addresses := wanted[:0]
	for _, r := range known[:len(words)] {
		if r != nil {
			at := uintptr(unsafe.Pointer(unsafe.StringData(r.word.Surface)))
			addresses = append(addresses, at, at+cacheLine, at+2*cacheLine, at+3*cacheLine)
		}
	}
	prefetch.All(addresses)
}

func (m *memo) append(out []byte, word *jparse.Word, write func([]byte, *jparse.Word) []byte) []byte {
	key, slot := *word, m.slotOf(word)
	key.Start, key.End = 0, 0
	if known := slot.Load(); known != nil && known.word == key {
		return append(out, known.text...)
	}
	start := len(out)
	out = write(out, word)
	if size := len(key.Surface) + len(key.Features); size <= longestMemo {
		all := key.Surface + key.Features + string(out[start:]) // a copy, so that no input is held
		key.Surface, key.Features = all[:len(key.Surface)], all[len(key.Surface):size]
		slot.Store(&remembered{key, all[size:]})
	}
	return out
}
