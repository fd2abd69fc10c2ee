package unlisted

// This file knows the ways in which people depart from a word's listed spelling: they
// draw it out, write a variant kanji, keep the old kana, or make do with the characters that
// an old system had. Each departure has a cost, so a word that is spelled as listed wins
// wherever one fits.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/lists"
)

// respelling reads some characters of the text as another, or as none.
type respelling struct {
	As     rune // 0 for none
	Length int
	Cost   int32
	Inside bool // the word must go on after it
	Last   bool // the word must end with it
}

// The costs of departures, where 800 is a factor of e.
const (
	variantCost    = 400
	repeatCost     = 400
	lengthenedCost = 1200 // the mark stands for a vowel of the word
	drawnOutCost   = 1600 // it stands for nothing
	oldKanaCost    = 2400
	stressedCost   = 4000 // っ that stands for nothing
	largeKanaCost  = 2400
	sameKanjiCost  = 2400 // 々 in a word that is not listed with it
	lastDashCost   = 4000 // one that ends a word is as often a hyphen
)

// maxDrawnOut is the most marks that are read together.
const maxDrawnOut = 32

const waveDash = '\u301C'

// dashes are typed or scanned in place of ー. ASCII's hyphen is looked up as the first.
const dashes = "\u2212\u2010\u2011\u2013\u2014\u2015\u2500\u2501"

// smallAfter has the kana after which each large one may stand for its small form.
var smallAfter = map[rune][]rune{
	'ヤ': []rune(iRow), 'ユ': []rune(iRow + "テデフ"), 'ヨ': []rune(iRow),
	'ア': []rune("フヴツ"), 'イ': []rune("テデフウヴ"), 'エ': []rune("シチジフウヴ"), 'オ': []rune("フウヴ"),
}

const iRow = "キシチニヒミリギジビピ"

// doubled has the kana that ッ may stand before.
const doubled = "カキクケコグサシスセソジズタチツテトダデドハフホブパピプペポ"

// oddRunes has the characters that may be respelt.
var oddRunes = func() (odd runeSet) {
	for _, r := range lists.SmallVowels + dashes + "ー〜ゎゝゞヽヾ々ゐゑヰヱつっんへひ゛゜ヤユヨアイエオツ" {
		odd.add(r)
	}
	for r := range lists.VariantKanji {
		odd.add(r)
	}
	return odd
}()

// nextRespelt returns the first place from start on that may have respellings, or else limit.
func nextRespelt(runes []rune, start, limit int32) int32 {
	var buffer [4]respelling
	for i := oddRunes.next(runes[:limit], start); i < limit; i = oddRunes.next(runes[:limit], i+1) {
		// The long mark of an ordinary loanword is by far the commonest.
		if runes[i] == 'ー' && i > 0 && int(i)+1 < len(runes) && chars.IsKatakana(runes[i-1]) && !isMark(runes[i+1]) {
			continue
		}
		if found, sawEnd := respellings(buffer[:0], runes, int(i)); len(found) > 0 || sawEnd || isLoneMark(runes[i]) {
			return i
		}
	}
	return limit
}

// respellings appends the other ways to read runes[at]. It reports whether more text could change them.
func respellings(found []respelling, runes []rune, at int) (_ []respelling, sawEnd bool) {
	var before, after rune
	if at > 0 {
		before = runes[at-1]
	}
	if at+1 < len(runes) {
		after = runes[at+1]
	}
	as := func(r rune, cost int32) []respelling { return append(found, respelling{As: r, Length: 1, Cost: cost}) }
	if isLoneMark(after) {
		return withMark(found, runes[at], after), false
	}
	if !oddRunes.has(runes[at]) {
		return found, false
	}
	switch r := runes[at]; r {
	case 'ヤ', 'ユ', 'ヨ', 'ア', 'イ', 'エ', 'オ':
		if chars.IsKatakana(before) && slices.Contains(smallAfter[r], before) {
			found = as(r-1, largeKanaCost)
		}
	case 'ツ':
		if chars.IsKatakana(before) && strings.ContainsRune(doubled, after) {
			found = append(found, respelling{As: 'ッ', Length: 1, Cost: largeKanaCost, Inside: true})
		}
		return found, after == 0
	case '々':
		return sameKanji(found, runes, at, after), after == 0
	case 'ー', waveDash, 'ぁ', 'ぃ', 'ぅ', 'ぇ', 'ぉ':
		return drawnOut(found, runes, at, before)
	case 'ん', 'へ', 'ひ':
		return spokenPast(found, runes[at:])
	case 'ゎ':
		return as('わ', lengthenedCost), false
	case 'ゐ', 'ヰ':
		return as(r-'ゐ'+'い', oldKanaCost), false
	case 'ゑ', 'ヱ':
		return as(r-'ゑ'+'え', oldKanaCost), false
	case 'ゝ', 'ヽ':
		if chars.Voiced(before-1) == before {
			before-- // the mark repeats the kana without its voicing
		}
		if chars.IsKana(before) {
			found = as(before, repeatCost)
		}
	case 'ゞ', 'ヾ':
		if chars.IsKana(before) {
			found = as(max(before, chars.Voiced(before)), repeatCost)
		}
	case 'つ':
		if strings.ContainsRune("たてちとかきぱぽしさ", after) && (chars.IsKanji(before) || chars.IsHiragana(before)) {
			found = as('っ', oldKanaCost)
		}
		return found, after == 0
	case 'っ':
		if chars.IsHiragana(before) && after != 'た' && after != 'て' && !strings.ContainsRune("ちとぱぽすけかし", after) {
			found = as(0, stressedCost)
		}
		return found, after == 0
	default:
		if isDash(r) && chars.IsKatakana(before) {
			return dashAsLongMark(found, after), after == 0
		}
		for r, cost := lists.StandardStep(r), int32(variantCost); r != 0; cost += variantCost {
			found, r = as(r, cost), lists.StandardStep(r)
		}
	}
	return found, false
}

