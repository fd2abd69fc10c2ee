package unlisted

// This file finds the words that the text spells in another way than they are listed. It
// walks the trie depth first, and tries each character both as it is and respelt. The
// trie cuts off nearly every branch at once, and a limit on departures bounds the rest.

import (
	"slices"

	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

const (
	// respeltReach is how far into a word its first odd character may be.
	respeltReach = 10
	// maxDepartures is the most respellings in one word.
	maxDepartures = 5
)

type respelt struct{}

func (respelt) Next(runes []rune, from int32) (start, end int32) {
	limit := min(from+lookAhead, int32(len(runes)))
	switch odd := nextRespelt(runes, from, limit); {
	case odd < limit:
		return odd + 1 - respeltReach, odd + 1
	case int(limit) < len(runes):
		limit -= respeltReach
	}
	return limit, limit
}

func (respelt) Provide(s *lattice.Site) (sawEnd bool) {
	if isVerbatim(s) {
		return false
	}
	var buffer [8]lexicon.Match
	found, sawEnd := LookupRespelt(buffer[:0], s.Lexicon, s.Runes, int(s.At))
	for _, match := range found {
		s.Add(match)
	}
	return sawEnd
}

// LookupRespelt is a lexicon's Lookup for those words alone. It overwrites room with them.
// The same entries and end come once, at their least cost.
func LookupRespelt(room []lexicon.Match, lex *lexicon.Lexicon, runes []rune, at int) (_ []lexicon.Match, sawEnd bool) {
	w := respeltWalk{runes: runes}
	system, user := lex.Roots()
	return w.walk(w.walk(room[:0], system, at, 0, 0), user, at, 0, 0), w.sawEnd
}

type respeltWalk struct {
	runes  []rune
	sawEnd bool
}

func (w *respeltWalk) walk(found []lexicon.Match, p lexicon.Prefix, at, departures int, cost int32) []lexicon.Match {
	if at == len(w.runes) {
		w.sawEnd = true
		return found
	}
	if next, ok := p.Then(w.runes[at]); ok {
		if departures > 0 {
			found = addCheapest(found, next, at+1, cost)
		}
		found = w.walk(found, next, at+1, departures, cost)
	}
	if departures == maxDepartures {
		return found
	}
	var buffer [4]respelling
	others, sawEnd := respellings(buffer[:0], w.runes, at)
	w.sawEnd = w.sawEnd || sawEnd
	for _, other := range others {
		next, ok := p, !p.IsEmpty()
		if other.As != 0 {
			next, ok = p.Then(other.As)
		}
		// A mark belongs to the word whose sound it draws out or repeats.
		if !ok || p.IsEmpty() && (w.runes[at] == 'ー' || w.runes[at] == waveDash || isDash(w.runes[at])) {
			continue
		}
		if !other.Inside {
			found = addCheapest(found, next, at+other.Length, cost+other.Cost)
		}
		if !other.Last {
			found = w.walk(found, next, at+other.Length, departures+1, cost+other.Cost)
		}
	}
	return found
}

func addCheapest(found []lexicon.Match, p lexicon.Prefix, end int, cost int32) []lexicon.Match {
	match := lexicon.Match{Span: p.Entries(), End: int32(end), Extra: cost}
	if match.Count == 0 {
		return found
	}
	isSame := func(m lexicon.Match) bool { return m.Span == match.Span && m.End == match.End }
	if i := slices.IndexFunc(found, isSame); i >= 0 {
		found[i].Extra = min(found[i].Extra, cost)
		return found
	}
	return append(found, match)
}
