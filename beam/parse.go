// Package jparsebeam runs jparse in Apache Beam pipelines.
//
// [Parse] is the transform. [ReadLines] and [WriteShards] connect it to files.
// [ReadRecords] and [ParseRecords] do the same for texts that have ids,
// and [ReadDocuments] and [ParseDocuments] for HTML, Markdown and subtitles.
// The objects it emits are byte for byte those of `jparse -f jsonl`.
package jparsebeam

import (
	"context"
	"errors"
	"io"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/split"
)

// Namespace holds the counters: "lines" read, sentences "parsed", and "failed",
// which is the number of [Failure] values.
const Namespace = "jparse"

var (
	linesRead = beam.NewCounter(Namespace, "lines")
	parsed    = beam.NewCounter(Namespace, "parsed")
	failed    = beam.NewCounter(Namespace, "failed")
)

// Package register would spare each element a call by reflection, which is nothing
// beside a parse, and its generics take minutes to compile.
func init() { beam.RegisterDoFn(&parseFn{}) }

// Line is one line of input, in UTF-8.
type Line struct {
	File   string
	Number int64 // from 1
	Text   string
}

// Failure is a line or a sentence that could not be read or parsed.
type Failure struct {
	File   string `json:"file"`
	Line   int64  `json:"line"`
	Text   string `json:"text"`
	Reason string `json:"error"`
}

// Parse analyses a PCollection<Line>. It returns a PCollection<string> with one
// JSON object for each analysis, and a PCollection<Failure>.
func Parse(s beam.Scope, config Config, lines beam.PCollection) (objects, failures beam.PCollection) {
	return beam.ParDo2(s.Scope("jparse.Parse"), &parseFn{Config: config}, lines)
}

// parseFn reaches the workers as JSON, and with it the files in its Config.
type parseFn struct {
	Config Config `json:"config"`

	worker
}

func (fn *parseFn) Setup() error {
	if err := fn.setup(fn.Config); err != nil || fn.needs == (document.Needs{}) && fn.Config.Markup == "" {
		return err
	}
	return errors.New("markup, passages, ruby and offsets in the source need ParseDocuments or ParseRecords")
}

func (fn *parseFn) ProcessElement(ctx context.Context, line Line, emit func(string), fail func(Failure)) error {
	sentences := &listed{{Text: line.Text, Number: int(line.Number)}}
	if fn.Config.Split {
		*sentences = nil
		for start, end := range split.Paragraph(line.Text) {
			*sentences = append(*sentences, decode.Line{Text: line.Text[start:end], Number: int(line.Number)})
		}
	}
	return fn.parseAll(ctx, line.File, sentences, emit, fail)
}

// listed is a decode.Source of some lines.
type listed []decode.Line

func (l *listed) Ready() bool { return true }

func (l *listed) Next() (next decode.Line, err error) {
	if len(*l) == 0 {
		return next, io.EOF
	}
	next, *l = (*l)[0], (*l)[1:]
	return next, nil
}
