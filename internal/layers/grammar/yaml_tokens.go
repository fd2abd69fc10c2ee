package grammar

// The YAML library drops two things without a word: a tab inside a plain scalar, and
// whatever follows an empty document. Its tokens still have both.

import (
	"strings"

	"github.com/goccy/go-yaml/token"
)

// checkOneDocument refuses content after the end of the first document that has any.
func (d *document) checkOneDocument(tokens token.Tokens) *Error {
	markers, begun, directiveLine := 0, false, 0
	for _, t := range tokens {
		switch {
		case t.Type == token.DirectiveType:
			directiveLine = t.Position.Line
		case t.Type == token.CommentType, t.Position.Line == directiveLine:
		case t.Type == token.DocumentHeaderType, t.Type == token.DocumentEndType:
			markers++
		case begun && markers > 0:
			return d.pos(t).Errorf("a grammar is one YAML document, and a second starts here")
		default:
			markers, begun = 0, true
		}
	}
	return nil
}

// withoutEmptyDocuments drops the tokens before the last marker that precedes any content.
func withoutEmptyDocuments(tokens token.Tokens) token.Tokens {
	start := 0
	for i, t := range tokens {
		if t.Type == token.DocumentHeaderType {
			start = i
		} else if t.Type != token.CommentType && t.Type != token.DocumentEndType {
			break
		}
	}
	return tokens[start:]
}

// restoreTabs reads again each plain scalar that has a tab, folding its lines as YAML does.
func restoreTabs(tokens token.Tokens) {
	for _, t := range tokens {
		source := strings.Trim(t.Origin, " \t\n")
		if !strings.Contains(source, "\t") || t.Indicator != token.NotIndicator || isBlockText(t) {
			continue
		}
		var text strings.Builder
		separator := ""
		for line := range strings.SplitSeq(source, "\n") {
			if line = strings.Trim(line, " \t"); line == "" {
				separator = strings.TrimPrefix(separator, " ") + "\n"
				continue
			}
			text.WriteString(separator + line)
			separator = " "
		}
		t.Type, t.Value = token.StringType, text.String()
	}
}

// isBlockText reports whether a token is the text after | or >, which keeps its tabs.
func isBlockText(t *token.Token) bool {
	header := t.Prev
	if header != nil && header.Type == token.CommentType {
		header = header.Prev
	}
	return header != nil && (header.Type == token.LiteralType || header.Type == token.FoldedType)
}
