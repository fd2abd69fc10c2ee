package markup

// This file decodes character references and Markdown's escapes, one at a time, so that each keeps its place.

import (
	"strings"
	"unicode/utf8"

	"github.com/yuin/goldmark/util"
	"golang.org/x/net/html"
)

// syntax is a way of writing characters. It has a sign that may start an encoded one, and decode
// returns the text that stands at that sign, with the length of its source, or 0.
type syntax struct {
	signs  string
	decode func(source string) (text string, length int)
}

var (
	literalText  = syntax{}
	htmlText     = syntax{"&", htmlReference}
	markdownText = syntax{`&\`, markdownEscape}
	codeInCell   = syntax{`\`, escapedBar}
)

// addEncoded adds a stretch of the source that has no markup but encoded characters.
func (b *builder) addEncoded(s span, written syntax) {
	for at := s.Start; b.style&hidden == 0; {
		next := strings.IndexAny(b.source[at:s.End], written.signs)
		if next < 0 {
			b.addText(s)
			return
		}
		at += next
		text, length := written.decode(b.source[at:s.End])
		if length > 0 {
			b.addText(span{Start: s.Start, End: at})
			s.Start = at + length
			b.addDecoded(text, span{Start: at, End: s.Start})
		}
		at += max(length, 1)
	}
}

// htmlReference also takes those that lack a semicolon, as a browser does.
func htmlReference(source string) (text string, length int) {
	const longestName = 32
	length = len("&")
	if strings.HasPrefix(source, "&#") {
		length++
	} else {
		source = source[:min(len(source), longestName+len("&;"))]
	}
	for length < len(source) && util.IsAlphaNumeric(source[length]) {
		length++
	}
	if strings.HasPrefix(source[length:], ";") {
		length++
	}
	if text = html.UnescapeString(source[:length]); text == source[:length] {
		return "", 0
	}
	// In &copy2024, the reference ends before the digits.
	for _, first := utf8.DecodeRuneInString(text); len(text) > first && text[len(text)-1] == source[length-1]; {
		text, length = text[:len(text)-1], length-1
	}
	return text, length
}

func markdownEscape(source string) (text string, length int) {
	if source[0] == '\\' {
		if len(source) > 1 && util.IsPunct(source[1]) {
			return source[1:2], 2
		}
		return "", 0
	}
	const longestNumber = len("&#1234567;")
	text, length = htmlReference(source)
	if length == 0 || source[length-1] != ';' || source[1] == '#' && length > longestNumber {
		return "", 0
	}
	return text, length
}

// escapedBar is the one escape of inline code, and only in a table.
func escapedBar(source string) (text string, length int) {
	if strings.HasPrefix(source, `\|`) {
		return "|", 2
	}
	return "", 0
}
