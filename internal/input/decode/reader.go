package decode

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/transform"

	"github.com/jparse/jparse/internal/dict/chars"
)

// MaxLine is the length of the longest line that is read, in bytes.
const MaxLine = 32 << 20

const readSize = 64 << 10

const byteOrderMark = "\uFEFF"

// What can be wrong with one line.
var (
	ErrBadBytes = errors.New("invalid bytes")
	ErrUnsure   = errors.New("cannot tell the encoding")
	ErrTooLong  = fmt.Errorf("the line is longer than the limit of %d MiB", MaxLine>>20)
)

// Line is a line or a sentence of the input.
type Line struct {
	Text   string // valid UTF-8, without the line end
	Number int    // of the line where Text starts, from 1
	Err    error  // wraps ErrBadBytes, ErrUnsure or ErrTooLong, or says why a record is broken
	Notes
}

// Lost reports whether the line has no text to analyse. Bad bytes alone do not
// lose it: they become U+FFFD.
func (l Line) Lost() bool {
	return l.Err != nil && (!errors.Is(l.Err, ErrBadBytes) || errors.As(l.Err, new(notice)))
}

// Source hands out the units of an input, such as its lines or its sentences.
type Source interface {
	// Next returns the next unit, or io.EOF after the last.
	Next() (Line, error)
	// Ready reports whether Next is sure to return without waiting for input.
	Ready() bool
}

// Reader reads lines that end in LF, CRLF or CR. It never waits for input
// beyond the line that it returns.
type Reader struct {
	source   io.Reader
	encoding Encoding // Auto until a line that is not ASCII settles it
	limit    int
	loneCR   loneCR
	started  bool
	number   int
	err      error // from source, held back until the buffer is used up

	storage []byte
	unread  []byte // a part of storage
	scanned int    // unread[:scanned] holds no line end
	unended bool   // the last line had no line end
	afterCR bool   // an LF that comes next belongs to the last line

	// For Located, which counts what a line leaves out.
	hadMark bool // the last line started with a byte-order mark
	// lineEnd is the last line's, as far as it has been seen, and endBefore that of the line before.
	lineEnd, endBefore string
}

// NewReader returns a Reader of a file, which may be gzipped. A byte-order mark is
// believed only under Auto or UTF-16, but is always dropped.
func NewReader(source io.Reader, encoding Encoding) *Reader {
	return &Reader{source: &content{source: source, guesses: encoding == Auto}, encoding: encoding, limit: MaxLine}
}

// Lines returns a Reader of what is known to be text.
func Lines(text string) *Reader {
	return &Reader{source: strings.NewReader(text), encoding: UTF8, limit: MaxLine}
}

// KeepLoneCR makes a CR inside a line part of its text, as it is to MeCab. Only an
// input with no LF at all, as far as the longest line, still has its lines end at CR.
func (r *Reader) KeepLoneCR() *Reader {
	r.loneCR = unsettled
	return r
}

// KeepLoneCRInJSON is KeepLoneCR for an input that starts with a brace: to JSON, a CR is white space.
func (r *Reader) KeepLoneCRInJSON() { r.loneCR = unsettledIfJSON }

// loneCR is what a CR means that no LF follows.
type loneCR uint8

const (
	endsLine loneCR = iota
	isText
	unsettled
	unsettledIfJSON
)

// Next returns the next line. The error is io.EOF or the source's own.
func (r *Reader) Next() (Line, error) {
	if !r.started {
		r.start()
	}
	tooLong := false
	for !r.Ready() {
		if len(r.unread) > r.limit {
			tooLong, r.unread, r.scanned = true, nil, 0
		}
		r.fill()
	}
	end := r.scanned
	if end == len(r.unread) && (!errors.Is(r.err, io.EOF) || end == 0 && !tooLong) {
		return Line{}, r.err
	}
	r.number++
	line := Line{Number: r.number, Err: ErrTooLong}
	if !tooLong && end <= r.limit {
		line.Text, line.Err = r.decode(bytes.TrimSuffix(r.unread[:end], []byte{'\r'}))
		// Files joined by cat have a byte-order mark each.
		line.Text, r.hadMark = strings.CutPrefix(line.Text, byteOrderMark)
	}
	r.endBefore, r.lineEnd = r.lineEnd, ""
	if r.unended = end == len(r.unread); !r.unended {
		if r.afterCR, r.lineEnd = r.unread[end] == '\r', "\n"; r.afterCR {
			r.lineEnd = "\r"
		}
		end++
	} else if line.Text == "" && line.Err == nil {
		r.lineEnd = r.endBefore
		return Line{}, io.EOF // nothing but a byte-order mark
	}
	r.unread, r.scanned = r.unread[end:], 0
	return line, nil
}

