package split

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/origin"
)

// Sentences is a Source of the sentences in running text.
type Sentences struct {
	lines  decode.Source
	unwrap bool

	joined strings.Builder // the lines of a paragraph that is still open
	starts []lineStart     // of the paragraph's lines
	ruby   []decode.Ruby   // of the paragraph
	last   decode.Line     // that was found
	queue  decode.Queue

	// These are kept if the lines have Origins.
	isLocated bool
	places    origin.Map // of the paragraph
	gap       string     // the white space since the last sentence
}

// lineStart says where in a paragraph a line starts.
type lineStart struct {
	offset, number int
	err            error
}

// NewSentences splits lines. The end of a line ends a sentence, unless unwrap
// is set: then only a blank line or an indented one does.
func NewSentences(lines decode.Source, unwrap bool) *Sentences {
	return &Sentences{lines: lines, unwrap: unwrap}
}

// Ready implements Source.
func (s *Sentences) Ready() bool { return s.queue.Ready(s.lines, s.readLine) }

// Next implements Source.
func (s *Sentences) Next() (decode.Line, error) { return s.queue.Next(s.readLine) }

func (s *Sentences) readLine() {
	line, err := s.lines.Next()
	first, _ := utf8.DecodeRuneInString(line.Text)
	if line.Text == "" || unicode.IsSpace(first) || s.joined.Len() > maxParagraph {
		s.closeParagraph()
	}
	if s.queue.Err = err; err != nil {
		return
	}
	if line.Lost() {
		s.queue.Found = append(s.queue.Found, line)
		return
	}
	last, _ := utf8.DecodeLastRuneInString(s.joined.String())
	isSpaced := isASCIIWord(first) && last < utf8.RuneSelf // Latin text is wrapped at its spaces
	if isSpaced {
		s.joined.WriteByte(' ')
	}
	if s.isLocated = line.Origin != nil; s.isLocated {
		s.joinOrigin(line, isSpaced)
	}
	s.starts = append(s.starts, lineStart{s.joined.Len(), line.Number, line.Err})
	for _, r := range line.Ruby {
		r.Start, r.End = r.Start+s.joined.Len(), r.End+s.joined.Len()
		s.ruby = append(s.ruby, r)
	}
	s.joined.WriteString(line.Text)
	if !s.unwrap || strings.TrimSpace(line.Text) == "" {
		s.closeParagraph()
	}
}

func (s *Sentences) joinOrigin(line decode.Line, isSpaced bool) {
	if s.joined.Len() == 0 {
		s.widenGap(line.Origin.Gap)
	} else if isSpaced {
		_, from := s.places.Extent()
		to, _ := line.Origin.Extent()
		s.places.Add(" ", from, to)
	}
	if line.Text != "" {
		s.places.Join(line.Origin.Map)
	}
}

func (s *Sentences) widenGap(space string) {
	const widest = 1 << 10
	if len(s.gap) < widest {
		s.gap += space
	}
}

// maxParagraph bounds what unwrapping holds, in bytes.
const maxParagraph = 1 << 20

func (s *Sentences) closeParagraph() {
	paragraph, starts := s.joined.String(), s.starts
	var at origin.Point // the end of the sentence before
	for start, end := range Paragraph(paragraph) {
		for len(starts) > 1 && starts[1].offset <= start {
			starts = starts[1:]
		}
		sentence := decode.Line{Text: paragraph[start:end], Number: starts[0].number}
		if strings.ContainsRune(sentence.Text, utf8.RuneError) {
			for i := 0; i < len(starts) && starts[i].offset < end && sentence.Err == nil; i++ {
				sentence.Err = starts[i].err
			}
		}
		if sentence.Number == s.last.Number {
			sentence.Index = s.last.Index + 1
		}
		sentence.Ruby = s.takeRuby(start, end)
		if s.isLocated {
			s.widenGap(paragraph[at.Byte:start])
			from := at.Past(paragraph[at.Byte:start])
			at = from.Past(sentence.Text)
			sentence.Origin, s.gap = &origin.Origin{Map: s.places.Slice(from, at), Gap: s.gap}, ""
		}
		s.queue.Found, s.last = append(s.queue.Found, sentence), sentence
	}
	if s.isLocated {
		s.widenGap(paragraph[at.Byte:])
		s.places = origin.Map{}
	}
	s.joined.Reset()
	s.starts, s.ruby = s.starts[:0], nil
}

// takeRuby returns the readings that start before the end of a sentence, cut to fit it.
func (s *Sentences) takeRuby(start, end int) (taken []decode.Ruby) {
	for ; len(s.ruby) > 0 && s.ruby[0].Start < end; s.ruby = s.ruby[1:] {
		r := s.ruby[0]
		r.Start, r.End = max(r.Start, start)-start, min(r.End, end)-start
		taken = append(taken, r)
	}
	return taken
}
