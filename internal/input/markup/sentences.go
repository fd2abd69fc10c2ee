package markup

// This file cuts blocks into sentences, and says of each where it is: on which line, and under which headings.

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/origin"
	"github.com/jparse/jparse/internal/input/split"
)

// A heading or inline code that is longer than this is prose whose tag was never closed.
const (
	longestTitle = 500  // characters
	longestCode  = 1024 // bytes
)

type sentences struct {
	source string
	format Format
	queue  decode.Queue

	section     *origin.Section
	titles      [6]string // by level
	awaitsTitle bool      // the next block is the section's heading

	sharesOut        bool
	shared           int // the end of the last sentence's share
	counted, endings int // how many lines end before a byte
	last             decode.Line
}

// startSection is called at a heading, between blocks.
func (s *sentences) startSection(level int) {
	clear(s.titles[level-1:])
	s.section, s.awaitsTitle = &origin.Section{Level: level}, true
	for _, title := range s.titles {
		if title != "" {
			s.section.Titles, s.section.Above = append(s.section.Titles, title), s.section.Above+1
		}
	}
}

// takeTitle reports whether a block is the title of its section.
func (s *sentences) takeTitle(text string) bool {
	isTitle := s.awaitsTitle && utf8.RuneCountInString(text) <= longestTitle
	// Generators of manuals end each heading with ¶, as a link to it.
	if title := strings.TrimSpace(strings.TrimSuffix(text, "¶")); isTitle && title != "" {
		s.titles[s.section.Level-1], s.section.Titles = title, append(s.section.Titles, title)
	}
	s.awaitsTitle = false
	return isTitle
}

func (s *sentences) addBlock(text string, block *origin.Origin) {
	block.Code = wordsOf(text, block.Code)
	isHeading, gap := s.takeTitle(text), "\n"
	var at origin.Point // the end of the sentence before
	for start, end := range split.Paragraph(masked(text, block.Code)) {
		if at.Byte > 0 {
			gap = text[at.Byte:start]
		}
		from := at.Past(text[at.Byte:start])
		at = from.Past(text[start:end])
		o := &origin.Origin{
			Map: block.Map.Slice(from, at), Marks: block.Marks.Slice(span{Start: start, End: end}),
			Gap: gap, Section: s.section, IsHeading: isHeading,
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
