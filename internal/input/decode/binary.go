package decode

// This file tells what is not text: gzip, which is unpacked, and other files, which
// are named so that nobody goes looking for their encoding.

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"
)

// ErrNotText is wrapped by the error for an input that is a binary file.
var ErrNotText = errors.New("not text")

const (
	gzipMagic = "\x1F\x8B\x08"
	zipMagic  = "PK\x03\x04"
	// maxPacking is how many times over a file may be gzipped. One can be made that never ends.
	maxPacking = 4
)

const (
	saveAsText = "save it as text or CSV"
	unpackIt   = "unpack it first"
)

// signatures tells a binary file by how it starts. None is the start of any text.
var signatures = [...]struct {
	at           int
	magic        string
	what, advice string
}{
	{0, "\xD0\xCF\x11\xE0\xA1\xB1", "an Excel or Word file (.xls, .doc)", saveAsText},
	{0, "\x89PNG\r", "a PNG image", ""},
	{0, "\xFF\xD8\xFF", "a JPEG image", ""},
	{0, "\x7FELF", "a program", ""},
	{0, "SQLite format 3\x00", "an SQLite database", saveAsText},
	{0, "PAR1\x15", "a Parquet file", saveAsText},
	{0, "\xFD7zXZ\x00", "an xz file", unpackIt},
	{0, "\x28\xB5\x2F\xFD", "a Zstandard file", unpackIt},
	{0, "7z\xBC\xAF\x27\x1C", "a 7-Zip archive", unpackIt},
	{0, "Rar!\x1A\x07", "a RAR archive", unpackIt},
	{4, "1AY&SY", "a bzip2 file", unpackIt},
	{257, "ustar\x00", "a tar archive", unpackIt},
	{257, "ustar  \x00", "a tar archive", unpackIt},
}

var pdfHeader = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^%PDF-\d\.\d *[\r\n]+[%\d]`) })

// refuseBinary returns an error that says what a file is, if its start is not that of a text.
func refuseBinary(start []byte) error {
	what, advice := identify(start)
	switch {
	case what == "":
		return nil
	case advice == "":
		return fmt.Errorf("this is %s, %w", what, ErrNotText)
	}
	return fmt.Errorf("this is %s, %w; %s", what, ErrNotText, advice)
}

func identify(start []byte) (what, advice string) {
	for _, s := range signatures {
		if len(start) > s.at && bytes.HasPrefix(start[s.at:], []byte(s.magic)) {
			return s.what, s.advice
		}
	}
	has := func(part string) bool { return bytes.Contains(start, []byte(part)) }
	switch {
	case bytes.HasPrefix(start, []byte("%PDF-")) && pdfHeader().Match(start):
		return "a PDF file", "extract its text first"
	case !bytes.HasPrefix(start, []byte(zipMagic)):
		return "", ""
	case has("xl/") || has("opendocument.spreadsheet"):
		return "a spreadsheet (.xlsx, .ods)", "save it as CSV"
	case has("word/") || has("opendocument.text"):
		return "a word processor's file (.docx, .odt)", "save it as text"
	}
	return "a zip archive or an Office file", "unpack it, or " + saveAsText
}

// looksBinary reports whether a sample with no signature is text in no encoding: it
// is rich in control characters, as only UTF-16 is, and is broken in its likeliest reading.
func looksBinary(sample []byte) bool {
	const (
		shortest     = 32 // bytes
		controlShare = 32 // one byte in so many; noise has one in nine
		noiseBits    = 12 // for each character; Japanese takes about 9
	)
	controls := 0
	for _, b := range sample {
		if b != escape && isControl(rune(b)) {
			controls++
		}
	}
	if len(sample) < shortest || controls*controlShare < len(sample) || utf8.Valid(sample) {
		return false
	}
	best, _ := cheapest(sample, UTF8, ShiftJIS, EUCJP, UTF16LE, UTF16BE)
	text, bits := string(best.decode(sample)), 0
	for _, r := range text {
		bits += runeBits(r)
	}
	return strings.Count(text, string(utf8.RuneError)) > 2 && bits > noiseBits*utf8.RuneCountInString(text)
}

// content reads what a source holds: unpacked if it is gzipped, and with an error
// if it is not text. It looks only at what has arrived, so a pipe is not kept waiting.
type content struct {
	source  io.Reader
	guesses bool // whether looksBinary may refuse it
	opened  bool
	err     error
}

func (c *content) Read(buffer []byte) (int, error) {
	if !c.opened {
		c.opened, c.err = true, c.open()
	}
	if c.err != nil {
		return 0, c.err
	}
	return c.source.Read(buffer)
}

func (c *content) open() error {
	for range maxPacking + 1 {
		buffered := bufio.NewReaderSize(c.source, readSize)
		c.source = buffered
		first, err := buffered.Peek(1)
		if err != nil {
			return err
		}
		if first[0] == gzipMagic[0] {
			if next, _ := buffered.Peek(2); bytes.HasPrefix(next, []byte(gzipMagic[:2])) {
				_, _ = buffered.Peek(len(gzipMagic)) // a shorter input is looked at below
			}
		}
		start, _ := buffered.Peek(min(buffered.Buffered(), sampleSize))
		if !bytes.HasPrefix(start, []byte(gzipMagic)) {
			if err := refuseBinary(start); err != nil || !c.guesses || detectBOM(start) != Auto || !looksBinary(start) {
				return err
			}
			return fmt.Errorf("this is a binary file, %w", ErrNotText)
		}
		unpacked, err := gzip.NewReader(buffered)
		if err != nil {
			return damaged(err)
		}
		c.source = gzipped{unpacked}
	}
	return fmt.Errorf("this is gzipped more than %d times over, %w", maxPacking, ErrNotText)
}

// gzipped says that its errors are the packing's.
type gzipped struct{ io.Reader }

func (g gzipped) Read(buffer []byte) (int, error) {
	n, err := g.Reader.Read(buffer)
	if err != nil && !errors.Is(err, io.EOF) {
		err = damaged(err)
	}
	return n, err
}

func damaged(err error) error { return fmt.Errorf("the gzip data is damaged or cut short: %w", err) }
