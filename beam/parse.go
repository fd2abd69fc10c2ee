// Package jparsebeam runs jparse in Apache Beam pipelines.
//
// [Parse] is the transform. [ReadLines] and [WriteShards] connect it to files.
// [ReadRecords] and [ParseRecords] do the same for texts that have ids.
// The objects it emits are byte for byte those of `jparse -f jsonl`.
package jparsebeam

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/format"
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

	parser *jparse.Parser
	format *format.Format
	buffer []byte
}

func (fn *parseFn) Setup() (err error) {
	if fn.parser, err = fn.Config.parser(); err == nil {
		fn.format, err = fn.Config.format()
	}
	return err
}

func (fn *parseFn) ProcessElement(ctx context.Context, line Line, emit func(string), fail func(Failure)) error {
	sentences := []string{line.Text}
	if fn.Config.Split {
		sentences = sentences[:0]
		for start, end := range split.Paragraph(line.Text) {
			sentences = append(sentences, line.Text[start:end])
		}
	}
	return fn.parseAll(ctx, Record{File: line.File, Number: line.Number}, sentences, emit, fail)
}

func (fn *parseFn) parseAll(
	ctx context.Context, from Record, sentences []string, emit func(string), fail func(Failure),
) error {
	for _, sentence := range sentences {
		err := fn.analyse(ctx, from, sentence)
		if ctx.Err() != nil {
			return ctx.Err() // no fault of the line: the runner will try the bundle again
		}
		if err != nil {
			failed.Inc(ctx, 1)
			fail(Failure{from.File, from.Number, strings.ToValidUTF8(sentence, string(utf8.RuneError)), err.Error()})
			continue
		}
		parsed.Inc(ctx, 1)
		for object := range bytes.Lines(fn.buffer) {
			emit(string(object[:len(object)-1]))
		}
	}
	return nil
}

// analyse leaves a sentence's objects in the buffer.
func (fn *parseFn) analyse(ctx context.Context, from Record, sentence string) (err error) {
	// A panic would fail every retry of the bundle, and so the job, for one line.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	at := format.Source{ID: []byte(from.ID), Line: int(from.Number)}
	if fn.Config.ShowFile {
		at.File = from.File
	}
	fn.buffer, err = fn.format.AppendParse(ctx, fn.buffer[:0], fn.parser, sentence, at)
	return err
}
