package ud

// This file spells text for the columns of CoNLL-U.

import (
	"cmp"
	"strings"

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

// isPlainJapanese reports whether s has only kana, kanji and printable ASCII, with no space
// and nothing that NFC would change.
func isPlainJapanese(s string) bool {
	for len(s) >= 3 && isPlainAtOnce(s[0], s[1], s[2]) {
		s = s[3:]
	}
	for _, r := range s {
		isVoicingMark := r == '\u3099' || r == '\u309A'
		isKanaOrSign := '、' <= r && r <= '〙' || 'ぁ' <= r && r <= 'ヿ' && !isVoicingMark
		if isKanji := '一' <= r && r <= '\u9FFF'; !isKanji && !isKanaOrSign && (r <= ' ' || r > '~') {
			return false
		}
	}
	return true
}

// isPlainAtOnce tells most kana and kanji by their bytes.
func isPlainAtOnce(lead, second, third byte) bool {
	if lead == 0xE3 { // from U+3041, but for the voicing marks
		return second == 0x81 && third-0x81 < 0x3F || second == 0x83 && third^0x80 < 0x40 ||
			second == 0x82 && third^0x80 < 0x40 && third-0x99 > 1
	}
	return lead-0xE5 <= 0xE9-0xE5 && (second^0x80)|(third^0x80) < 0x40
}
