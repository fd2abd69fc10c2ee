package lattice

// This file adds the words that a modern dictionary finds by rule, since no list could hold them.

import (
	"math"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

const (
	// respeltReach is how far into a word its first odd character may be.
	respeltReach = 10
	// The katakana in the stem of a new verb or adjective.
	shortestStem, longestStem = 2, 4
	kanjiDigits               = "〇一二三四五六七八九"
	timeCounters              = "年月日時"
)

// addRespelt adds the words that are not spelled as they are listed, and reports whether it read to the wall.
func (b *Builder) addRespelt(at int32) (sawWall bool) {
	runes := b.text.Runes
	if b.nextRespelt < at || b.nextRespelt == b.searched {
		b.nextRespelt, b.searched = int32(chars.NextRespelt(runes, int(max(at, b.nextRespelt)))), int32(len(runes))
	}
	if b.nextRespelt >= min(at+respeltReach, b.wall) {
		return false
	}
	first := len(b.matches)
	b.matches, sawWall = b.Lexicon.LookupRespelt(b.matches, runes[:b.wall], int(at))
	b.dropJoined(first)
	return sawWall
}

// usualKanji has a bit for each kanji that is no numeral, and at which addShaped does nothing.
var usualKanji = func() (set [('\u9FFF'-'一')/64 + 1]uint64) {
	for i := range set {
		set[i] = math.MaxUint64
	}
	for _, r := range strings.TrimPrefix(kanjiDigits, "〇") + timeCounters + "何数十百千万億兆" {
		set[(r-'一')/64] &^= 1 << ((r - '一') % 64)
	}
	return set
}()

// isUsual reports whether a modern dictionary finds no word by rule at a character where it lists one.
func isUsual(r rune) bool {
	if i := uint32(r - '一'); i/64 < uint32(len(usualKanji)) {
		return usualKanji[i/64]>>(i%64)&1 != 0
	}
	return chars.IsHiragana(r) || r == '、' || r == '。'
}

// addShaped adds the words that are told by their shape, and reports whether it read to the wall.
func (b *Builder) addShaped(at int32) (sawWall bool) {
	runes, before := b.text.Runes[at:b.wall], rune(0)
	if at > 0 {
		before = b.text.Runes[at-1]
	}
	var length int
	switch r := runes[0]; {
	case chars.IsKatakana(r):
		b.priceScraps(at, chars.IsKatakana(before))
		return !chars.IsKatakana(before) && b.addNewStem(at)
	case isKanjiDigit(r):
		return !isKanjiDigit(before) && b.addKanjiDigits(at)
	case '０' <= before && before <= '９' && strings.ContainsRune(timeCounters, r):
		b.priceFalseCounters(at)
	case r == '何' || r == '数':
		if len(runes) > 1 && strings.ContainsRune("十百千万億", runes[1]) && !chars.IsKanji(before) {
			b.keepNumerals(at)
		}
		return len(runes) == 1
	case r == '＠' && !chars.IsAlphanumeric(before):
		length, sawWall = chars.MentionLength(runes)
		b.keepOnly(b.Lexicon.URLRows(), at, length)
	case chars.MayStartFace(r):
		length, sawWall = chars.FaceLength(runes)
		b.keepOnly(b.Lexicon.SymbolRows(), at, length)
	}
	return sawWall
}

// scrapCosts is what a short word costs more, by its length, where it is only a part of a run
// of katakana. Nearly any run can be spelled with those, as モー|ション is with two names.
var scrapCosts = [...]int32{1: 2400, 2: 2400, 3: 1200, 4: 400}

func (b *Builder) priceScraps(at int32, isInside bool) {
	end := b.runEnd(at, int32(len(scrapCosts)), chars.IsKatakana)
	for i := range b.matches {
		m := &b.matches[i]
		length, isPart := int(m.End-at), isInside || m.End < end
		if length < len(scrapCosts) && isPart && !b.Lexicon.IsUser(m.First) {
			m.Extra += scrapCosts[length]
		}
	}
}

// priceFalseCounters keeps the 年頃 that means an age from taking the counter of 2018年頃.
func (b *Builder) priceFalseCounters(at int32) {
	const cost = 8000
	for i := range b.matches {
		m := &b.matches[i]
		if m.End == at+2 && strings.ContainsRune("頃末初前後内", b.text.Runes[at+1]) && !b.Lexicon.IsUser(m.First) {
			m.Extra += cost
		}
	}
}

// keepNumerals drops the other words of one character, so that 何百 is not read ナニヒャク.
func (b *Builder) keepNumerals(at int32) {
	lex := b.Lexicon
	b.filter(func(entry, end int32) bool {
		return end > at+1 || lex.IsUser(entry) || lex.IsNumber(lex.Morph(entry).Tag)
	})
}

// keepOnly leaves a word of some length, unless that is 0, and the user's words.
func (b *Builder) keepOnly(rows lexicon.Span, at int32, length int) {
	end := at + int32(length)
	if length == 0 || b.isJoined(end) {
		return
	}
	b.matches = slices.DeleteFunc(b.matches, func(m lexicon.Match) bool { return !b.Lexicon.IsUser(m.First) })
	if !slices.ContainsFunc(b.matches, func(m lexicon.Match) bool { return m.End == end }) {
		b.add(rows, end)
	}
}

func (b *Builder) addNewStem(at int32) (sawWall bool) {
	end := b.runEnd(at, longestStem+1, chars.IsKatakana)
	if length := end - at; end == b.wall || length < shortestStem || length > longestStem {
		return end == b.wall
	}
	first := len(b.matches)
	b.matches, sawWall = b.Lexicon.LookupEndings(b.matches, b.text.Runes[:b.wall], int(end))
	b.dropJoined(first)
	if runes := b.text.Runes[end:b.wall]; runes[0] == 'っ' {
		if sawWall = len(runes) < 3; quotes(runes) {
			b.matches = b.matches[:first]
		}
	}
	return sawWall
}

// quotes tells the って of アニメって何 from that of タピってる.
func quotes(runes []rune) bool {
	switch {
	case len(runes) > 1 && strings.ContainsRune("たち", runes[1]):
		return false
	case len(runes) > 2 && runes[1] == 'て':
		return !strings.ContainsRune("るたてみまくお", runes[2])
	}
	return true
}

func isKanjiDigit(r rune) bool {
	return r == '〇' || '一' <= r && r <= '四' && strings.ContainsRune(kanjiDigits, r)
}

// addKanjiDigits adds a number that is written place by place, as 二〇二四 is. Two digits
// without a zero are more often a guess, as in 二三日.
func (b *Builder) addKanjiDigits(at int32) (sawWall bool) {
	end := b.runEnd(at, maxGroup, isKanjiDigit)
	digits := b.text.Runes[at:end]
	byPlace := len(digits) > 2 || len(digits) == 2 && digits[1] == '〇'
	if byPlace && digits[0] != '〇' && !b.isJoined(end) {
		b.filter(func(entry, _ int32) bool { return !b.Lexicon.IsNumber(b.Lexicon.Morph(entry).Tag) })
		b.add(b.Lexicon.NumberRows(), end)
	}
	return end == b.wall
}

// runEnd returns where a run of characters of one kind ends, or reaches its longest.
func (b *Builder) runEnd(at, longest int32, kind func(rune) bool) int32 {
	end := at
	for end < min(at+longest, b.wall) && kind(b.text.Runes[end]) {
		end++
	}
	return end
}
