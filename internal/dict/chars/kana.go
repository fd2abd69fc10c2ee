package chars

import (
	"strings"
	"unicode"
)

// IsHiragana reports whether r is a hiragana letter.
func IsHiragana(r rune) bool { return 'ぁ' <= r && r <= 'ゖ' }

// IsKatakana reports whether r is a full-width katakana letter, or the long mark.
func IsKatakana(r rune) bool { return 'ァ' <= r && r <= 'ヺ' || r == 'ー' }

// IsKana reports whether r is either.
func IsKana(r rune) bool { return IsHiragana(r) || IsKatakana(r) }

// IsKanji reports whether r is a kanji, a radical that stands for one, or the mark that repeats one.
func IsKanji(r rune) bool {
	return '\u3400' <= r && r <= '\u9FFF' || r == '々' || '\u2E80' <= r && r <= '\u2FD5' ||
		'\uF900' <= r && r <= '\uFAFF' || 0x20000 <= r && r <= 0x3FFFF
}

// All reports whether s is not empty, and has only characters of one kind.
func All(s string, kind func(rune) bool) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !kind(r) })
}

// ToHiragana rewrites the katakana in s.
func ToHiragana(s string) string { return shift(s, 'ァ', 'ぁ') }

// ToKatakana rewrites the hiragana in s.
func ToKatakana(s string) string { return shift(s, 'ぁ', 'ァ') }

func shift(s string, from, to rune) string {
	return strings.Map(func(r rune) rune {
		if from <= r && r <= from+'ゖ'-'ぁ' {
			return r - from + to
		}
		return r
	}, s)
}

// vowels has the vowel of each kana from ぁ on, and a dot for っ and ん.
const vowels = "aaiiuueeoo" + "aaiiuueeoo" + "aaiiuueeoo" + "aaii.uueeoo" + "aiueo" + "aaaiiiuuueeeooo" +
	"aiueo" + "aauuoo" + "aiueo" + "aaieo.uae"

// Vowel returns 'a', 'i', 'u', 'e' or 'o' for a kana of either script, and else 0.
func Vowel(r rune) byte {
	if 'ァ' <= r && r <= 'ヶ' {
		r -= 'ァ' - 'ぁ'
	}
	if !IsHiragana(r) || vowels[r-'ぁ'] == '.' {
		return 0
	}
	return vowels[r-'ぁ']
}

// Pronounce spells a reading in katakana as it is said, by IPADIC's custom: トウキョウ is トーキョー.
func Pronounce(reading string) string {
	var previous rune
	return strings.Map(func(r rune) rune {
		switch vowel := Vowel(previous); {
		case r == 'ウ' && (vowel == 'o' || vowel == 'u'):
			r = 'ー'
		case r == 'ヅ':
			r = 'ズ'
		case r == 'ヂ':
			r = 'ジ'
		}
		previous = r
		return r
	}, reading)
}

// Voiced returns a kana with the voicing mark, or 0 if it takes none.
func Voiced(kana rune) rune { return compose(kana, voicedMark) }

// SemiVoiced is Voiced for the mark that makes ハ into パ.
func SemiVoiced(kana rune) rune { return compose(kana, semiVoicedMark) }

// IsJapanese reports whether r is written without spaces around it: kana, kanji, or a
// sign or letter of their width.
func IsJapanese(r rune) bool {
	return '\u3000' <= r && r <= '\u33FF' || '\uFF00' <= r && r <= '\uFFEF' || unicode.Is(unicode.Han, r)
}

// StartsWithKanaOrKanji reports whether s starts with a character from U+3000 to U+9FFF. It
// lets a loop pass over three bytes without decoding them.
func StartsWithKanaOrKanji(s string) bool {
	return len(s) >= 3 && spellKanaOrKanji(s[0], s[1], s[2])
}

func spellKanaOrKanji(lead, second, third byte) bool {
	return lead-0xE3 <= 0xE9-0xE3 && (second^0x80)|(third^0x80) < 0x40
}

// LeadingKanaOrKanji returns how many bytes of such characters s starts with.
func LeadingKanaOrKanji(s string) (n int) {
	for uint(n+2) < uint(len(s)) && spellKanaOrKanji(s[n], s[n+1], s[n+2]) {
		n += 3
	}
	return n
}