// spokenPast reads the ん of 取れんかった, and the へん or ひん of the west, as the な of なかった.
func spokenPast(found []respelling, runes []rune) (_ []respelling, sawEnd bool) {
	rest := []rune{'ん', 'か', 'っ', 'た'}
	first := 0
	if runes[0] != 'ん' {
		first = 1
	}
	for i, r := range rest {
		if first+i == len(runes) || runes[first+i] != r {
			return found, first+i == len(runes)
		}
	}
	return append(found, respelling{As: 'な', Length: first + 1, Inside: true}), false
}

func isDash(r rune) bool { return r < 'ぁ' && strings.ContainsRune(dashes, r) }

func dashAsLongMark(found []respelling, after rune) []respelling {
	cost := int32(lastDashCost)
	if chars.IsKatakana(after) {
		cost = lengthenedCost
	} else if isDash(after) {
		return found
	}
	return append(found, respelling{As: 'ー', Length: 1, Cost: cost})
}

// isLoneMark reports whether r is a voicing mark that takes a place of its own.
func isLoneMark(r rune) bool { return r == '゛' || r == '゜' }

func withMark(found []respelling, kana, mark rune) []respelling {
	marked := chars.Voiced(kana)
	if mark == '゜' {
		marked = chars.SemiVoiced(kana)
	}
	if marked == 0 {
		return found
	}
	return append(found, respelling{As: marked, Length: 2})
}

// sameKanji reads 々 as the kanji before it, as in 会々長, or one of two as the kanji that it
// repeats, as in 地域々々.
func sameKanji(found []respelling, runes []rune, at int, after rune) []respelling {
	back := 1
	if after == '々' || at > 0 && runes[at-1] == '々' {
		back = 2
	}
	if at < back || !chars.IsKanji(runes[at-back]) || runes[at-back] == '々' {
		return found
	}
	return append(found, respelling{As: runes[at-back], Length: 1, Cost: sameKanjiCost / int32(back)})
}

// drawnOut reads a run of marks that lengthen the sound before them.
func drawnOut(found []respelling, runes []rune, at int, before rune) (_ []respelling, sawEnd bool) {
	first, end := runes[at], at+1
	for end < len(runes) && end-at < maxDrawnOut && isMark(runes[end]) {
		end++
	}
	// In いいなーって the mark ends what is quoted, and is not inside なって.
	rest := runes[end:]
	isQuoted := len(rest) > 1 && rest[0] == 'っ' && rest[1] == 'て'
	add := func(as rune, cost int32, inside bool) {
		found = append(found, respelling{as, end - at, cost, inside, isQuoted})
	}
	isSmall := first != 'ー' && first != waveDash
	if isSmall {
		add(first+1, lengthenedCost, false)
	}
	switch {
	case chars.IsHiragana(before):
		// A wave dash that ends a word is a sign, as in a range.
		add(0, drawnOutCost, first == waveDash)
		if !isSmall {
			for _, vowel := range lengtheners(before) {
				add(vowel, lengthenedCost, false)
			}
		}
	case chars.IsKanji(before) && (end == len(runes) || chars.IsHiragana(runes[end])):
		add(0, drawnOutCost, true)
	case chars.IsKatakana(before) && (first != 'ー' || end > at+1):
		add('ー', lengthenedCost, false)
	}
	return found, len(rest) == 0 || len(rest) == 1 && rest[0] == 'っ'
}

func isMark(r rune) bool {
	return r == 'ー' || r == waveDash || 'ぁ' <= r && r <= 'ぉ' && r%2 == 'ぁ'%2
}

// lengtheners returns the kana that can make the vowel of another long.
func lengtheners(kana rune) string {
	switch chars.Vowel(kana) {
	case 'a':
		return "あ"
	case 'i':
		return "い"
	case 'u':
		return "う"
	case 'e':
		return "いえ"
	case 'o':
		return "うお"
	}
	return ""
}
