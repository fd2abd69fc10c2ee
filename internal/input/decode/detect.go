package decode

// Detection decodes a sample in each candidate encoding and prices the result,
// in bits, as Japanese text. The cheapest reading wins if it leads by a margin.

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/japanese"
)

const (
	sampleSize = 8 << 10
	sureMargin = 4 // bits
)

// byteOrderMarks has UTF-32's before UTF-16's, which is the start of it.
var byteOrderMarks = [...]struct {
	mark     string
	encoding Encoding
}{
	{"\xEF\xBB\xBF", UTF8},
	{"\xFF\xFE\x00\x00", UTF32LE}, {"\x00\x00\xFE\xFF", UTF32BE},
	{"\xFF\xFE", UTF16LE}, {"\xFE\xFF", UTF16BE},
}

// detectBOM returns the encoding that a byte-order mark declares, or Auto.
func detectBOM(start []byte) Encoding {
	for _, bom := range byteOrderMarks {
		if bytes.HasPrefix(start, []byte(bom.mark)) {
			return bom.encoding
		}
	}
	return Auto
}

// HasByteOrderMark reports whether a file starts with one.
func HasByteOrderMark(start []byte) bool { return detectBOM(start) != Auto }

// detectWide returns the encoding of UTF-16 that has no byte-order mark, or Auto.
func detectWide(start []byte) Encoding {
	tooShort := len(start) < 4 || len(start) < 6 && bytes.IndexByte(start, 0) < 0
	if tooShort || utf8.Valid(start) && !bytes.ContainsFunc(start, isControl) {
		return Auto
	}
	if best, _ := cheapest(start, UTF8, ShiftJIS, EUCJP, ISO2022JP, UTF16LE, UTF16BE); best.wide() {
		return best
	}
	return Auto
}

// detectNarrow chooses among the encodings that extend ASCII. It returns Auto when unsure.
func detectNarrow(sample []byte) Encoding {
	if utf8.Valid(sample) {
		return UTF8
	}
	best, margin := cheapest(sample, UTF8, ShiftJIS, EUCJP)
	if margin < sureMargin {
		return Auto
	}
	return best
}

// cheapest returns the likeliest candidate and its lead over the next.
func cheapest(sample []byte, candidates ...Encoding) (best Encoding, margin int) {
	lowest, second := math.MaxInt, math.MaxInt
	for _, candidate := range candidates {
		cost := candidate.priorBits()
		for _, r := range string(candidate.decode(sample)) {
			cost += runeBits(r)
		}
		if cost < lowest {
			best, lowest, second = candidate, cost, lowest
		} else {
			second = min(second, cost)
		}
	}
	return best, second - lowest
}

func (e Encoding) priorBits() int {
	switch {
	case e == UTF8:
		return 0
	case e.wide():
		return 14
	default:
		return 8
	}
}

// runeBits is roughly how surprising r is in Japanese text.
func runeBits(r rune) int {
	switch {
	case r == utf8.RuneError:
		return 28
	case r == 0:
		return 22
	case isControl(r):
		return 14
	case r < utf8.RuneSelf:
		return 5
	case 'ぁ' <= r && r <= 'ん', 'ァ' <= r && r <= 'ー', 'ｦ' <= r && r <= 'ﾟ':
		return 6
	case '　' <= r && r <= '】':
		return 7
	case '！' <= r && r <= '･':
		return 10
	case '一' <= r && r <= '龠':
		if isCommonKanji(r) {
			return 12
		}
		return 18
	case 'À' <= r && r <= 'ÿ', '‐' <= r && r <= '♯':
		return 15
	default:
		return 22
	}
}

// isCommonKanji reports whether r is among the 2,965 kanji of JIS level 1.
func isCommonKanji(r rune) bool {
	code, err := japanese.EUCJP.NewEncoder().String(string(r))
	return err == nil && 0xB0 <= code[0] && code[0] <= 0xCF
}

func isControl(r rune) bool { return r < ' ' && r != '\t' && r != '\n' && r != '\r' }

const escape = 0x1B

// HasJISEscape reports whether text switches to one of ISO-2022-JP's Japanese sets.
// The escape back to ASCII alone says nothing: terminals send it too.
func HasJISEscape(text string) bool {
	if strings.IndexByte(text, escape) < 0 {
		return false
	}
	sets := [...]string{"\x1b$B", "\x1b$@", "\x1b$(D", "\x1b(I", "\x1b(J"}
	return slices.ContainsFunc(sets[:], func(set string) bool { return strings.Contains(text, set) })
}
