package skk

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/japanese"

	"github.com/jparse/jparse/internal/input/decode"
)

// Encoding is that of both requests and answers.
type Encoding uint8

// The encodings.
const (
	EUCJP Encoding = iota
	UTF8
)

// decode gives U+FFFD for what is not in the encoding.
func (e Encoding) decode(key []byte) string {
	if e == EUCJP {
		key, _ = japanese.EUCJP.NewDecoder().Bytes(key) // which replaces, and never fails
	}
	return string(key)
}

// encode keeps EUC-JP to ASCII, half-width kana and JIS X 0208. Clients disagree about the
// rest, and libskk drops a whole answer for one character that it cannot read.
func (e Encoding) encode(text string) (encoded string, carried bool) {
	if e == UTF8 {
		return text, utf8.ValidString(text)
	}
	const halfWidth, firstRow = 0x8E, 0xA1
	encoded, err := japanese.EUCJP.NewEncoder().String(strings.Map(decode.WindowsSymbol, text))
	for i := 0; i < len(encoded); i++ {
		if lead := encoded[i]; lead >= utf8.RuneSelf {
			row := int(lead) - firstRow + 1
			if inJIS := 1 <= row && row <= 8 || 16 <= row && row <= 84; !inJIS && lead != halfWidth {
				return "", false
			}
			i++
		}
	}
	return encoded, err == nil
}
