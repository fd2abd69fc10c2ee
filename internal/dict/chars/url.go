package chars

import (
	"strings"
	"unicode/utf8"
)

// Limits in characters. They bound the look ahead from any one position.
const (
	maxURL       = 8192
	maxLocalPart = 64
	maxDomain    = 255
)

// URLLength returns the length in bytes of the URL or e-mail address that
// s starts with, or 0. Either is all ASCII or all full-width, and leaves
// out the punctuation of the sentence around it. Ask only where the character
// before is not a letter or digit.
func URLLength(s string) int {
	n, _ := scanAddress(s, true)
	return n
}

// scanAddress also reports whether a longer s could change the answer.
func scanAddress(s string, mayBeEmail bool) (length int, open bool) {
	a := addressReader{source: s, width: 1}
	if s != "" && s[0] >= utf8.RuneSelf {
		a.width = utf8.RuneLen('Ａ')
	}
	n := a.url()
	if n == 0 && mayBeEmail {
		n = a.email()
	}
	return n * a.width, a.sawEnd
}

// addressReader reads characters of one width as ASCII.
type addressReader struct {
	source string
	width  int // in bytes
	sawEnd bool
}

// at returns character i, or 0 if it is absent or of another kind.
func (a *addressReader) at(i int) byte {
	if i*a.width >= len(a.source) {
		a.sawEnd = true
		return 0
	}
	r, _ := utf8.DecodeRuneInString(a.source[i*a.width:])
	if a.width > 1 {
		if r == '\u2212' || r == '\u301C' {
			return '-' // the JIS forms of － and ～, which are both ordinary in a URL
		}
		r -= widening
	}
	if r < '!' || r > '~' {
		return 0
	}
	return byte(r)
}

func (a *addressReader) hasPrefix(prefix string) bool {
	for i := range len(prefix) {
		c := a.at(i)
		if 'A' <= c && c <= 'Z' {
			c += 'a' - 'A'
		}
		if c != prefix[i] {
			return false
		}
	}
	return true
}

func (a *addressReader) url() int {
	for _, prefix := range [...]string{"https://", "http://", "ftp://", "file://", "www."} {
		if a.hasPrefix(prefix) {
			return a.urlEnd(len(prefix))
		}
	}
	return 0
}

func (a *addressReader) urlEnd(start int) int {
	end, depth := 0, 0
	for i := start; i < maxURL; i++ {
		switch c := a.at(i); {
		case c == '(' || c == '[':
			depth++
		case c == ')' || c == ']':
			if depth--; depth < 0 {
				return end
			}
			end = i + 1
		case isAlphanumeric(c) || oneOf(c, "/-_~%#=&+@$"):
			end = i + 1
		case !oneOf(c, ".,:;!?'*|"): // these may be inside a URL, but do not end one
			return end
		}
	}
	return end
}

func (a *addressReader) email() int {
	if !isAlphanumeric(a.at(0)) {
		return 0
	}
	at := 1
	for at < maxLocalPart && (isAlphanumeric(a.at(at)) || oneOf(a.at(at), "._%+-")) {
		at++
	}
	if a.at(at) != '@' {
		return 0
	}
	// The domain ends with a letter, in a label that is not its first.
	end, dotted := 0, false
	for i := at + 1; i <= at+maxDomain; i++ {
		switch c := a.at(i); {
		case c == '.' && isAlphanumeric(a.at(i-1)):
			dotted = true
		case !isAlphanumeric(c) && c != '-':
			return end
		case dotted && c >= 'A':
			end = i + 1
		}
	}
	return end
}

func isAlphanumeric(c byte) bool {
	return '0' <= c && c <= '9' || 'A' <= c && c <= 'Z' || 'a' <= c && c <= 'z'
}

func oneOf(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }
