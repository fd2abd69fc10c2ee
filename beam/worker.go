package jparsebeam

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/format"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/origin"
	"github.com/jparse/jparse/internal/render"
)

// worker is what the DoFns that parse have in common. None of it travels.
type worker struct {
	parser   *jparse.Parser
	format   *format.Format
	needs    document.Needs
	showFile bool
	buffer   []byte
}

func (w *worker) setup(config Config) (err error) {
	if w.parser, err = config.parser(); err != nil {
		return err
	}
	layout, _ := render.Named(config.formatName())
	w.needs, w.showFile = layout.Needs(config.Offsets, config.MaxChars), config.ShowFile
	w.format, err = config.format()
	return err
}

// parseAll answers the units of one line, record or document.
func (w *worker) parseAll(
	ctx context.Context, file string, units decode.Source, emit func(string), fail func(Failure),
) error {
	whole := rubyObject{File: file}
	w.buffer = w.buffer[:0]
	for unit, end := units.Next(); end == nil; unit, end = units.Next() {
		err := w.analyse(ctx, file, unit)
		if ctx.Err() != nil {
			return ctx.Err() // no fault of the line: the runner will try the bundle again
		}
		if whole.ID = json.RawMessage(unit.ID.JSON); err != nil {
			failed.Inc(ctx, 1)
			text := strings.ToValidUTF8(unit.Text, string(utf8.RuneError))
			fail(Failure{file, int64(unit.Number), text, err.Error()})
		} else {
			parsed.Inc(ctx, 1)
		}
		if !w.needs.Shares {
			for object := range bytes.Lines(w.buffer) {
				emit(string(object[:len(object)-1]))
			}
			w.buffer = w.buffer[:0]
		}
	}
	if !w.needs.Shares {
		return nil
	}
	whole.Output = string(w.buffer)
	object, err := json.Marshal(whole)
	if err == nil {
		emit(string(object))
	}
	return err
}

// rubyObject is a document with its furigana. It names its file, or else it could not be told from the others.
type rubyObject struct {
	ID     json.RawMessage `json:"id,omitempty"`
	File   string          `json:"file"`
	Output string          `json:"output"`
}

// analyse adds a unit's output to the buffer.
func (w *worker) analyse(ctx context.Context, file string, unit decode.Line) (err error) {
	// A panic would fail every retry of the bundle, and so the job, for one line.
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	if unit.Err != nil {
		return unit.Err
	}
	at := format.Source{ID: []byte(unit.ID.JSON), Line: unit.Number, Place: jparse.Place(origin.Seal(unit.Origin))}
	if w.showFile {
		at.File = file
	}
	w.buffer, err = w.format.AppendParse(ctx, w.buffer, w.parser, unit.Text, at)
	return err
}
