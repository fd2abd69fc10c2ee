package decode

// This file names the files that are not text, so that nobody goes looking for their encoding.

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"
)

// errNotText is wrapped by the error for an input that is a binary file.
var errNotText = errors.New("not text")

const zipMagic = "PK\x03\x04"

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
		return fmt.Errorf("this is %s, %w", what, errNotText)
	}
	return fmt.Errorf("this is %s, %w; %s", what, errNotText, advice)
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
