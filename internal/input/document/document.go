// Package document turns a text, a file's lines or its records into the units that a format
// writes: lines, sentences or passages. The command, the server, Beam and the Go API all read through it.
package document

import (
	"errors"
	"fmt"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/markup"
	"github.com/jparse/jparse/internal/input/split"
)

// PlainText is the name of having no markup.
const PlainText = "text"

// Markups lists the names of the formats.
var Markups = []string{PlainText, string(markup.HTML), string(markup.Markdown), string(markup.SRT), string(markup.VTT)}

// MarkupNamed returns the format of a name, which is empty for plain text.
func MarkupNamed(name string) (markup.Format, error) {
	switch format := markup.Format(name); {
	case name == PlainText, name == "":
		return "", nil
	case format.IsKnown():
		return format, nil
	}
	return "", fmt.Errorf("markup must be one of %s, not %.40q", strings.Join(Markups, ", "), name)
}

// IsPastLimit reports whether an error refuses a document for its size or its depth.
func IsPastLimit(err error) bool { return errors.As(err, new(markup.LimitError)) }

// Needs is what an output format asks of its input.
type Needs struct {
	Origins  bool // each unit says where it is in the source
	MaxChars int  // if not 0, the units are passages of at most this length
	Shares   bool // the units of a marked-up document have all its source between them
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
	return r.grouped(markup.NewReader(text, r.Markup, r.Shares))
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
