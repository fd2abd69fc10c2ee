package table

import "slices"

// Alphabet maps characters to the lowest layer's terminals. Characters that
// the grammar cannot tell apart share one.
type Alphabet struct {
	starts    []rune // of runs of characters with one terminal; the first is 0
	terminals []uint16
	plane     []uint16 // the same for U+0000 to U+FFFF, as an array
}

// NewAlphabet returns the alphabet in which the characters from starts[i] up
// to starts[i+1] are terminals[i].
func NewAlphabet(starts []rune, terminals []uint16) Alphabet {
	a := Alphabet{starts, terminals, make([]uint16, 1<<16)}
	for i, start := range starts {
		end := rune(len(a.plane))
		if i+1 < len(starts) {
			end = min(end, starts[i+1])
		}
		for r := start; r < end; r++ {
			a.plane[r] = terminals[i]
		}
	}
	return a
}

// Terminal returns the index of r among the lowest layer's terminals.
func (a *Alphabet) Terminal(r rune) Terminal {
	if uint(r) < uint(len(a.plane)) {
		return Terminal(a.plane[r])
	}
	return a.search(r)
}

func (a *Alphabet) search(r rune) Terminal {
	i, found := slices.BinarySearch(a.starts, r)
	if !found {
		i = max(i-1, 0)
	}
	return Terminal(a.terminals[i])
}
