// Package batch streams sentences through an analysis on any number of threads.
// Results and errors come out in the input's order, in bounded memory, and
// whatever has been read is answered before more input is awaited.
package batch

import (
	"context"
	"errors"
	"io"

	"github.com/jparse/jparse/internal/input/decode"
)

// A batch is large enough that handing it over costs nothing next to its
// analysis, and small enough that its output stays in the processor's cache.
const (
	batchBytes     = 8 << 10
	batchSentences = 512
	longLine       = 1 << 20 // bytes; shorter ones are worth a thread each
	keptOutput     = 4 << 20 // a larger buffer, left by a huge line, is not reused
)

// Sentence is one unit of input.
type Sentence struct {
	Text   string
	File   string
	Line   int
	Serial int // counts the sentences of every file, from 1
	decode.Notes
}

// Analyzer appends the output for one sentence. What it appends is written even
// if it fails. It is called from several goroutines at once.
type Analyzer func(ctx context.Context, out []byte, sentence Sentence) ([]byte, error)

// Runner analyses one input after another.
type Runner struct {
	Analyze Analyzer
	// Stream, if not nil, takes the place of Analyze for a line past longLine. It writes
	// its output as it goes, and so is called in the line's turn.
	Stream func(ctx context.Context, out io.Writer, sentence Sentence) error
	Jobs   int // threads; 1 or less uses the caller's alone
	// Results is how many analyses a sentence may yield, if more than one. Batches
	// shrink by as much.
	Results int
	Out     io.Writer
	// Lost is written in place of a line that could not be read.
	Lost string
	// Report is told of each sentence that failed, in order, after the output before it.
	Report func(Sentence, error)

	// Answered counts the sentences that have a result in Out.
	Answered int

	serial int
}

// WriteError is a failure of the output, after which nothing more can be done.
type WriteError struct{ Err error }

func (e *WriteError) Error() string { return "cannot write the output: " + e.Err.Error() }
func (e *WriteError) Unwrap() error { return e.Err }

// LineError lets an Analyzer blame one line of a sentence that has several.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return e.Err.Error() }
func (e *LineError) Unwrap() error { return e.Err }

type batch struct {
	file     string
	size     int // how much text fills it, in bytes
	serial   int // of the first line
	lines    []decode.Line
	readErr  error // that ended the input after lines
	out      []byte
	answered int
	events   []event
	analysed chan *batch // delivers the batch itself
}

// event is a sentence that needs more than its part of the batch's output.
type event struct {
	sentence Sentence
	err      error // that it failed with, or nil if it is yet to be streamed
	at       int   // how much of the batch's output comes before it
}

// Run analyses source to its end. The error is the source's, the context's or a *WriteError.
func (r *Runner) Run(ctx context.Context, file string, source decode.Source) error {
	b := &batch{file: file, size: batchBytes / max(r.Results, 1), serial: r.serial + 1}
	for {
		b.read(source)
		// Threads pay only once there is more than a batch to do.
		if r.Jobs > 1 && b.readErr == nil && source.Ready() {
			return r.runParallel(ctx, b, source)
		}
		r.analyse(ctx, b)
		if last, err := r.write(ctx, b); last {
			return err
		}
		b.serial += len(b.lines)
	}
}

// read fills b with one line at least, and then with those that have arrived.
func (b *batch) read(source decode.Source) {
	b.lines = b.lines[:0]
	for room := b.size; ; {
		var line decode.Line
		if line, b.readErr = source.Next(); b.readErr != nil {
			return
		}
		b.lines = append(b.lines, line)
		if room -= len(line.Text) + len(line.ID.JSON); room <= 0 || len(b.lines) == batchSentences || !source.Ready() {
			return
		}
	}
}

func (r *Runner) analyse(ctx context.Context, b *batch) {
	b.out, b.events, b.answered = b.out[:0], b.events[:0], 0
	for i, line := range b.lines {
		sentence := Sentence{Text: line.Text, File: b.file, Line: line.Number, Serial: b.serial + i, Notes: line.Notes}
		if line.Err != nil {
			b.events = append(b.events, event{sentence, line.Err, len(b.out)})
		}
		if line.Lost() {
			b.out = append(b.out, r.Lost...)
			continue
		}
		if r.Stream != nil && len(line.Text) > longLine {
			b.events = append(b.events, event{sentence, nil, len(b.out)})
			continue
		}
		var err error
		if b.out, err = r.Analyze(ctx, b.out, sentence); err != nil {
			if blamed, ok := errors.AsType[*LineError](err); ok {
				sentence.Line = blamed.Line
			}
			b.events = append(b.events, event{sentence, err, len(b.out)})
		} else {
			b.answered++
		}
	}
}

// write puts b out, and reports whether the run ends with it.
func (r *Runner) write(ctx context.Context, b *batch) (last bool, err error) {
	if err := ctx.Err(); err != nil {
		return true, err
	}
	r.Answered += b.answered
	written := 0
	for _, e := range b.events {
		if err := r.emit(b.out[written:e.at]); err != nil {
			return true, err
		}
		written = e.at
		if err := r.handle(ctx, e); err != nil {
			return true, err
		}
	}
	if err := r.emit(b.out[written:]); err != nil {
		return true, err
	}
	r.serial += len(b.lines)
	clear(b.lines)
	clear(b.events)
	if cap(b.out) > keptOutput {
		b.out = nil
	}
	if errors.Is(b.readErr, io.EOF) {
		return true, nil
	}
	return b.readErr != nil, b.readErr
}

// handle streams a sentence or reports it, and returns an error that ends the run.
func (r *Runner) handle(ctx context.Context, e event) error {
	if e.err == nil {
		e.err = r.Stream(ctx, emitter{r}, e.sentence)
	}
	switch {
	case e.err == nil:
		r.Answered++
	case errors.As(e.err, new(*WriteError)):
		return e.err
	case ctx.Err() != nil:
		return ctx.Err()
	default:
		r.Report(e.sentence, e.err)
	}
	return nil
}

// emitter is Out, with errors that say whose they are.
type emitter struct{ *Runner }

func (e emitter) Write(out []byte) (int, error) {
	if err := e.emit(out); err != nil {
		return 0, err
	}
	return len(out), nil
}

func (r *Runner) emit(out []byte) error {
	if len(out) == 0 {
		return nil
	}
	if _, err := r.Out.Write(out); err != nil {
		return &WriteError{err}
	}
	return nil
}
