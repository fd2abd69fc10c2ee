// Package document turns a text, a file's lines or its records into the units that a format
// writes: lines, sentences or passages. The command, the server, Beam and the Go API all read through it.
package document

import (
	"errors"
	"fmt"
	"io"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/markup"
	"github.com/jparse/jparse/internal/input/split"
)

// PlainText is the name of having no markup.
const PlainText = "text"

// MarkupNamed returns the format of a name, which is empty for plain text.
func MarkupNamed(name string) (markup.Format, error) {
	switch format := markup.Format(name); {
	case name == PlainText, name == "":
		return "", nil
	case format.IsKnown():
		return format, nil
	}
	return "", fmt.Errorf("markup must be one of text, html, markdown, srt and vtt, not %.40q", name)
}

// Needs is what an output format asks of its input.
type Needs struct {
	Origins  bool // each unit says where it is in the source
	MaxChars int  // if not 0, the units are passages of at most this length
	// AllMarkup has a marked-up document end with one more unit, so that the units' shares cover it.
	AllMarkup bool
}

// Reading says how an input is read.
type Reading struct {
	Markup markup.Format // or empty for plain text
	Split  bool          // a plain line may hold several sentences
	Unwrap bool          // and a sentence may run on across lines
	Needs
}

// Splits reports whether a plain line is cut into sentences.
func (r Reading) Splits() bool { return r.Split || r.Unwrap || r.MaxChars > 0 }

// Text returns the units of a whole document.
func (r Reading) Text(text string) decode.Source {
	if r.Markup == "" {
		return r.Lines(&decode.TextLines{Text: text, Locates: r.Origins})
	}
	sentences := markup.NewReader(text, r.Markup)
	if r.AllMarkup {
		return &withRest{Reader: sentences}
	}
	return r.grouped(sentences)
}

// Lines returns the units of plain text. Its lines must have Origins if the units are to.
func (r Reading) Lines(lines decode.Source) decode.Source {
	if r.Splits() {
		return r.grouped(split.NewSentences(lines, r.Unwrap))
	}
	return lines
}

func (r Reading) grouped(sentences decode.Source) decode.Source {
	if r.MaxChars == 0 {
		return sentences
	}
	return &passages{sentences: sentences, most: r.MaxChars}
}

// withRest ends a document's sentences with the markup that follows the last.
type withRest struct {
	*markup.Reader
	isDone bool
}

func (w *withRest) Next() (decode.Line, error) {
	line, err := w.Reader.Next()
	if errors.Is(err, io.EOF) && !w.isDone {
		w.isDone = true
		return w.Rest(), nil
	}
	return line, err
}
