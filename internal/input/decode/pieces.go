package decode

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/runes"
	"golang.org/x/text/transform"
)

// Piece is as much of a line as has arrived. It may end inside a character.
type Piece struct {
	Text     string
	EndsLine bool
	Err      error // wraps ErrBadBytes at the end of a line in which some became U+FFFD
}

// Pieces yields source as UTF-8 without waiting for the end of a line. There is
// then too little to detect an encoding from, so Auto believes a byte-order mark
// and otherwise passes the bytes on as they are.
func Pieces(source io.Reader, encoding Encoding) iter.Seq2[Piece, error] {
	return func(yield func(Piece, error) bool) {
		decoded, from := decodeAsItComes(&content{source: source, guesses: encoding == Auto}, encoding)
		buffer := make([]byte, readSize)
		inLine, afterCR := false, false
		var lineErr error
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
					piece = Piece{Text: piece.Text[:end], EndsLine: true}
				}
				// A decoder gives whole characters, so this finds none that is merely cut.
				if from != UTF8 && strings.ContainsRune(piece.Text, utf8.RuneError) {
					lineErr = from.badBytes()
				}
				if piece.EndsLine {
					piece.Err, lineErr = lineErr, nil
				}
				if inLine = !piece.EndsLine; !yield(piece, nil) {
					return
				}
			}
			if errors.Is(err, io.EOF) {
				if inLine {
					yield(Piece{EndsLine: true, Err: lineErr}, nil)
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

// decodeAsItComes returns source in UTF-8, and the encoding that it is read as.
func decodeAsItComes(source io.Reader, encoding Encoding) (io.Reader, Encoding) {
	buffered := bufio.NewReaderSize(source, readSize)
	if encoding == Auto || encoding.IsUnicode() {
		encoding = cmp.Or(takeBOM(buffered), encoding)
	}
	switch encoding {
	case Auto, UTF8:
		return buffered, UTF8
	case utf16Either:
		return transform.NewReader(buffered, UTF16LE.decoder()), UTF16LE
	case EUCJP, ISO2022JP:
		return transform.NewReader(buffered, transform.Chain(encoding.decoder(), runes.Map(jisSymbol))), encoding
	default:
		return transform.NewReader(buffered, encoding.decoder()), encoding
	}
}

// takeBOM drops a byte-order mark and returns its encoding, or Auto if there is none.
// It waits for another byte only while what has arrived may begin a mark.
func takeBOM(source *bufio.Reader) Encoding {
	for _, bom := range byteOrderMarks {
		for size := 1; ; size++ {
			if start, _ := source.Peek(size); string(start) != bom.mark[:size] {
				break
			}
			if size == len(bom.mark) {
				_, _ = source.Discard(size) // they are in the buffer
				return bom.encoding
			}
		}
	}
	return Auto
}
