package decode

// This file reads eucJP-ms, which holds all of Windows' characters in EUC-JP and
// which x/text lacks. It is x/text's EUC-JP, with IBM's characters at the end of
// JIS X 0212 and the last ten rows of both planes for private use.

import (
	"unicode/utf8"

	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/transform"
)

const (
	singleShift2, singleShift3 = 0x8E, 0x8F // before half-width kana, and before JIS X 0212
	firstByte, rowLength       = 0xA1, 94
	firstIBMCell               = (0xF3-firstByte)*rowLength + 0xF3 - firstByte
	firstPrivateCell           = (0xF5 - firstByte) * rowLength
	privateCells               = 10 * rowLength
)

// ibmCharacters are those from 8F F3 F3 on.
var ibmCharacters = []rune("ⅰⅱⅲⅳⅴⅵⅶⅷⅸⅹⅠⅡⅢⅣⅤⅥⅦⅧⅨⅩ＇＂㈱№℡炻仼僴凬匇匤\uFA0E" +
	"咊坙\uFA0F\uFA10增寬峵嵓\uFA11德悅愠敎昻晥\uFA12\uF929栁\uFA13\uFA14橫櫢淸淲瀨\uFA15\uFA16甁皂皞" +
	"\uFA17礰\uFA18\uFA19\uFA1A\uFA1B竧\uFA1C\uFA1D綠緖\uFA1E荢\uFA1F薰" +
	"\uFA20\uFA21蠇\uFA22譿賴赶\uFA23\uFA24\uFA25郞\uFA26鄕\uFA27\uFA28" +
	"閒\uF9DC\uFA29霻靍靑\uFA2A\uFA2B\uFA2C馞髙魲\uFA2D黑")

// windowsForms are two cells of JIS X 0212 that eucJP-ms gives to Windows' characters.
var windowsForms = map[string]rune{"\x8F\xA2\xB7": '～', "\x8F\xA2\xC3": '￤'}

type eucJPMS struct {
	transform.NopResetter
	plain transform.Transformer
}

func newEUCJPMS() eucJPMS { return eucJPMS{plain: japanese.EUCJP.NewDecoder()} }

func (d eucJPMS) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	for read < len(src) {
		size := eucLength(src[read:])
		if read+size > len(src) && !atEOF {
			return written, read, transform.ErrShortSrc
		}
		code := src[read:min(read+size, len(src))]
		if r, own := ownCharacter(code); own {
			if len(dst)-written < utf8.UTFMax {
				return written, read, transform.ErrShortDst
			}
			written, read = written+utf8.EncodeRune(dst[written:], r), read+len(code)
			continue
		}
		n, used, err := d.plain.Transform(dst[written:], code, true)
		if written, read = written+n, read+used; err != nil {
			return written, read, err
		}
	}
	return written, read, nil
}

// eucLength returns how many bytes the character at the start of code should have.
func eucLength(code []byte) int {
	size := 1
	switch {
	case code[0] == singleShift3:
		size = 3
	case code[0] == singleShift2 || code[0] >= firstByte:
		size = 2
	}
	for i := 1; i < min(size, len(code)); i++ {
		if code[i] < firstByte {
			return i // it is cut short, and what follows is a character of its own
		}
	}
	return size
}

// ownCharacter decodes a character in which eucJP-ms differs from x/text's EUC-JP.
func ownCharacter(code []byte) (r rune, ok bool) {
	supplementary := code[0] == singleShift3
	if supplementary {
		if r, ok := windowsForms[string(code)]; ok {
			return r, true
		}
		code = code[1:]
	}
	if len(code) != 2 || code[0] < firstByte || max(code[0], code[1]) >= firstByte+rowLength {
		return 0, false
	}
	switch cell := rune(code[0]-firstByte)*rowLength + rune(code[1]-firstByte); {
	case cell >= firstPrivateCell && supplementary:
		return '\uE000' + privateCells + cell - firstPrivateCell, true
	case cell >= firstPrivateCell:
		return '\uE000' + cell - firstPrivateCell, true
	case cell >= firstIBMCell && supplementary:
		return ibmCharacters[cell-firstIBMCell], true
	}
	return 0, false
}
