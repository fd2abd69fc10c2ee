package decode

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"github.com/jparse/jparse/internal/files"
)

// File returns a whole file as UTF-8 with LF line ends, if it has at most limit bytes
// once unpacked. Errors start with name and, if one is at fault, the line's number.
func File(name string, data []byte, limit int64) (string, error) {
	text, _, err := FileAndEncoding(name, data, limit)
	return text, err
}

// FileOrLatin1 is File for a format that is published in Latin-1. An accented letter and
// its neighbour may pass for a kanji, so a Japanese encoding has to show kana, or bytes
// that Latin-1 has no letters for.
func FileOrLatin1(name string, data []byte, limit int64) (string, error) {
	data, err := unpacked(name, data, limit)
	if err != nil {
		return "", err
	}
	text, encoding, err := FileAndEncoding(name, data, limit)
	isControl := func(b byte) bool { return b == 0 || 0x80 <= b && b < 0xA0 }
	isKana := func(r rune) bool { return 'ぁ' <= r && r <= 'ヶ' }
	isCertain := err == nil && (encoding.IsUnicode() || strings.ContainsFunc(text, isKana))
	if isCertain || slices.ContainsFunc(data, isControl) {
		return text, err
	}
	if data, err = charmap.ISO8859_1.NewDecoder().Bytes(data); err != nil {
		return "", err
	}
	return File(name, append([]byte("\uFEFF"), data...), limit)
}

func unpacked(name string, data []byte, limit int64) ([]byte, error) {
	if !bytes.HasPrefix(data, []byte(gzipMagic)) {
		return data, nil
	}
	return files.ReadAll(name, &content{source: bytes.NewReader(data)}, limit)
}

// FileAndEncoding is File, and says how the file was written.
func FileAndEncoding(name string, data []byte, limit int64) (string, Encoding, error) {
	data, err := unpacked(name, data, limit)
	if err != nil {
		return "", Auto, err
	}
	var decoded strings.Builder
	decoded.Grow(len(data))
	for lines := NewReader(bytes.NewReader(data), Auto); ; {
		line, err := lines.Next()
		switch {
		case errors.Is(err, io.EOF):
			return decoded.String(), cmp.Or(lines.encoding, UTF8), nil
		case err != nil:
			return "", Auto, fmt.Errorf("%s: %w", name, err)
		case line.Err != nil:
			return "", Auto, line.Blame(name)
		}
		decoded.WriteString(line.Text)
		if !lines.unended {
			decoded.WriteByte('\n')
		}
	}
}

// Blame returns the error of a line in a file whose encoding cannot be named by a flag.
func (l Line) Blame(name string) error {
	if errors.Is(l.Err, ErrTooLong) {
		return fmt.Errorf("%s:%d: %w", name, l.Number, l.Err)
	}
	return fmt.Errorf("%s:%d: %w; save the file as UTF-8", name, l.Number, l.Err)
}
