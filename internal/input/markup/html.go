package markup

// This file reads HTML a token at a time. It builds no tree, which would take twenty times the page's size.

import (
	"io"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"
)

// htmlScanner reads a page, or in turn the pieces of HTML in a Markdown document.
type htmlScanner struct {
	elements
	isXML bool // any element may close itself, as in an EPUB

	excerpt excerpt
	text    string // of the excerpt
	tokens  *html.Tokenizer
	at      int    // the end of the last token
	unread  span   // the rest of that token, if it is a long text
	written syntax // of that text
}

func newHTMLScanner(b *builder, body span) *htmlScanner {
	s := &htmlScanner{elements: newElements(b), isXML: strings.HasPrefix(b.source[body.Start:], "<?xml")}
	s.start(body)
	return s
}

// start goes on to some more HTML. Elements stay open.
func (s *htmlScanner) start(lines ...span) {
	s.excerpt = excerptOf(lines...)
	s.text, s.at = s.excerpt.text(s.builder.source), 0
	s.tokens = html.NewTokenizer(strings.NewReader(s.text))
}

func (s *htmlScanner) step() error {
	if s.unread.Start < s.unread.End {
		s.readText()
		return nil
	}
	s.tokens.AllowCDATA(s.isXML || s.current().isForeign)
	kind := s.tokens.Next()
	token := span{Start: s.at, End: s.at + len(s.tokens.Raw())}
	s.at = token.End
	switch kind {
	case html.ErrorToken:
		return io.EOF
	case html.TextToken:
		s.startText(token)
	case html.EndTagToken:
		s.endTag(s.tagName())
	case html.StartTagToken, html.SelfClosingTagToken:
		name := s.tagName()
		isEmpty := kind == html.SelfClosingTagToken
		if isForeign := s.startTag(name); isForeign || isEmpty && s.isXML {
			if s.tokens.NextIsNotRawText(); isEmpty && s.current().name == name {
				s.popTo(len(s.stack) - 1)
			}
		}
		if len(s.stack) > maxElementDepth+1 {
			return refusal{errDeepElements, s.excerpt.inSource(token)[0].Start}
		}
	}
	return nil
}

func (s *htmlScanner) tagName() string {
	name, _ := s.tokens.TagName()
	return atom.String(name)
}

func (s *htmlScanner) startText(token span) {
	const opener, closer = "<![CDATA[", "]]>"
	s.unread, s.written = token, htmlText
	if inside, ok := strings.CutPrefix(s.text[token.Start:token.End], opener); ok {
		s.unread.Start += len(opener)
		s.unread.End, s.written = s.unread.Start+len(strings.TrimSuffix(inside, closer)), literalText
	}
}

// readText reads a portion of a text, so that the map of a huge one is not held all at once.
func (s *htmlScanner) readText() {
	const portion = 64 << 10
	part := s.unread
	if from := part.Start + portion; from < part.End {
		if next := strings.IndexAny(s.text[from:part.End], "& \t\r\n"); next >= 0 {
			part.End = from + next
		}
	}
	for _, stretch := range s.excerpt.inSource(part) {
		s.builder.addEncoded(stretch, s.written)
	}
	s.unread.Start = part.End
}
