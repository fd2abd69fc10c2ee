package jparse

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/origin"
)

// Markup is the way a document is written. The empty one is [MarkupNone].
type Markup string

// The kinds of markup. Their values are the names that the command's --input-format takes.
const (
	MarkupNone     Markup = "text" // running text, where the end of a line ends a sentence
	MarkupHTML     Markup = "html"
	MarkupMarkdown Markup = "markdown" // CommonMark, with tables and front matter
	MarkupSRT      Markup = "srt"
	MarkupVTT      Markup = "vtt"
)

// DocumentSentence is a sentence of a document, with its place there.
type DocumentSentence struct {
	// Sentence has the text without its markup. Its offsets count that, and [Place.Span] converts them.
	Sentence
	Place `json:"-"`

	Start, End int      // in bytes of the document
	Line       int      // where it starts, from 1
	Headings   []string // the titles above it, outermost first
}

// Place leads from a sentence back into its document. Only [Parser.ParseDocument] makes one.
type Place origin.Sealed

// Span returns the bytes of the document from which the sentence's Text[start:end] was read. They
// hold any markup that stands inside that text, and none that stands around it.
// The zero Place returns what it is given.
func (p Place) Span(start, end int) (from, to int) {
	if o := origin.Sealed(p).Open(); o != nil {
		return o.Bytes(start, end)
	}
	return start, end
}

// Constraints returns those that make each inline code of the sentence one noun, as ParseDocument has it.
// Pass them to parse the sentence again, as with [Parser.ParseN]. If no analysis respects them, they
// are dropped. A grammar of phrase structure gets none.
func (p Place) Constraints(parser *Parser) (constraints []Constraint) {
	const longest = 64 << 10 // bytes; with constraints, a sentence is never parsed in pieces
	o, words := origin.Sealed(p).Open(), parser.analyzer.Lexicon
	if o == nil || len(o.Code) == 0 || o.Len() > longest || words == nil || parser.hasTrees {
		return nil
	}
	noun := strings.FieldsFunc(words.Scheme.Noun, func(r rune) bool { return r == ',' })
	for _, code := range o.Code {
		word := FixWord(code.Start, code.End, noun...)
		constraints = append(constraints, Constraint{fixed: word.fixed, mayYield: true})
	}
	return constraints
}

// ParseDocument finds the sentences of running text or markup, and yields the best analysis of each.
// Blocks end sentences. Scripts, styles, comments, code blocks, link targets, ruby text and cue
// times are left out, and inline code is one word. Nothing is fetched.
//
// The text is in UTF-8, whatever charset it declares. A byte-order mark counts in offsets.
//
// If a sentence cannot be parsed, it comes with the error and has no words, and the sequence goes on.
// An error with no sentence is the last: the context is done, or the document is refused. One that
// is too large or too deeply nested gives [ErrLimit].
func (p *Parser) ParseDocument(ctx context.Context, text string, kind Markup) iter.Seq2[*DocumentSentence, error] {
	return func(yield func(*DocumentSentence, error) bool) {
		format, err := document.MarkupNamed(string(kind))
		if err != nil {
			yield(nil, err)
			return
		}
		sentences := document.Reading{Markup: format, Split: true, Needs: document.Needs{Origins: true}}.Text(text)
		for line, err := sentences.Next(); err == nil; line, err = sentences.Next() {
			s, err := p.parseLocated(ctx, line)
			if !yield(s, err) || s == nil {
				return
			}
		}
	}
}

func (p *Parser) parseLocated(ctx context.Context, line decode.Line) (*DocumentSentence, error) {
	switch {
	case document.IsPastLimit(line.Err):
		return nil, fmt.Errorf("line %d: %w", line.Number, documentLimit{line.Err})
	case line.Err != nil:
		return nil, fmt.Errorf("line %d: %w", line.Number, line.Err)
	}
	o := line.Origin
	start, end := o.Extent()
	s := &DocumentSentence{
		Place: Place(origin.Seal(o)), Start: start.Byte, End: end.Byte, Line: line.Number,
		Headings: slices.Clone(o.Headings()),
	}
	err := p.ParseInto(ctx, &s.Sentence, line.Text, s.Constraints(p)...)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err != nil {
		s.Text, err = line.Text, fmt.Errorf("line %d: %w", line.Number, err)
	}
	return s, err
}

// documentLimit is ErrLimit, without its words about a sentence.
type documentLimit struct{ error }

func (documentLimit) Is(target error) bool { return target == ErrLimit }
