package jparsebeam

import (
	"context"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/records"
)

func init() {
	beam.RegisterDoFn(&readRecordsFn{})
	beam.RegisterDoFn(&parseRecordFn{})
}

// Record is a text of any number of sentences, with an id.
type Record struct {
	File   string
	Number int64  // of the line where it starts
	ID     string // as JSON, such as 7 or "007"
	Text   string
}

// Columns names the keys or columns that a Record is read from.
type Columns struct {
	Text string
	ID   string // if it is empty, each file's records are numbered from 1
}

// ReadRecords is [ReadLines] for JSON Lines, CSV and TSV, as the command's --field reads them.
// It returns a PCollection<Record> and a PCollection<Failure>, which has those that are
// broken. A file that lacks one of the columns fails the job.
func ReadRecords(s beam.Scope, glob, encoding string, columns Columns) (read, failures beam.PCollection) {
	if columns.Text == "" {
		panic("jparsebeam: records need the name of their text")
	}
	s = s.Scope("jparse.ReadRecords")
	read, failures = beam.ParDo2(s, &readRecordsFn{Encoding: encoding, Columns: columns}, pathsOf(s, glob))
	return beam.Reshuffle(s, read), failures
}

type readRecordsFn struct {
	Encoding string  `json:"encoding"`
	Columns  Columns `json:"columns"`

	encoding decode.Encoding
}

func (fn *readRecordsFn) Setup() error { return fn.encoding.Set(fn.Encoding) }

func (fn *readRecordsFn) ProcessElement(ctx context.Context, path string, emit func(Record), fail func(Failure)) error {
	open := func(in io.Reader) decode.Source {
		options := records.Options{Field: fn.Columns.Text, ID: fn.Columns.ID}
		return records.NewReader(path, decode.NewReader(in, fn.encoding), options)
	}
	found := func(r decode.Line) { emit(Record{path, int64(r.Number), r.ID.JSON, r.Text}) }
	return readFile(ctx, path, open, found, fail)
}

// ParseRecords is [Parse] for a PCollection<Record>. Each is split into sentences, whose
// objects have its id. One with no text gives an object with no words.
func ParseRecords(s beam.Scope, config Config, read beam.PCollection) (objects, failures beam.PCollection) {
	return beam.ParDo2(s.Scope("jparse.ParseRecords"), &parseRecordFn{Config: config}, read)
}

type parseRecordFn struct {
	Config Config `json:"config"`

	worker
}

func (fn *parseRecordFn) Setup() error { return fn.setup(fn.Config) }

func (fn *parseRecordFn) ProcessElement(ctx context.Context, r Record, emit func(string), fail func(Failure)) error {
	kind, _ := document.MarkupNamed(string(fn.Config.Markup)) // Setup has checked it
	record := decode.Line{Text: r.Text, Number: int(r.Number), Notes: decode.Notes{ID: decode.ID{JSON: r.ID}}}
	units := document.Reading{Markup: kind, Split: true, Needs: fn.needs}.Records(&listed{record})
	return fn.parseAll(ctx, r.File, units, emit, fail)
}
