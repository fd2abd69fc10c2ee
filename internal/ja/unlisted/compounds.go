package unlisted

// This file is search mode. A noun is a compound if listed nouns spell it, and the last of
// them, which says what kind of thing it is, is common. The compound is then left out, and
// the usual search finds the parts. A word's cost stands in for how rare it is.

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

const (
	shortestCompound, longestCompound = 4, 32
	// A shorter part is too likely to be there by chance, unless it is a suffix.
	shortestKanjiPart, shortestKanaPart = 2, 3
	// Up to this length, katakana are more often one word than two.
	shortKana = 7

	notAPart = math.MaxInt32
)

// mostCost returns what the last part of a compound may cost. Kanji seldom spell a word by
// chance. Katakana often do, as in インターネット, but less often the longer the word is.
func mostCost(word []rune) int32 {
	const ofKanji, ofShortKana, perLetter = 6000, 1850, 800
	if slices.ContainsFunc(word, chars.IsKanji) {
		return ofKanji + perLetter*int32(len(word)-shortestCompound)
	}
	return ofShortKana + perLetter*int32(max(len(word)-shortKana, 0))
}

// Compounds returns the Provider of search mode, for any dictionary. It must come last.
func Compounds(lex *lexicon.Lexicon) lattice.Provider { return compounds{pos.NewTable(lex)} }

type compounds struct{ tags *pos.Table }

func (compounds) Next(runes []rune, from int32) (start, end int32) { return from, int32(len(runes)) }

func (c compounds) Provide(s *lattice.Site) (sawEnd bool) {
	if !s.IsFixed {
		cutter{s.Lookup, s.Lexicon, c.tags.At}.dropCompounds(s)
	}
	return false
}

// cutter finds the parts of words.
type cutter struct {
	Lookup  func(word []rune, start int) []lexicon.Match
	Lexicon *lexicon.Lexicon
	tagAt   func(id uint16) *pos.Tag
}

// CutKatakana returns where search mode would cut a word in katakana.
func CutKatakana(lex *lexicon.Lexicon, word []rune) (cuts []int) {
	lookup := func(word []rune, start int) []lexicon.Match {
		matches, _ := lex.Lookup(nil, word, start, true)
		return matches
	}
	c := cutter{lookup, lex, func(id uint16) *pos.Tag { return pos.Of(lex.TagNames[id]) }}
	for start, end := 0, len(word); shortestCompound <= end-start && end-start <= longestCompound; {
		var first int
		rest := word[start:end]
		if entries := lex.Find(string(rest)); entries.Count > 0 {
			first = c.firstPart(rest, entries)
		} else if ending := c.commonEnding(rest); ending > 0 {
			end -= ending
			cuts = append(cuts, end)
			continue
		} else {
			first = c.commonStart(rest)
		}
		if first == 0 {
			break
		}
		start += first
		cuts = append(cuts, start)
	}
	slices.Sort(cuts)
	return cuts
}

func (c cutter) dropCompounds(s *lattice.Site) {
	at := s.At
	for i := 0; i < len(s.Matches); i++ {
		m := s.Matches[i]
		length := m.End - at
		if length < shortestCompound || length > longestCompound || c.Lexicon.IsUser(m.First) {
			continue
		}
		word, first := s.Runes[at:m.End], 0
		switch {
		case !c.Lexicon.Unknown(m.First):
			first = c.firstPart(word, m.Span)
		case slices.ContainsFunc(word, func(r rune) bool { return !chars.IsKatakana(r) }):
		default:
			// No dictionary has the rest of an unknown word, so that stays as a shorter one.
			if ending := c.commonEnding(word); ending > 0 {
				s.Matches[i].End, i = m.End-int32(ending), i-1
				continue
			}
			first = c.commonStart(word)
		}
		// Any other start within the word would cut a part: 法政大|学, or 一|橋|大学.
		firstEnd := at + int32(first)
		isFirst := func(other lexicon.Match) bool { return other.End == firstEnd }
		if first > 0 && slices.ContainsFunc(s.Matches, isFirst) {
			s.Matches, i = slices.DeleteFunc(s.Matches, func(other lexicon.Match) bool {
				return other.End != firstEnd && other.End <= m.End && !c.Lexicon.IsUser(other.First)
			}), -1
		}
	}
}

