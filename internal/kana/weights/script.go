package weights

import (
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
)

// IsKana reports whether r is typed to be converted: hiragana, or the mark of a long vowel.
func IsKana(r rune) bool { return chars.IsHiragana(r) || r == 'ー' }

// IsKatakana reports whether r is katakana that hiragana can spell.
func IsKatakana(r rune) bool { return 'ァ' <= r && r <= 'ヶ' || r == 'ー' }

// IsKanji reports whether r is a kanji, or the mark that repeats one.
func IsKanji(r rune) bool { return '㐀' <= r && r <= '鿿' || r == '々' }

// All reports whether every character of s passes a test. Unlike chars.All, it accepts "".
func All(s string, test func(rune) bool) bool { return s == "" || chars.All(s, test) }

// Stem cuts from a text and its reading the hiragana that end both, unless that is all there is.
func Stem(reading, text string) (stemReading, stemText string) {
	stemText = strings.TrimRightFunc(text, chars.IsHiragana)
	if stemReading, ok := strings.CutSuffix(reading, text[len(stemText):]); ok && stemText != "" && stemReading != "" {
		return stemReading, stemText
	}
	return reading, text
}
