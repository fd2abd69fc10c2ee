// Package jparsebeam runs jparse in Apache Beam pipelines.
//
// [Parse] is the transform. [ReadLines] and [WriteShards] connect it to files.
// The objects it emits are byte for byte those of `jparse -f jsonl`.
package jparsebeam

import (
	"context"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/apache/beam/sdks/v2/go/pkg/beam"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/format"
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
	buffer []byte
}

func (fn *parseFn) Setup() (err error) {
	fn.parser, err = fn.Config.parser()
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
	for _, sentence := range sentences {
		analyses, err := fn.analyse(ctx, sentence)
		if ctx.Err() != nil {
			return ctx.Err() // no fault of the line: the runner will try the bundle again
		}
		if err != nil {
			failed.Inc(ctx, 1)
			fail(Failure{line.File, line.Number, strings.ToValidUTF8(sentence, string(utf8.RuneError)), err.Error()})
			continue
		}
		parsed.Inc(ctx, 1)
		for i, analysis := range analyses {
			emit(fn.encode(line, analysis, i+1))
		}
	}
	return nil
}

func (fn *parseFn) analyse(ctx context.Context, sentence string) (analyses []*jparse.Sentence, err error) {
	// A panic would fail every retry of the bundle, and so the job, for one line.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	if fn.Config.NBest > 0 {
		return fn.parser.ParseN(ctx, sentence, fn.Config.NBest)
	}
	best, err := fn.parser.Parse(ctx, sentence)
	return []*jparse.Sentence{best}, err
}

func (fn *parseFn) encode(line Line, sentence *jparse.Sentence, rank int) string {
	a := format.Analysis{
		Sentence: sentence, Line: int(line.Number),
		ShowConfidence: !fn.Config.NoConfidence, ShowEntities: fn.parser.HasEntities(),
	}
	if fn.Config.NBest > 0 {
		a.Rank = rank
	}
	if fn.Config.ShowFile {
		a.File = line.File
	}
	fn.buffer = format.AppendJSON(fn.buffer[:0], a)
	return string(fn.buffer)
}
