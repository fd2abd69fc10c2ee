package lexicon

// This file finds the words that the text spells in another way than they are listed. It
// walks the trie depth first, and tries each character both as it is and respelt. The
// trie cuts off nearly every branch at once, and a limit on departures bounds the rest.

import (
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
)

// maxDepartures is the most respellings in one word.
const maxDepartures = 5

// LookupRespelt is Lookup for those words alone. The same entries and end come once, at their least cost.
func (l *Lexicon) LookupRespelt(matches []Match, runes []rune, start int) (_ []Match, sawEnd bool) {
	w := respeltWalk{runes: runes, matches: matches, first: len(matches)}
	for _, w.trie = range [...]*trie{&l.system.trie, &l.user.trie} {
		if w.trie.nodes != nil {
			w.walk(0, start, 0, 0)
		}
	}
	return w.matches, w.sawEnd
}

type respeltWalk struct {
	trie    *trie
	runes   []rune
	matches []Match
	first   int // of its own matches
	sawEnd  bool
}

func (w *respeltWalk) walk(node uint, at, departures int, cost int32) {
	if at == len(w.runes) {
		w.sawEnd = true
		return
	}
	if next := w.trie.child(node, w.runes[at]); next != 0 {
		if departures > 0 {
			w.add(next, at+1, cost)
		}
		w.walk(next, at+1, departures, cost)
	}
	if departures == maxDepartures {
		return
	}
	var buffer [4]chars.Respelling
	others, sawEnd := chars.Respellings(buffer[:0], w.runes, at)
	w.sawEnd = w.sawEnd || sawEnd
	for _, other := range others {
		next := node
		if other.As != 0 {
			next = w.trie.child(node, other.As)
		}
		// A mark belongs to the word whose sound it draws out or repeats.
		if next == 0 || node == 0 && leansBack(w.runes[at]) {
			continue
		}
		if !other.Inside {
			w.add(next, at+other.Length, cost+other.Cost)
		}
		if !other.Last {
			w.walk(next, at+other.Length, departures+1, cost+other.Cost)
		}
	}
}

func leansBack(r rune) bool { return r == 'ー' || r == '〜' }

func (w *respeltWalk) add(node uint, end int, cost int32) {
	first, count := w.trie.entriesAt(node)
	if count == 0 {
		return
	}
	match, own := Match{Span{max(first, ^first), count}, int32(end), cost}, w.matches[w.first:]
	if i := slices.IndexFunc(own, func(m Match) bool { return m.Span == match.Span && m.End == match.End }); i >= 0 {
		own[i].Extra = min(own[i].Extra, cost)
	} else {
		w.matches = append(w.matches, match)
	}
}

// NewStem stands for any katakana stem in the surfaces of a modern dictionary, so that
// one entry serves every verb such as バズる. It is not a character that text may hold.
const NewStem = '\uFFFF'

// LookupEndings is Lookup for the entries that have NewStem before runes[start].
func (l *Lexicon) LookupEndings(matches []Match, runes []rune, start int) (_ []Match, sawEnd bool) {
	t := &l.system.trie
	for node, at := t.child(0, NewStem), start; node != 0; at++ {
		if at == len(runes) {
			return matches, true
		}
		if node = t.child(node, runes[at]); node == 0 {
			break
		}
		if first, count := t.entriesAt(node); count > 0 {
			matches = append(matches, Match{Span: Span{first, count}, End: int32(at + 1)})
		}
	}
	return matches, false
}
