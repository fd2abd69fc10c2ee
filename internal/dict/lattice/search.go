package lattice

// This file is search mode. A noun is a compound if listed nouns spell it, and the last of
// them, which says what kind of thing it is, is common. The compound is then left out, and
// the usual search finds the parts. A word's cost stands in for how rare it is.

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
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
	const ofKanji, ofShortKana, perLetter = 6000, 1700, 800
	if slices.ContainsFunc(word, chars.IsKanji) {
		return ofKanji + perLetter*int32(len(word)-shortestCompound)
	}
	return ofShortKana + perLetter*int32(max(len(word)-shortKana, 0))
}

// dropCompounds changes b.matches, and never empties it.
func (b *Builder) dropCompounds(at int32) {
	for i := 0; i < len(b.matches); i++ {
		m := b.matches[i]
		length := m.End - at
		if length < shortestCompound || length > longestCompound || b.Lexicon.IsUser(m.First) {
			continue
		}
		word, first := b.text.Runes[at:m.End], 0
		switch {
		case !b.Lexicon.Unknown(m.First):
			if b.mayBeCompound(word, m.Span) {
				first = b.firstPart(word)
			}
		case slices.ContainsFunc(word, func(r rune) bool { return !chars.IsKatakana(r) }):
		default:
			// No dictionary has the rest of an unknown word, so that stays as a shorter one.
			if ending := b.commonEnding(word); ending > 0 {
				b.matches[i].End, i = m.End-int32(ending), i-1
				continue
			}
			first = b.commonStart(word)
		}
		// Any other start within the word would cut a part: 法政大|学, or 一|橋|大学.
		firstEnd := at + int32(first)
		isFirst := func(other lexicon.Match) bool { return other.End == firstEnd }
		if first > 0 && slices.ContainsFunc(b.matches, isFirst) {
			b.matches, i = slices.DeleteFunc(b.matches, func(other lexicon.Match) bool {
				return other.End != firstEnd && other.End <= m.End && !b.Lexicon.IsUser(other.First)
			}), -1
		}
	}
}

// mayBeCompound reports whether entries are all nouns, and none is a person's name, a
// short foreign one or an idiom.
func (b *Builder) mayBeCompound(word []rune, entries lexicon.Span) bool {
	whole := "人名"
	if len(word) <= shortKana && !slices.ContainsFunc(word, chars.IsKanji) {
		whole = "固有名詞"
	}
	return !slices.ContainsFunc(b.Lexicon.Morphs(entries), func(m lexicon.Morph) bool {
		tag := b.Lexicon.TagNames[m.Tag]
		return !strings.HasPrefix(tag, "名詞") || strings.Contains(tag, whole) || strings.Contains(tag, "形容動詞")
	})
}

// firstPart returns its length in the cheapest way to spell a word with nouns, or 0.
func (b *Builder) firstPart(word []rune) int {
	const costPerPart = 3000 // so that few long parts beat many short ones
	var best [longestCompound + 1]struct{ cost, first int32 }
	for start := range word {
		if start > 0 && best[start].first == 0 {
			continue
		}
		b.parts, _ = b.Lexicon.Lookup(b.parts[:0], word, start, b.normalized)
		for _, m := range b.parts {
			cost, to := b.partCost(word, start, m), &best[m.End]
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
func (b *Builder) partCost(word []rune, start int, m lexicon.Match) int32 {
	part, cost := word[start:m.End], int32(notAPart)
	isLast := int(m.End) == len(word)
	if len(part) == len(word) || !isLast && strings.ContainsRune("ーッンャュョァィゥェォ", word[m.End]) {
		return notAPart
	}
	for _, morph := range b.Lexicon.Morphs(m.Span) {
		tag := b.Lexicon.TagNames[morph.Tag]
		fits := len(part) >= shortestKanaPart || len(part) >= shortestKanjiPart && chars.IsKanji(part[0])
		switch {
		case strings.HasPrefix(tag, "名詞,接尾"):
			fits = start > 0 && chars.IsKanji(part[0])
		case strings.HasPrefix(tag, "名詞,固有名詞"):
			fits = fits && (!isLast || start >= shortestCompound)
		}
		if fits && strings.HasPrefix(tag, "名詞") {
			cost = min(cost, int32(morph.Cost))
		}
	}
	return cost
}

// isCommon is stricter than a compound's last part need be, since a foreign name has no parts.
func (b *Builder) isCommon(word []rune, start int, m lexicon.Match) bool {
	const rarest = 3000
	return len(word) >= shortKana && b.partCost(word, start, m) <= min(mostCost(word), rarest)
}

// commonStart returns the length of the longest common word that starts an unknown one, or 0.
func (b *Builder) commonStart(word []rune) int {
	b.parts, _ = b.Lexicon.Lookup(b.parts[:0], word[:len(word)-shortestKanaPart], 0, b.normalized)
	for _, m := range slices.Backward(b.parts) {
		if len(word) > shortKana+1 && b.isCommon(word, 0, m) { // not ホール|ディングス
			return int(m.End)
		}
	}
	return 0
}

// commonEnding is the same for one that ends it.
func (b *Builder) commonEnding(word []rune) int {
	for start := shortestKanaPart; start < len(word); start++ {
		b.parts, _ = b.Lexicon.Lookup(b.parts[:0], word, start, b.normalized)
		for _, m := range b.parts {
			if int(m.End) == len(word) && b.isCommon(word, start, m) {
				return len(word) - start
			}
		}
	}
	return 0
}
