package render

// This file measures and shows text, for any format.

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/jparse/jparse/internal/dict/chars"
)

// visible replaces control characters, which would command a terminal and are
// not allowed in XML, by their pictures.
func visible(s string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case r < ' ':
			return '␀' + r
		case unicode.IsControl(r), r == 0xFFFE, r == 0xFFFF:
			return unicode.ReplacementChar
		}
		return r
	}, s)
}

// columns is the width of s on a terminal.
func columns(s string) int {
	total := 0
	for _, r := range s {
		switch kind := width.LookupRune(r).Kind(); {
		case r >= 0x300 && unicode.In(r, unicode.Mn, unicode.Cf):
		case kind == width.EastAsianWide, kind == width.EastAsianFullwidth:
			total += 2
		default:
			total++
		}
	}
	return total
}

// codePoints turns byte offsets into code points, at the cost of the distance
// from the offset before.
type codePoints struct {
	text         string
	bytes, count int
}

func (c *codePoints) at(offset int) int {
	if offset == c.bytes {
		return c.count
	}
	if offset > c.bytes {
		plain := chars.LeadingKanaOrKanji(c.text[c.bytes:offset])
		c.count += plain/3 + utf8.RuneCountInString(c.text[c.bytes+plain:offset])
	} else {
		c.count -= utf8.RuneCountInString(c.text[offset:c.bytes])
	}
	c.bytes = offset
	return c.count
}
