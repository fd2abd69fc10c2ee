// Package docfile reads the file of a document: it tells its format and its encoding. It stands apart from
// package document so that a program which is given text does not link the world's character sets.
package docfile

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/document"
	"github.com/jparse/jparse/internal/input/markup"
)

// File is a document in UTF-8, with its line ends and byte-order mark as they were.
type File struct {
	Text   string
	Faults []decode.Line // the first lines that had invalid bytes, or the one that could not be read
}

// Read reads a whole file, which may be gzipped, if it has at most limit bytes. Without an
// encoding it takes the one that HTML declares, or detects it.
func Read(in io.Reader, format markup.Format, encoding decode.Encoding, limit int64) (f File, err error) {
	data, err := decode.Unpacked(in, limit)
	if err != nil {
		return f, err
	}
	if format == markup.HTML {
		if charset := declaredCharset(bytes.NewReader(data)); charset != "" {
			return readDeclared(data, charset, encoding)
		}
	}
	return readAs(data, encoding)
}

func readAs(data []byte, encoding decode.Encoding) (f File, err error) {
	f.Text, f.Faults, err = decode.Whole(data, encoding)
	return f, err
}

// Units returns the file's faults, and then its units.
func (f File) Units(reading document.Reading) decode.Source {
	// A page is written out again in UTF-8. A browser believes this mark before any declaration.
	const byteOrderMark = "\uFEFF"
	if reading.Shares && reading.Markup == markup.HTML && !strings.HasPrefix(f.Text, byteOrderMark) &&
		cmp.Or(declaredCharset(strings.NewReader(f.Text)), utf8Name) != utf8Name {
		f.Text = byteOrderMark + f.Text
	}
	reading.Origins = true // which passes over that mark in plain text too
	return &afterFaults{f.Faults, reading.Text(f.Text)}
}

// Units returns those of a file. Plain text is streamed, and markup is read whole.
func Units(in io.Reader, encoding decode.Encoding, reading document.Reading) (decode.Source, error) {
	if reading.Markup == "" {
		return reading.Lines(Lines(in, encoding, reading.Needs)), nil
	}
	f, err := Read(in, reading.Markup, encoding, markup.MaxSize)
	switch {
	case errors.Is(err, files.ErrTooLarge):
		return nil, markup.ErrTooLarge
	case err != nil:
		return nil, err
	}
	return f.Units(reading), nil
}

// Lines returns those of a plain file, with their Origins if they are needed.
func Lines(in io.Reader, encoding decode.Encoding, needs document.Needs) decode.Source {
	lines := decode.NewReader(in, encoding)
	if needs.Origins {
		return lines.Located()
	}
	return lines
}

type afterFaults struct {
	faults []decode.Line
	decode.Source
}

func (s *afterFaults) Next() (next decode.Line, err error) {
	if len(s.faults) == 0 {
		return s.Source.Next()
	}
	next, s.faults = s.faults[0], s.faults[1:]
	return next, nil
}
