package ud

// This file spells text for the columns of CoNLL-U.

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/jparse/jparse/internal/dict/chars"
)

func orBlank(s string) string { return cmp.Or(Column(s), "_") }

// Column keeps s within its line and column, and in NFC: each run of white space
// becomes one space.
func Column(s string) string {
	if isPlainJapanese(s) {
		return s
	}
	if strings.ContainsFunc(s, chars.IsSeparator) {
		var joined strings.Builder
		for field := range strings.FieldsFuncSeq(s, chars.IsSeparator) {
			if joined.Len() > 0 {
				joined.WriteByte(' ')
			}
			joined.WriteString(field)
		}
		s = joined.String()
	}
	return norm.NFC.String(s)
}

// isPlainJapanese reports whether s has only kana, kanji and printable ASCII of either width, with no space
// and nothing that NFC would change.
func isPlainJapanese(s string) bool {
	for s != "" {
		r, size := rune(s[0]), 1
		if chars.StartsWithKanaOrKanji(s) {
			r, size = rune(s[0]&0x0F)<<12|rune(s[1]&0x3F)<<6|rune(s[2]&0x3F), 3
		} else if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(s)
		}
		switch {
		case 'ぁ' <= r && r <= 'ヿ' && r != '\u3099' && r != '\u309A': // but for the voicing marks
		case '一' <= r && r <= '\u9FFF', '、' <= r && r <= '〙', '！' <= r && r <= '～', '!' <= r && r <= '~':
		default:
			return false
		}
		s = s[size:]
	}
	return true
}
