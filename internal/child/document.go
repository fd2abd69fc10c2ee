package child

import (
	"context"
	"errors"
	"fmt"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/origin"
	"github.com/jparse/jparse/internal/render"
)

// withDocument returns a handler that writes each sentence of its text. One that fails fails them all.
// It finds what ParseDocument does, but reuses one Sentence, which saves a twentieth of the time.
func (p *Parser) withDocument(markup string, write func([]byte, render.Analysis) []byte) (handler, error) {
	format, err := document.MarkupNamed(markup)
	if err != nil {
		return nil, wrongCall{err}
	}
	reading := document.Reading{Markup: format, Split: true, Needs: document.Needs{Origins: true}}
	return func(ctx context.Context, out []byte, text string) ([]byte, error) {
		s, sentences, written := p.spare.Get().(*jparse.Sentence), reading.Text(text), 0
		defer p.keep(s)
		out = withRoom(out, text)
		for line, err := sentences.Next(); err == nil; line, err = sentences.Next() {
			if err := p.parseLine(ctx, s, line); err != nil {
				return out, fmt.Errorf("line %d: %w", line.Number, err)
			}
			a := p.analysis(s)
			a.Line, a.Origin, a.InSource = line.Number, line.Origin, true
			out = write(appendResultEnd(out, written), a)
			written++
		}
		return out, nil
	}, nil
}

// parseLine parses a sentence of a document. If the grammar rejects it, the error has the place in the document.
func (p *Parser) parseLine(ctx context.Context, s *jparse.Sentence, line decode.Line) error {
	if line.Err != nil {
		return line.Err
	}
	place := jparse.Place(origin.Seal(line.Origin))
	err := p.full.ParseInto(ctx, s, line.Text, place.Constraints(p.full)...)
	if rejected, ok := errors.AsType[*jparse.NoParseError](err); ok {
		err = fmt.Errorf("%w", err) // fixes the message, which quotes the sentence at the old offset
		rejected.Offset, _ = place.Span(rejected.Offset, rejected.Offset)
	}
	return err
}
