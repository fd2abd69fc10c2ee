package chars

import "strings"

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
