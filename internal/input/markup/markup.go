// Package markup reads the sentences of HTML, Markdown and subtitles, each with its place in the
// document. It fetches nothing. Time is linear in the document, and sentences are found as they
// are asked for, so that little is held but the document itself.
//
// Each format has a scanner, which walks through the source and tells a builder what is prose.
// The builder's blocks are then cut into sentences.
package markup

import (
	"fmt"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/origin"
)

// Format is a kind of markup.
type Format string

// The formats.
const (
	HTML     Format = "html"
	Markdown Format = "markdown"
	SRT      Format = "srt"
	VTT      Format = "vtt"
)

// IsKnown reports whether f is one of the formats.
func (f Format) IsKnown() bool { return f == HTML || f == Markdown || f == SRT || f == VTT }

// MaxSize is the size of the largest document, in bytes of UTF-8.
const MaxSize = 128 << 20

// ErrTooLarge is the error past MaxSize.
var ErrTooLarge = LimitError(fmt.Sprintf("the document is larger than the limit of %d MiB", MaxSize>>20))

// LimitError refuses a document that is too large, or nested too deeply.
type LimitError string

func (e LimitError) Error() string { return string(e) }

const byteOrderMark = "\uFEFF"

type span = origin.Span

// scanner reads one format.
type scanner interface {
	// step reads a bounded part of the source. It returns io.EOF after the last.
	step() error
}

// refusal is an error at a byte of the source, which ends the reading.
type refusal struct {
	error
	offset int
}

// Reader is a decode.Source of the sentences of a document. If it refuses the document,
// a lost line says why.
type Reader struct {
	scanner   scanner
	builder   builder
	sentences sentences
	end       error // of the scanner
}

// NewReader returns a Reader of a document in a known format. If it shares the document out,
// each sentence has its Share, and a last line with no text has the rest.
func NewReader(source string, format Format, sharesOut bool) *Reader {
	body := span{Start: len(source) - len(strings.TrimPrefix(source, byteOrderMark)), End: len(source)}
	if format == SRT && strings.HasPrefix(source[body.Start:], "WEBVTT") { // people rename such files
		format = VTT
	}
	r := &Reader{
		builder: builder{source: source}, sentences: sentences{source: source, format: format, sharesOut: sharesOut},
	}
	switch {
	case len(source) > MaxSize:
		r.end = refusal{ErrTooLarge, 0}
	case format == HTML:
		r.scanner = newHTMLScanner(&r.builder, body)
	case format == Markdown:
		r.scanner = newMarkdownScanner(&r.builder, body)
	default:
		r.scanner = &subtitleScanner{builder: &r.builder, at: body.Start, isVTT: format == VTT}
	}
	return r
}

// Ready implements decode.Source.
func (r *Reader) Ready() bool { return true }

// Next implements decode.Source.
func (r *Reader) Next() (decode.Line, error) { return r.sentences.queue.Next(r.step) }

func (r *Reader) step() {
	switch b := &r.builder; {
	case len(b.done) > 0:
		r.sentences.addBlock(&b.done[0])
		b.done[0], b.done = block{}, b.done[1:]
	case r.end != nil:
		r.sentences.finish(r.end)
	default:
		if r.end = r.scanner.step(); r.end != nil {
			b.endBlock()
		}
	}
}
