package chars

import (
	"unicode/utf8"
	"unsafe"

	"github.com/clipperhouse/uax29/v2/graphemes"
)

// clusterContext is how many runes of a cluster are consulted about the next.
// It keeps time linear on a character with thousands of marks.
const clusterContext = 32

// ordinary reports whether r is a kanji, a full-width kana or common Japanese
// punctuation.
func ordinary(r rune) bool {
	return 0x3041 <= r && r <= 0x3096 || 0x30A0 <= r && r <= 0x9FFF ||
		0x3001 <= r && r <= 0x3029
}

// standsAlone is a quick test for characters, any two of which are in
// different grapheme clusters. CR LF needs no care, being white space.
func standsAlone(r rune) bool {
	return ordinary(r) || r < 0x300 || r == 0x3000 || 0xFF01 <= r && r <= 0xFF9D
}

// clusterFlag returns Joined if r, as the next character, continues a grapheme
// cluster by UAX #29. Nothing is joined to white space.
func (t *Text) clusterFlag(r rune) Flag {
	n := len(t.Runes)
	if n == 0 || t.Flags[n-1]&Space != 0 || standsAlone(r) && standsAlone(t.Runes[n-1]) {
		return 0
	}
	if t.cluster.end != n {
		t.cluster.start = n - 1
	}
	t.cluster.end = n + 1

	context := t.scratch[:0]
	for _, c := range t.Runes[max(t.cluster.start, n-clusterContext):] {
		context = utf8.AppendRune(context, c)
	}
	gap := len(context)
	t.scratch = utf8.AppendRune(context, r)
	clusters := graphemes.FromString(unsafe.String(&t.scratch[0], len(t.scratch)))
	for clusters.Next() {
		if clusters.Start() == gap {
			t.cluster.start = n
			return 0
		}
	}
	return Joined
}
