package render

// This file counts the offsets that formats print.

import (
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/origin"
)

// What offsets may count.
const (
	SentenceOffsets = "sentence"
	SourceOffsets   = "source"
)

// locator turns bytes of a sentence into code points of that, or of its source.
type locator struct {
	codePoints
	source *origin.Origin // or nil
}

func (a *Analysis) locator() locator {
	if a.InSource {
		return locator{codePoints{text: a.Text}, a.Origin}
	}
	return locator{codePoints: codePoints{text: a.Text}}
}

func (l *locator) start(offset int) int {
	if l.source == nil {
		return l.at(offset)
	}
	return l.source.Start(origin.Point{Byte: offset, Char: l.at(offset)}).Char
}

// end is told the start too, since what is empty ends where it starts.
func (l *locator) end(start, end int) int {
	if l.source == nil || start == end {
		return l.start(end)
	}
	return l.source.End(origin.Point{Byte: end, Char: l.at(end)}).Char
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
