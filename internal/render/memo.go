package render

// This file remembers how a format writes a word. A few thousand words make up most of
// any text, and their lemmas, normal forms and escapes cost more than parsing them.

import (
	"hash/maphash"
	"sync/atomic"

	"github.com/jparse/jparse"
)

const (
	// memoSlots holds nineteen words in twenty of running text, in 10 MB at most.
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

func (m *memo) append(out []byte, word *jparse.Word, write func([]byte, *jparse.Word) []byte) []byte {
	key := *word
	key.Start, key.End = 0, 0
	hash := maphash.String(memoSeed, key.Surface) + maphash.String(memoSeed, key.Features)
	slot := &m.slots[hash%memoSlots]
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
