package decode

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"iter"
	"strings"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
)

// Piece is as much of a line as has arrived. It may end inside a character.
type Piece struct {
	Text     string
	EndsLine bool
}

// Pieces yields source as UTF-8 without waiting for the end of a line. There is
// then too little to detect an encoding from, so Auto believes a byte-order mark
// and otherwise passes the bytes on as they are.
func Pieces(source io.Reader, encoding Encoding) iter.Seq2[Piece, error] {
	return func(yield func(Piece, error) bool) {
		decoded := decodeAsItComes(&content{source: source, guesses: encoding == Auto}, encoding)
		buffer := make([]byte, readSize)
		inLine, afterCR := false, false
		for {
			n, err := decoded.Read(buffer)
			for rest := string(buffer[:n]); rest != ""; {
				if afterCR {
					rest, afterCR = strings.TrimPrefix(rest, "\n"), false
					continue
				}
				piece := Piece{Text: rest}
				rest = ""
				if end := strings.IndexAny(piece.Text, "\r\n"); end >= 0 {
					afterCR, rest = piece.Text[end] == '\r', piece.Text[end+1:]
					piece = Piece{piece.Text[:end], true}
				}
				if inLine = !piece.EndsLine; !yield(piece, nil) {
					return
				}
			}
			if errors.Is(err, io.EOF) {
				if inLine {
					yield(Piece{EndsLine: true}, nil)
				}
				return
			}
			if err != nil {
				yield(Piece{}, err)
				return
			}
		}
	}
}

func decodeAsItComes(source io.Reader, encoding Encoding) io.Reader {
	switch encoding {
	case Auto, UTF8:
		buffered := bufio.NewReaderSize(source, readSize)
		// Only a byte that may begin a mark is worth waiting on.
		if first, _ := buffered.Peek(1); len(first) == 0 || first[0] != 0xEF && first[0] < 0xFE {
			return buffered
		}
		if start, _ := buffered.Peek(3); bytes.Equal(start, []byte("\uFEFF")) {
			_, _ = buffered.Discard(len(start)) // they are in the buffer
			return buffered
		}
		return transform.NewReader(buffered, unicode.BOMOverride(transform.Nop))
	case utf16Either, UTF16LE, UTF16BE:
		if encoding == utf16Either {
			encoding = UTF16LE
		}
		return transform.NewReader(source, unicode.BOMOverride(encoding.decoder()))
	case EUCJP, ISO2022JP:
		return transform.NewReader(source, transform.Chain(encoding.decoder(), runes.Map(jisSymbol)))
	default:
		return transform.NewReader(source, transform.Chain(encoding.decoder(), unicode.BOMOverride(transform.Nop)))
	}
}
