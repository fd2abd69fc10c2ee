package render

// This file finds the furigana of a sentence's words.

import (
	"slices"
	"strings"
	"unicode"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/ja/furigana"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/ja/reading"
)

// furiganaOf returns that of some words of a text, but for what is known.
func furiganaOf(text string, words []jparse.Word, known func(rune) bool) (found []decode.Ruby) {
	for len(words) > 0 {
		if n := numberWithSigns(words); n > 0 {
			sound := chars.ToHiragana(readingOf(words[:n]))
			found = append(found, decode.Ruby{Start: words[0].Start, End: words[n-1].End, Reading: sound})
			words = words[n:]
			continue
		}
		n := numberWithCounter(words)
		start, first := words[0].Start, len(found)
		found = furigana.Append(found, text[start:words[n-1].End], readingOf(words[:n]))
		for i := first; i < len(found); i++ {
			found[i].Start, found[i].End = start+found[i].Start, start+found[i].End
		}
		words = words[n:]
	}
	if known == nil {
		return found
	}
	return slices.DeleteFunc(found, func(r decode.Ruby) bool { return isKnown(text[r.Start:r.End], known) })
}

// isKnown reports whether a reader knows all the kanji under one reading, or if it has none, all the digits.
func isKnown(base string, known func(rune) bool) bool {
	isRead := func(r rune) bool { return unicode.Is(unicode.Han, r) && r != '々' }
	if !strings.ContainsFunc(base, isRead) {
		isRead = unicode.IsDigit
	}
	return !strings.ContainsFunc(base, func(r rune) bool { return isRead(r) && !known(r) })
}

var isNumeral = pos.Numeral.Test()

func readingOf(words []jparse.Word) (sound string) {
	for _, w := range words {
		sound += w.Reading()
	}
	return sound
}

// fusedCounters has counters, each with the share that it gets where it fuses with its number.
var fusedCounters = []string{"日タチ", "日カ", "日間カカン", "人リ", "歳チ", "才チ"}

// numberWithCounter returns how many of the first words share one reading. A number and its counter
// do where no sound belongs to either alone, as in 1日, 二十歳 and 二人.
func numberWithCounter(words []jparse.Word) int {
	const mostNumerals = 3
	n := 0
	for n < min(len(words)-1, mostNumerals) && isNumeral(words[n].Features) && words[n].End == words[n+1].Start {
		n++
	}
	if n == 0 || !slices.Contains(fusedCounters, words[n].Surface+words[n].Reading()) {
		return 1
	}
	return n + 1
}

// numberWithSigns returns how many of the first words are one such as $20, 1/2 or 10:30, or 0. They
// have their shares in the order of speech, so none can stand over its own word.
func numberWithSigns(words []jparse.Word) int {
	isSaidBeforeNumeral := func(i int) bool {
		if i+1 >= len(words) || !isNumeral(words[i+1].Features) || words[i].End != words[i+1].Start {
			return false
		}
		sign := words[i].Surface
		return (reading.PrecedesNumbers(sign) || strings.ContainsAny(sign, ":/：／")) &&
			chars.All(words[i].Reading(), chars.IsKatakana)
	}
	first := 0
	if isNumeral(words[0].Features) {
		first = 1
	}
	n := first
	for isSaidBeforeNumeral(n) && (n == 0 || words[n-1].End == words[n].Start) {
		n += 2
	}
	if n == first || readingOf(words[:n]) == "" {
		return 0
	}
	return n
}