// Ready reports whether Next would return without waiting for input.
func (r *Reader) Ready() bool {
	if r.afterCR && len(r.unread) > 0 {
		if r.afterCR = false; r.unread[0] == '\n' {
			r.unread, r.lineEnd = r.unread[1:], "\r\n"
		}
	}
	if r.loneCR == unsettledIfJSON {
		// A byte-order mark that has arrived in part reads as RuneError.
		isLeading := func(c rune) bool { return c <= ' ' || c == '\uFEFF' || c == utf8.RuneError }
		start := bytes.TrimLeftFunc(r.unread, isLeading)
		if bytes.HasPrefix(start, []byte{'{'}) {
			r.loneCR = unsettled
		} else if len(start) > 0 || len(r.unread) > sampleSize {
			r.loneCR = endsLine
		}
	}
	if r.loneCR == endsLine || r.loneCR == unsettledIfJSON {
		r.scanned += lineLength(r.unread[r.scanned:])
	} else if lf := bytes.IndexByte(r.unread[r.scanned:], '\n'); lf >= 0 {
		r.loneCR, r.scanned = isText, r.scanned+lf
	} else if r.scanned = len(r.unread); r.loneCR == unsettled && (r.err != nil || r.scanned > r.limit) {
		r.loneCR, r.scanned = endsLine, lineLength(r.unread)
	}
	return r.scanned < len(r.unread) || r.err != nil
}

// lineLength returns the offset of the first CR or LF, or len(data). It looks
// a window at a time, so that a file with only one of the two takes linear time.
func lineLength(data []byte) int {
	const window = 512
	for at := 0; at < len(data); at += window {
		part := data[at:min(at+window, len(data))]
		lf := bytes.IndexByte(part, '\n')
		if lf >= 0 {
			part = part[:lf]
		}
		if cr := bytes.IndexByte(part, '\r'); cr >= 0 {
			return at + cr
		}
		if lf >= 0 {
			return at + lf
		}
	}
	return len(data)
}

// fill reads once.
func (r *Reader) fill() {
	if cap(r.unread)-len(r.unread) < readSize/2 {
		if need := len(r.unread) + readSize; need > cap(r.storage) || need < cap(r.storage)/4 {
			r.storage = make([]byte, need+len(r.unread))
		}
		r.unread = append(r.storage[:0], r.unread...)
	}
	n, err := r.source.Read(r.unread[len(r.unread):][:readSize/2])
	r.unread, r.err = r.unread[:len(r.unread)+n], err
}

// start decides whether the input is wide, which has to be known to find its lines.
func (r *Reader) start() {
	r.started = true
	mode := r.loneCR // which is settled on characters, not on the bytes of a wide text
	for len(r.unread) < sampleSize && !r.Ready() {
		r.fill()
	}
	if r.encoding == Auto || r.encoding == utf16Either {
		sample := r.unread[:min(len(r.unread), sampleSize)]
		switch marked := detectBOM(sample); {
		case marked != Auto:
			r.encoding = marked
		case r.encoding == utf16Either:
			r.encoding, _ = cheapest(sample, UTF16LE, UTF16BE)
		case len(sample) < sampleSize:
			r.encoding = detectWide(sample)
		default:
			r.encoding = detectWide(wholeRunes(sample))
		}
	}
	if r.encoding.wide() && (r.err == nil || errors.Is(r.err, io.EOF)) {
		raw := io.Reader(bytes.NewReader(slices.Clone(r.unread)))
		if r.err == nil {
			raw = io.MultiReader(raw, r.source)
		}
		r.source = transform.NewReader(raw, r.encoding.decoder())
		r.unread, r.scanned, r.err, r.loneCR = r.storage[:0], 0, nil, mode
	}
}

// decode converts the line that starts the unread input.
func (r *Reader) decode(line []byte) (string, error) {
	encoding := r.encoding
	if encoding == Auto {
		if encoding = r.detect(line); encoding == Auto {
			return "", ErrUnsure
		}
	}
	if encoding == UTF8 && isUTF8(line) {
		return string(line), nil
	}
	if !encoding.wide() {
		line = encoding.decode(line)
	}
	if hasReplacement(line) {
		return string(line), encoding.badBytes()
	}
	return string(line), nil
}

// detect finds the encoding of line, with the help of the lines that have
// already arrived after it. Japanese in the line settles it for the rest.
func (r *Reader) detect(line []byte) Encoding {
	first := bytes.IndexFunc(line, func(r rune) bool { return r >= utf8.RuneSelf })
	if first < 0 {
		if bytes.IndexByte(line, escape) >= 0 && HasJISEscape(string(line)) {
			r.encoding = ISO2022JP
			return ISO2022JP
		}
		return UTF8
	}
	sample := r.unread[first:]
	if len(sample) > sampleSize || r.err == nil {
		sample = wholeRunes(sample[:min(len(sample), sampleSize)])
	}
	encoding := detectNarrow(sample)
	if encoding != UTF8 || bytes.ContainsFunc(line, func(r rune) bool { return r >= '　' && r != utf8.RuneError }) {
		r.encoding = encoding
	}
	return encoding
}

// wholeRunes drops a UTF-8 character that the end of a sample has cut.
func wholeRunes(sample []byte) []byte {
	for at := len(sample) - 1; at >= max(0, len(sample)-utf8.UTFMax); at-- {
		if !utf8.FullRune(sample[at:]) {
			return sample[:at]
		}
	}
	return sample
}

// isUTF8 is utf8.Valid, which is slow on anything but ASCII.
func isUTF8(line []byte) bool {
	for s := unsafe.String(unsafe.SliceData(line), len(line)); s != ""; {
		s = s[chars.LeadingKanaOrKanji(s):]
		r, size := utf8.DecodeRuneInString(s)
		if r == utf8.RuneError && size == 1 {
			return false
		}
		s = s[size:]
	}
	return true
}
