package aozora

// This file restores accented letters. The files write them in ASCII, between brackets: 〔cafe'〕 is café.

import (
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// accents lists each sign, the mark that it stands for, and the letters that take it.
var accents = map[byte]struct{ mark, letters string }{
	'`': {"\u0300", "aeiou"}, '\'': {"\u0301", "aeiouy"}, '^': {"\u0302", "aeiou"}, '~': {"\u0303", "ano"},
	'_': {"\u0304", "aeiou"}, ':': {"\u0308", "aeiouy"}, '&': {"\u030A", "a"}, ',': {"\u0327", "c"},
}

// ligatures are the letters that are no letter with a mark.
var ligatures = [...][2]string{
	{"ae&", "æ"}, {"AE&", "Æ"}, {"oe&", "œ"}, {"OE&", "Œ"}, {"s&", "ß"}, {"o/", "ø"}, {"O/", "Ø"},
	{"!@", "¡"}, {"?@", "¿"},
}

// cutAccented cuts an accented letter from the start of a text.
func cutAccented(text string) (letter, rest string, ok bool) {
	for _, ligature := range ligatures {
		if rest, ok := strings.CutPrefix(text, ligature[0]); ok {
			return ligature[1], rest, true
		}
	}
	if len(text) < 2 || text[0] >= utf8.RuneSelf {
		return "", text, false
	}
	accent := accents[text[1]]
	if !strings.Contains(accent.letters, strings.ToLower(text[:1])) {
		return "", text, false
	}
	return norm.NFC.String(text[:1] + accent.mark), text[2:], true
}

// opensAccents reports whether a line starts with brackets around accented letters. Other 〔 〕 are text.
func opensAccents(line string) bool {
	inside, opens := strings.CutPrefix(line, "〔")
	if !opens {
		return false
	}
	end := strings.IndexAny(inside[:min(len(inside), longestMarkup)], "〔〕")
	if end < 0 || !strings.HasPrefix(inside[end:], "〕") {
		return false
	}
	for at := range end {
		if _, _, ok := cutAccented(inside[at:end]); ok {
			return true
		}
	}
	return false
}
