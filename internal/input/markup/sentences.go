package markup

// This file cuts blocks into sentences, and says of each where it is.

import (
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/origin"
	"github.com/jparse/jparse/internal/input/split"
)

// longestCode is in bytes. Inline code that is longer is prose whose tag was never closed.
const longestCode = 1024

type sentences struct {
	source string
	format Format
	queue  decode.Queue

	sharesOut        bool
	shared           int // the end of the last sentence's share
	counted, endings int // how many lines end before a byte
	last             decode.Line
}

func (s *sentences) addBlock(b *block) {
	text, gap := b.text, "\n"
	b.Code = wordsOf(text, b.Code)
	var at origin.Point // the end of the sentence before
	for start, end := range split.Paragraph(masked(text, b.Code)) {
		if at.Byte > 0 {
			gap = text[at.Byte:start]
		}
		from := at.Past(text[at.Byte:start])
		at = from.Past(text[start:end])
		o := &origin.Origin{
			Map: b.Map.Slice(from, at), Marks: b.Marks.Slice(span{Start: start, End: end}),
			Gap: gap, Section: b.Section, IsHeading: b.IsHeading,
		}
		first, last := o.Extent()
		if s.sharesOut {
			o.Share = s.shareUpTo(last.Byte)
		}
		sentence := decode.Line{Text: text[start:end], Number: s.lineAt(first.Byte), Notes: decode.Notes{Origin: o}}
		if sentence.Number == s.last.Number {
			sentence.Index = s.last.Index + 1
		}
		s.queue.Found, s.last = append(s.queue.Found, sentence), sentence
	}
}

// finish adds what follows the last sentence, given what ended the scanner.
func (s *sentences) finish(end error) {
	if refused, ok := errors.AsType[refusal](end); ok {
		s.queue.Found = append(s.queue.Found, decode.Line{Number: s.lineAt(refused.offset), Err: refused.error})
	}
	if s.sharesOut {
		rest := decode.Notes{Origin: &origin.Origin{Share: s.shareUpTo(len(s.source))}}
		s.queue.Found = append(s.queue.Found, decode.Line{Number: s.lineAt(len(s.source)), Notes: rest})
	}
	s.queue.Err = io.EOF
}

// wordsOf returns the inline code that can be a word, without the white space at its ends.
func wordsOf(text string, code []span) []span {
	for i, c := range code {
		code[i].Start = c.End - len(strings.TrimLeftFunc(text[c.Start:c.End], chars.IsSeparator))
		code[i].End = c.Start + len(strings.TrimRightFunc(text[c.Start:c.End], chars.IsSeparator))
	}
	return slices.DeleteFunc(code, func(c span) bool { return c.Start >= c.End || c.End-c.Start > longestCode })
}

// masked returns a text whose code means nothing to the splitter: no stop, no bracket and no letter.
func masked(text string, code []span) string {
	const substitute = '\x1A'
	if len(code) == 0 {
		return text
	}
	mask := []byte(text)
	for _, c := range code {
		for i := c.Start; i < c.End; i++ {
			mask[i] = substitute
		}
	}
	return string(mask)
}

func (s *sentences) shareUpTo(end int) origin.Share {
	start := s.shared
	s.shared = max(start, end)
	return origin.Share{Markup: string(s.format), Source: s.source[start:s.shared], Start: start}
}

// lineAt returns the line of a byte. It is asked in the order of the source.
func (s *sentences) lineAt(offset int) int {
	if offset > s.counted {
		passed := s.source[s.counted:offset]
		s.endings += strings.Count(passed, "\n") + strings.Count(passed, "\r") - strings.Count(passed, "\r\n")
		s.counted = offset
	}
	return s.endings + 1
}
