package unlisted

// This file adds the words that are known by their shape, and reprices those that would be
// found by chance: numbers in kanji, faces and mentions. Numbers with units and new verbs have their own files.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/face"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/numeral"
)

// longestDigits is as long as MeCab lets an unknown word be.
const longestDigits = 25

type shapes struct{ wholeNumerals bool }

// shapeStarts has the characters at which Provide does anything.
var shapeStarts = func() (starts runeSet) {
	for _, r := range numeral.Kanji + "０１２３４５６７８９" + lists.TimeCounters + face.Starts + "＠ー" {
		starts.add(r)
	}
	for r := 'ァ'; chars.IsKatakana(r); r++ {
		starts.add(r)
	}
	return starts
}()

func (shapes) Next(runes []rune, from int32) (start, end int32) {
	runes = runes[:min(int(from)+lookAhead, len(runes))]
	start = shapeStarts.next(runes, from)
	// Most digits are a whole number already. Whether the last are is not yet known.
	for int(start) < len(runes) && isDigit(runes[start]) {
		end = runEnd(runes, start, lookAhead, isDigit)
		if int(end) == len(runes) || isNumeral(runes[end]) || runes[end] == '，' || runes[end] == '．' {
			break
		}
		start = shapeStarts.next(runes, end)
	}
	return start, runEnd(runes, start, lookAhead, shapeStarts.has)
}

func (p shapes) Provide(s *lattice.Site) (sawEnd bool) {
	sawEnd = provideShape(s)
	if r := s.Runes[s.At]; p.wholeNumerals && !chars.IsKatakana(r) && s.Flags&chars.URL == 0 && isNumeral(r) {
		return addNumerals(s) || sawEnd
	}
	return sawEnd
}

func isDigit(r rune) bool { return '０' <= r && r <= '９' }

func isNumeral(r rune) bool {
	kind, _ := numeral.KindOf(r)
	return kind != numeral.None
}

func provideShape(s *lattice.Site) (sawEnd bool) {
	runes, before := s.Runes[s.At:], rune(0)
	if s.At > 0 {
		before = s.Runes[s.At-1]
	}
	var length int
	switch r := runes[0]; {
	case isVerbatim(s), isDigit(r):
	case chars.IsKatakana(r):
		priceScraps(s, chars.IsKatakana(before))
		return !chars.IsKatakana(before) && addNewStem(s)
	case isKanjiDigit(r):
		return !isKanjiDigit(before) && addKanjiDigits(s)
	case isDigit(before) && strings.ContainsRune(lists.TimeCounters, r):
		priceFalseCounters(s)
	case strings.ContainsRune(lists.VagueNumerals, r):
		if len(runes) > 1 && strings.ContainsRune(lists.UsualUnits, runes[1]) && !chars.IsKanji(before) {
			keepNumerals(s)
		}
		return len(runes) == 1
	case r == '＠' && !chars.IsAlphanumeric(before):
		length, sawEnd = face.MentionLength(runes)
		keepOnly(s, s.Lexicon.URLRows(), length)
	case face.MayStart(r):
		length, sawEnd = face.Length(runes)
		keepOnly(s, s.Lexicon.SymbolRows(), length)
	}
	return sawEnd
}

// scrapCosts is what a short word costs more, by its length, where it is only a part of a run
// of katakana. Nearly any run can be spelled with those, as モー|ション is with two names.
var scrapCosts = [...]int32{1: 2400, 2: 2400, 3: 1200, 4: 400}

func priceScraps(s *lattice.Site, isInside bool) {
	end := runEnd(s.Runes, s.At, int32(len(scrapCosts)), chars.IsKatakana)
	for i := range s.Matches {
		m := &s.Matches[i]
		length, isPart := int(m.End-s.At), isInside || m.End < end
		if length < len(scrapCosts) && isPart && !s.Lexicon.IsUser(m.First) {
			m.Extra += scrapCosts[length]
		}
	}
}

// priceFalseCounters keeps the 年頃 that means an age from taking the counter of 2018年頃.
func priceFalseCounters(s *lattice.Site) {
	const cost = 8000
	for i := range s.Matches {
		m := &s.Matches[i]
		if m.End == s.At+2 && strings.ContainsRune("頃末初前後内", s.Runes[s.At+1]) && !s.Lexicon.IsUser(m.First) {
			m.Extra += cost
		}
	}
}

// keepNumerals drops the other words of one character, so that 何百 is not read ナニヒャク.
func keepNumerals(s *lattice.Site) {
	lex := s.Lexicon
	s.Filter(func(entry, end int32) bool {
		return end > s.At+1 || lex.IsUser(entry) || lex.IsNumber(lex.Morph(entry).Tag)
	})
}

// keepOnly leaves a word of some length, unless that is 0, and the user's words.
func keepOnly(s *lattice.Site, rows lexicon.Span, length int) {
	end := s.At + int32(length)
	if length == 0 || s.IsJoined(end) {
		return
	}
	s.Matches = slices.DeleteFunc(s.Matches, func(m lexicon.Match) bool { return !s.Lexicon.IsUser(m.First) })
	if !slices.ContainsFunc(s.Matches, func(m lexicon.Match) bool { return m.End == end }) {
		s.Add(lexicon.Match{Span: rows, End: end})
	}
}

var kanjiDigits = []rune(lists.KanjiDigits)

func isKanjiDigit(r rune) bool {
	return r == '〇' || '一' <= r && r <= '四' && slices.Contains(kanjiDigits, r)
}

// addKanjiDigits adds a number that is written place by place, as 二〇二四 is. Two digits
// without a zero are more often a guess, as in 二三日.
func addKanjiDigits(s *lattice.Site) (sawEnd bool) {
	end := runEnd(s.Runes, s.At, longestDigits, isKanjiDigit)
	digits := s.Runes[s.At:end]
	byPlace := len(digits) > 2 || len(digits) == 2 && digits[1] == '〇'
	if byPlace && digits[0] != '〇' && !s.IsJoined(end) {
		s.Filter(func(entry, _ int32) bool { return !s.Lexicon.IsNumber(s.Lexicon.Morph(entry).Tag) })
		s.Add(lexicon.Match{Span: s.Lexicon.NumberRows(), End: end})
	}
	return int(end) == len(s.Runes)
}

// runEnd returns where a run of characters of one kind ends, or reaches its longest.
func runEnd(runes []rune, at, longest int32, kind func(rune) bool) int32 {
	end := at
	for end < min(at+longest, int32(len(runes))) && kind(runes[end]) {
		end++
	}
	return end
}