// mayBeCompound reports whether entries are all nouns, and none is a person's name, a
// short foreign one or an idiom.
func (c cutter) mayBeCompound(word []rune, entries lexicon.Span) bool {
	whole := pos.Person | pos.PersonSuffix
	if len(word) <= shortKana && !slices.ContainsFunc(word, chars.IsKanji) {
		whole = pos.ProperNoun
	}
	return !slices.ContainsFunc(c.Lexicon.Morphs(entries), func(m lexicon.Morph) bool {
		tag := c.tagAt(m.Tag)
		return !tag.Is(pos.Noun) || tag.Is(whole|pos.AdjectivalNoun|pos.AdjectivalSuffix)
	})
}

// firstPart returns its length in the cheapest way to spell a listed word with nouns, or 0.
func (c cutter) firstPart(word []rune, entries lexicon.Span) int {
	if !c.mayBeCompound(word, entries) {
		return 0
	}
	const costPerPart = 3000 // so that few long parts beat many short ones
	var best [longestCompound + 1]struct{ cost, first int32 }
	for start := range word {
		if start > 0 && best[start].first == 0 {
			continue
		}
		for _, m := range c.Lookup(word, start) {
			cost, to := c.partCost(word, start, m), &best[m.End]
			if cost == notAPart || int(m.End) == len(word) && cost > mostCost(word) {
				continue
			}
			if cost += best[start].cost + costPerPart; to.first == 0 || cost < to.cost {
				to.cost, to.first = cost, cmp.Or(best[start].first, m.End)
			}
		}
	}
	return int(best[len(word)].first)
}

// partCost returns that of the cheapest entry which could be a part at its place in a word.
func (c cutter) partCost(word []rune, start int, m lexicon.Match) int32 {
	part, cost := word[start:m.End], int32(notAPart)
	isLast := int(m.End) == len(word)
	if len(part) == len(word) || !isLast && strings.ContainsRune(lists.NonInitialKatakana, word[m.End]) {
		return notAPart
	}
	for _, morph := range c.Lexicon.Morphs(m.Span) {
		tag := c.tagAt(morph.Tag)
		fits := len(part) >= shortestKanaPart || len(part) >= shortestKanjiPart && chars.IsKanji(part[0])
		switch {
		case tag.Is(pos.NounSuffix):
			fits = start > 0 && chars.IsKanji(part[0])
		case tag.Is(pos.ProperNoun):
			fits = fits && (!isLast || start >= shortestCompound)
		}
		if fits && tag.Is(pos.Noun) {
			cost = min(cost, int32(morph.Cost))
		}
	}
	return cost
}

// isCommon is stricter than a compound's last part need be, since a foreign name has no parts.
func (c cutter) isCommon(word []rune, start int, m lexicon.Match) bool {
	const rarest = 3150
	return len(word) >= shortKana && c.partCost(word, start, m) <= min(mostCost(word), rarest)
}

// commonStart returns the length of the longest common word that starts an unknown one, or 0.
func (c cutter) commonStart(word []rune) int {
	for _, m := range slices.Backward(c.Lookup(word[:len(word)-shortestKanaPart], 0)) {
		if len(word) > shortKana+1 && c.isCommon(word, 0, m) { // not ホール|ディングス
			return int(m.End)
		}
	}
	return 0
}

// commonEnding is the same for one that ends it.
func (c cutter) commonEnding(word []rune) int {
	for start := shortestKanaPart; start < len(word); start++ {
		for _, m := range c.Lookup(word, start) {
			if int(m.End) == len(word) && c.isCommon(word, start, m) {
				return len(word) - start
			}
		}
	}
	return 0
}
