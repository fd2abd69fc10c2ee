package phrase

// This file looks past what stands in round brackets after a word, as in 佐々木部長（52）が.

import (
	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/ja/pos"
)

func opensAside(surface string) bool  { return surface == "（" || surface == "(" }
func closesAside(surface string) bool { return surface == "）" || surface == ")" }

// AsideLength returns how many of some words are an aside, if they start with one. It may go on
// in the next bunsetsu.
func AsideLength(words int, surface func(word int) string) int {
	if words == 0 || !opensAside(surface(0)) {
		return 0
	}
	for i := range words {
		if closesAside(surface(i)) {
			return i + 1
		}
	}
	return words
}

// lendTerms is for an aside that has bunsetsu of its own. The last of those holds the particle
// of the noun before the aside, and so its role. It gets that noun's term.
func (r *Reader) lendTerms(a *analysis.Analysis) {
	const none = -1
	words, owner, depth := r.words, none, 0
	for i, c := range a.Chunks {
		for at := c.FirstWord; at < c.EndWord; at++ {
			switch w := &words[at]; {
			case !w.Is(pos.Sign):
			case opensAside(w.Surface):
				if depth++; depth > 1 {
					break
				}
				if owner = i; at == 0 || !words[at-1].Is(pos.Noun|pos.Letter|pos.ClosingBracket) {
					owner = none
				} else if at == c.FirstWord {
					owner = i - 1
				}
			case closesAside(w.Surface) && depth > 0:
				isMarked := at+1 < c.EndWord && words[at+1].Is(pos.Particle|pos.Auxiliary)
				if depth--; depth == 0 && owner != none && isMarked {
					a.Phrases[i].Term, r.chunks[i].lender = a.Phrases[owner].Term, r.chunks[owner].lender
				}
			}
		}
	}
}
