package decode

// This file reads text with nothing left out of account, so that offsets can point into it.

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/input/origin"
)

// Located returns the Reader's lines with their Origins. Line ends and byte-order marks count
// as characters. It ends at a line that is lost, since nothing after that can be placed.
func (r *Reader) Located() Source { return &located{lines: r} }

type located struct {
	lines *Reader
	end   origin.Point // of the last line's text
	err   error
}

func (l *located) Ready() bool { return l.err != nil || l.lines.Ready() }

func (l *located) Next() (Line, error) {
	if l.err != nil {
		return Line{}, l.err
	}
	line, err := l.lines.Next()
	if err != nil {
		return line, err
	}
	if line.Lost() {
		l.err = fmt.Errorf("offsets cannot be counted past line %d, which could not be read", line.Number)
		return line, nil
	}
	start := l.end.Past(l.lines.endBefore)
	if l.lines.hadMark {
		start = start.Past(byteOrderMark)
	}
	line.Origin = &origin.Origin{Map: origin.Copy(line.Text, start), Gap: l.lines.endBefore}
	_, l.end = line.Origin.Extent()
	return line, nil
}

// TextLines is a Source of the lines of a string, byte for byte. It needs no buffer, as a Reader does.
type TextLines struct {
	Text    string
	Locates bool // each line has its Origin, and no byte-order mark

	next, number int
	end          origin.Point // of the last line's text, if it Locates
}

// Ready implements Source.
func (l *TextLines) Ready() bool { return true }

// Next implements Source.
func (l *TextLines) Next() (Line, error) {
	if l.Locates && strings.HasPrefix(l.Text[l.next:], byteOrderMark) {
		l.next += len(byteOrderMark)
	}
	if l.next == len(l.Text) {
		return Line{}, io.EOF
	}
	l.number++
	line, start := Line{Number: l.number}, l.next
	if line.Text, l.next = CutLine(l.Text, start); l.Locates {
		gap := l.Text[l.end.Byte:start]
		line.Origin = &origin.Origin{Map: origin.Copy(line.Text, l.end.Past(gap))}
		line.Origin.Gap = strings.TrimSuffix(gap, byteOrderMark)
		_, l.end = line.Origin.Extent()
	}
	return line, nil
}

// CutLine returns the line that starts at an offset, without its end, and where the next starts.
func CutLine(text string, start int) (line string, next int) {
	length := strings.IndexAny(text[start:], "\r\n")
	if length < 0 {
		return text[start:], len(text)
	}
	if next = start + length + 1; strings.HasPrefix(text[start+length:], "\r\n") {
		next++
	}
	return text[start : start+length], next
}

// Unpacked returns what a file holds, which may be gzipped. Past a limit the error is files.ErrTooLarge.
// With an error it returns what came before.
func Unpacked(source io.Reader, limit int64) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(&content{source: source}, limit+1))
	if int64(len(data)) > limit {
		return data, files.ErrTooLarge
	}
	return data, err
}

// notice is the fault of a line whose text is handed out some other way.
type notice struct{ error }

func (n notice) Unwrap() error { return n.error }

// Whole returns a file in UTF-8, with its line ends and byte-order mark as they are. It has
// U+FFFD for invalid bytes, and the first lines that had some are returned as lost ones.
// If a line cannot be read at all, that is the one fault, and the text is empty.
func Whole(data []byte, encoding Encoding) (text string, faults []Line, err error) {
	const mostFaults = 100
	var whole strings.Builder
	whole.Grow(len(data))
	lines := NewReader(bytes.NewReader(data), encoding)
	for lines.limit = 2 * len(data); ; {
		line, err := lines.Next()
		switch {
		case errors.Is(err, io.EOF):
			whole.WriteString(lines.lineEnd)
			return whole.String(), faults, nil
		case err != nil:
			return "", nil, err
		case line.Lost():
			return "", []Line{line}, nil
		case line.Err != nil && len(faults) < mostFaults:
			faults = append(faults, Line{Number: line.Number, Err: notice{line.Err}})
		}
		if whole.WriteString(lines.endBefore); lines.hadMark {
			whole.WriteString(byteOrderMark)
		}
		whole.WriteString(line.Text)
	}
}
