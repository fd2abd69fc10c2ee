package split

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/input/decode"
)

// Sentences is a Source of the sentences in running text.
type Sentences struct {
	lines  decode.Source
	unwrap bool

	joined  strings.Builder // the lines of a paragraph that is still open
	origins []origin        // of the paragraph's lines
	ruby    []decode.Ruby   // of the paragraph
	last    decode.Line     // that was found
	queue   decode.Queue
}

// origin says where in a paragraph a line starts.
type origin struct {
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
	open := s.joined.String()
	if last, _ := utf8.DecodeLastRuneInString(open); isASCIIWord(first) && last < utf8.RuneSelf {
		s.joined.WriteByte(' ') // Latin text is wrapped at its spaces
	}
	s.origins = append(s.origins, origin{s.joined.Len(), line.Number, line.Err})
	for _, r := range line.Ruby {
		r.Start, r.End = r.Start+s.joined.Len(), r.End+s.joined.Len()
		s.ruby = append(s.ruby, r)
	}
	s.joined.WriteString(line.Text)
	if !s.unwrap || strings.TrimSpace(line.Text) == "" {
		s.closeParagraph()
	}
}

// maxParagraph bounds what unwrapping holds, in bytes.
const maxParagraph = 1 << 20

func (s *Sentences) closeParagraph() {
	paragraph, origins := s.joined.String(), s.origins
	for start, end := range Paragraph(paragraph) {
		for len(origins) > 1 && origins[1].offset <= start {
			origins = origins[1:]
		}
		sentence := decode.Line{Text: paragraph[start:end], Number: origins[0].number}
		if strings.ContainsRune(sentence.Text, utf8.RuneError) {
			for i := 0; i < len(origins) && origins[i].offset < end && sentence.Err == nil; i++ {
				sentence.Err = origins[i].err
			}
		}
		if sentence.Number == s.last.Number {
			sentence.Index = s.last.Index + 1
		}
		sentence.Ruby = s.takeRuby(start, end)
		s.queue.Found, s.last = append(s.queue.Found, sentence), sentence
	}
	s.joined.Reset()
	s.origins, s.ruby = s.origins[:0], nil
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
