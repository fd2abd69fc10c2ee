// Package unlisted has the rules by which a lattice of Japanese departs from its dictionary:
// for words that are respelt, for words that are known by their shape, and for search mode.
package unlisted

import (
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
)

// Providers are those of the dictionary ja, whose costs were fitted with them.
var Providers = []lattice.Provider{respelt{}, shapes{}}

// WithWholeNumerals is those, for a grammar that takes a number in kanji as one word.
var WithWholeNumerals = []lattice.Provider{respelt{}, shapes{wholeNumerals: true}}

// lookAhead is the most runes that a Provider's Next reads. A stream asks again after each
// piece, and would otherwise take quadratic time inside one enormous word.
const lookAhead = 256

// isVerbatim reports whether a number or an address starts at a site. No rule applies there.
func isVerbatim(s *lattice.Site) bool { return s.Flags&(chars.Number|chars.URL) != 0 }

// runeSet has a bit for each character of the BMP, and holds all those above it.
type runeSet [1 << 10]uint64

func (s *runeSet) add(r rune) {
	if r < 1<<16 {
		s[r>>6] |= 1 << (r & 63)
	}
}

func (s *runeSet) has(r rune) bool { return uint32(r) >= 1<<16 || s[uint32(r)>>6]&(1<<(r&63)) != 0 }

// next returns the first place from one on that has a rune of the set, or len(runes).
func (s *runeSet) next(runes []rune, from int32) int32 {
	for i := uint(from); i < uint(len(runes)); i++ {
		if s.has(runes[i]) {
			return int32(i)
		}
	}
	return int32(len(runes))
}
