package docfile

// This file honours the encoding that a page declares.

import (
	"bytes"
	"io"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/net/html"
	"golang.org/x/text/encoding/htmlindex"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/decode"
)

const utf8Name = "utf-8"

var charsetLabel = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:charset|encoding)\s*=\s*["']?\s*([\w:.-]+)`)
})

// declaredCharset returns the standard name of the encoding that a <meta> or an XML declaration gives, or "".
func declaredCharset(page io.Reader) string {
	const reach = 64 << 10 // browsers look further than the standard's 1,024 bytes
	tokens := html.NewTokenizer(io.LimitReader(page, reach))
	for kind := tokens.Next(); kind != html.ErrorToken; kind = tokens.Next() {
		if label := charsetLabel().FindStringSubmatch(declarationIn(tokens.Token())); label != nil {
			if name := standardName(label[1]); name != "" {
				return name
			}
		}
	}
	return ""
}

// declarationIn returns the part of a token that may say charset=NAME or encoding=NAME.
func declarationIn(token html.Token) string {
	if token.Type == html.CommentToken && strings.HasPrefix(token.Data, "?xml") {
		return token.Data
	}
	if token.Data != "meta" {
		return ""
	}
	values := map[string]string{}
	for _, attribute := range token.Attr {
		values[attribute.Key] = attribute.Val
	}
	if strings.EqualFold(values["http-equiv"], "content-type") && values["charset"] == "" {
		return values["content"]
	}
	return "charset=" + values["charset"]
}

func standardName(label string) string {
	charset, err := htmlindex.Get(label)
	if err != nil {
		return ""
	}
	switch name, _ := htmlindex.Name(charset); name {
	case "replacement", "x-user-defined":
		return ""
	case "utf-16le", "utf-16be": // a declaration that could be read as ASCII is in neither
		return utf8Name
	default:
		return name
	}
}

// readDeclared reads a page in its charset, unless the bytes show that to be wrong. Editors
// change the encoding of a file, and leave the declaration as it was.
func readDeclared(page []byte, charset string, named decode.Encoding) (File, error) {
	isUTF8 := utf8.Valid(page) && bytes.ContainsFunc(page, chars.IsKana)
	if named != decode.Auto || isUTF8 || decode.HasByteOrderMark(page) {
		return readAs(page, named)
	}
	var declared decode.Encoding
	if isForeign := declared.Set(charset) != nil; isForeign {
		encoding, _ := htmlindex.Get(charset) // it gave the name
		text, err := encoding.NewDecoder().Bytes(page)
		if err != nil {
			return File{}, err
		}
		return readAs(text, decode.UTF8)
	}
	f, err := readAs(page, declared)
	if len(f.Faults) > 0 || decode.HasJISEscape(f.Text) {
		if detected, err := readAs(page, decode.Auto); err == nil && len(detected.Faults) == 0 {
			return detected, nil
		}
	}
	return f, err
}
