package jparsebeam

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/docfile"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/markup"
)

func init() {
	beam.RegisterDoFn(&readDocumentsFn{})
	beam.RegisterDoFn(&parseDocumentFn{})
}

// Document is a whole file of running text or markup, in UTF-8.
type Document struct {
	File   string
	Markup string // a [jparse.Markup]
	Text   string
}

// ReadDocuments is [ReadLines] for files that are read whole. If kind is empty, each file's is told from
// its name and content. It returns a PCollection<Document> and a PCollection<Failure>, which has the
// files that are too large, and the lines with invalid bytes.
func ReadDocuments(s beam.Scope, glob, encoding string, kind jparse.Markup) (read, failures beam.PCollection) {
	s = s.Scope("jparse.ReadDocuments")
	return beam.ParDo2(s, &readDocumentsFn{Encoding: encoding, Markup: string(kind)}, pathsOf(s, glob))
}

type readDocumentsFn struct {
	Encoding string `json:"encoding"`
	Markup   string `json:"markup"`

	encoding decode.Encoding
	kind     markup.Format
}

func (fn *readDocumentsFn) Setup() (err error) {
	fn.kind, err = document.MarkupNamed(fn.Markup)
	return errors.Join(err, fn.encoding.Set(fn.Encoding))
}

func (fn *readDocumentsFn) ProcessElement(
	ctx context.Context, path string, emit func(Document), fail func(Failure),
) error {
	return withFile(ctx, path, func(in io.Reader) error {
		kind := fn.kind
		if fn.Markup == "" {
			kind, in = docfile.Guess(path, in)
		}
		file, err := docfile.Read(in, kind, fn.encoding, markup.MaxSize)
		if errors.Is(err, files.ErrTooLarge) {
			file.Faults = []decode.Line{{Number: 1, Err: markup.ErrTooLarge}}
		} else if err != nil {
			return err
		}
		for _, fault := range file.Faults {
			failed.Inc(ctx, 1)
			fail(Failure{path, int64(fault.Number), "", fault.Err.Error()})
		}
		if file.Text != "" {
			linesRead.Inc(ctx, countLines(file.Text))
			emit(Document{path, string(kind), file.Text})
		}
		return nil
	})
}

func countLines(text string) (lines int64) {
	for at := 0; at < len(text); lines++ {
		_, at = decode.CutLine(text, at)
	}
	return lines
}

// ParseDocuments is [Parse] for a PCollection<Document>. One with no markup is split
// into sentences if the Config says so, and else has one a line.
func ParseDocuments(s beam.Scope, config Config, read beam.PCollection) (objects, failures beam.PCollection) {
	return beam.ParDo2(s.Scope("jparse.ParseDocuments"), &parseDocumentFn{Config: config}, read)
}

type parseDocumentFn struct {
	Config Config `json:"config"`

	worker
}

func (fn *parseDocumentFn) Setup() error { return fn.setup(fn.Config) }

func (fn *parseDocumentFn) ProcessElement(
	ctx context.Context, d Document, emit func(string), fail func(Failure),
) error {
	kind, err := document.MarkupNamed(d.Markup)
	if err != nil {
		return fmt.Errorf("%s: %w", d.File, err)
	}
	reading := document.Reading{Markup: kind, Split: fn.Config.Split, Needs: fn.needs}
	return fn.parseAll(ctx, d.File, docfile.File{Text: d.Text}.Units(reading), emit, fail)
}
