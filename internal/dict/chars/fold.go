package chars

import (
	"strings"
	"unicode/utf8"
)

const (
	voicedMark     = '\u3099'
	semiVoicedMark = '\u309A'
	widening       = 'Ａ' - 'A'
)

// wideKana holds the full-width forms of U+FF61 to U+FF9F.
var wideKana = []rune("。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜")

// LookupForm returns s as a Normalized text spells it.
func LookupForm(s string) string {
	if !strings.ContainsFunc(s, func(r rune) bool { return fold(r) != r || r == voicedMark || r == semiVoicedMark }) {
		return s
	}
	var text Text
	text.Set(Normalized, s)
	return string(text.Runes)
}

// SameLookupForm reports whether two texts differ at most in width.
func SameLookupForm(a, b string) bool {
	// Most words start with a full-width kana or a kanji, whose three bytes then decide.
	if StartsWithKanaOrKanji(a) && StartsWithKanaOrKanji(b) && a[:3] != b[:3] {
		return false
	}
	x, _ := utf8.DecodeRuneInString(a)
	y, _ := utf8.DecodeRuneInString(b)
	isNarrowKana := func(r rune) bool { return 'ｦ' <= r && r <= 'ﾝ' } // which a voicing mark may follow
	return (fold(x) == fold(y) || isNarrowKana(x) != isNarrowKana(y)) && LookupForm(a) == LookupForm(b)
}

// fold returns the look-up form of one character.
func fold(r rune) rune {
	switch {
	case '!' <= r && r <= '~':
		r += widening
	case '｡' <= r && r <= 'ﾟ':
		return wideKana[r-'｡']
	}
	return JISForm(r)
}

// Narrow returns the ASCII character of a full-width one, and leaves any other alone.
func Narrow(r rune) rune {
	if '！' <= r && r <= '～' {
		return r - widening
	}
	return r
}

// JISForm maps the code points that Windows gives to four symbols of JIS X 0208
// to those that the standard gives them, and leaves other characters alone.
func JISForm(r rune) rune {
	switch r {
	case '\uFF5E':
		return '\u301C' // wave dash
	case '\uFF0D':
		return '\u2212' // minus sign
	case '\u2225':
		return '\u2016' // double vertical line
	case '\uFFE1':
		return '\u00A3' // pound sign
	}
	return r
}

// compose returns the one character for a kana and a voicing mark, or 0.
func compose(kana, mark rune) rune {
	var step rune
	switch mark {
	case voicedMark, 'ﾞ':
		step = 1
	case semiVoicedMark, 'ﾟ':
		step = 2
	default:
		return 0
	}
	switch {
	case strings.ContainsRune("はひふへほハヒフヘホ", kana):
		return kana + step
	case step == 2:
		return 0
	case strings.ContainsRune("かきくけこさしすせそたちつてとゝカキクケコサシスセソタチツテトヽ", kana):
		return kana + 1
	case kana == 'う', kana == 'ウ':
		return kana + 'ゔ' - 'う'
	case 'ワ' <= kana && kana <= 'ヲ':
		return kana + 'ヷ' - 'ワ'
	}
	return 0
}

// LemmaForm returns s with half-width letters and digits, and full-width kana. The signs
// in a word that has letters or digits, and no Japanese, are half-width too.
func LemmaForm(s string) string {
	isWide := func(r rune) bool { return r >= '０' && kindOf(r) != other }
	isNarrowKana := func(r rune) bool { return 'ｦ' <= r && r <= 'ﾟ' || r == voicedMark || r == semiVoicedMark }
	if !strings.ContainsFunc(s, func(r rune) bool { return isWide(r) || isNarrowKana(r) }) {
		return s
	}
	western := !strings.ContainsFunc(s, func(r rune) bool { return IsKana(r) || IsKanji(r) || isNarrowKana(r) })
	lemma := make([]rune, 0, len(s))
	for _, r := range s {
		if last := len(lemma) - 1; last >= 0 && compose(lemma[last], r) != 0 {
			lemma[last] = compose(lemma[last], r)
			continue
		}
		switch {
		case isWide(r), western && '！' <= r && r <= '～':
			r -= widening
		case 'ｦ' <= r && r <= 'ﾝ':
			r = fold(r)
		}
		lemma = append(lemma, r)
	}
	return string(lemma)
}
