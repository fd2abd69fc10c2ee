package format

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/origin"
	"github.com/jparse/jparse/internal/render"
)

// Writer makes one document of many sentences: a table has one header, and pictures are
// stacked. Only pictures are held back until Close. It is for one goroutine.
type Writer struct {
	format  *Format
	out     io.Writer
	gallery *render.Gallery // or nil
	header  string          // until it is written
	added   int
	buffer  []byte
}

// NewWriter returns a Writer to w.
func (f *Format) NewWriter(w io.Writer) *Writer {
	writer := &Writer{format: f, out: w, header: f.layout.Header}
	if f.layout.IsPicture {
		writer.gallery = render.NewGallery(w)
		writer.out = writer.gallery
	}
	return writer
}

// Add writes a sentence, and first works out what the format shows and the sentence lacks.
// Where at has no Line or no Serial, sentences are numbered as they come.
func (w *Writer) Add(s *jparse.Sentence, at Source) (err error) {
	w.added++
	at.Line, at.Serial = cmp.Or(at.Line, w.added), cmp.Or(at.Serial, w.added)
	if w.buffer, err = w.format.Append(w.buffer[:0], completed(s, w.format.detail), at); err == nil {
		_, err = w.Write(w.buffer)
	}
	return err
}

// AddDocument parses running text or markup as [jparse.Parser.ParseDocument] does, and writes what the
// command would: for ruby the document with its furigana, and for passages runs of whole sentences.
// The Parser should have the Format's ParserOptions. Of at, only the ID and the File are used.
//
// It goes on past a sentence that fails, and returns the first such error.
func (w *Writer) AddDocument(
	ctx context.Context, parser *jparse.Parser, text string, markup jparse.Markup, at Source,
) (first error) {
	kind, err := document.MarkupNamed(string(markup))
	if err != nil {
		return err
	}
	reading := document.Reading{Markup: kind, Split: true, Needs: w.format.needs}
	reading.Origins = true // which passes over a byte-order mark
	units := reading.Text(text)
	for unit, end := units.Next(); end == nil && ctx.Err() == nil; unit, end = units.Next() {
		w.added++
		at = Source{
			ID: at.ID, File: at.File, Line: unit.Number, Sentence: unit.Index + 1, Serial: w.added,
			Place: jparse.Place(origin.Seal(unit.Origin)),
		}
		if err = unit.Err; err == nil {
			w.buffer, err = w.format.AppendParse(ctx, w.buffer[:0], parser, unit.Text, at)
			if _, err := w.Write(w.buffer); err != nil {
				return err
			}
		}
		if err != nil && first == nil {
			first = fmt.Errorf("line %d: %w", unit.Number, err)
		}
	}
	return cmp.Or(ctx.Err(), first)
}

// Write takes what the Format's Append, AppendParse and WriteParse give.
func (w *Writer) Write(sentences []byte) (int, error) {
	if err := w.begin(); err != nil {
		return 0, err
	}
	return w.out.Write(sentences)
}

func (w *Writer) begin() (err error) {
	if w.header != "" {
		_, err = io.WriteString(w.out, w.header)
		w.header = ""
	}
	return err
}

// Close ends the document. It does not close the underlying writer.
func (w *Writer) Close() error {
	if w.gallery != nil {
		return w.gallery.Close()
	}
	return w.begin()
}
