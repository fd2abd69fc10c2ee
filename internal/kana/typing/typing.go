// Package typing reads keystrokes or kana as a lattice of what may have been meant.
package typing

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/graph"
)

// Syllable is some keys, and what they type. What is no romaji types itself.
type Syllable struct {
	Keys, Text string
	isStray    bool // a small letter that makes no kana
}

// Typed is a line, or a stretch of one. The nodes of its lattice lie between its syllables.
type Typed []Syllable

// Kana takes each character as it is.
func Kana(text string) Typed {
	typed := make(Typed, 0, utf8.RuneCountInString(text))
	for text != "" {
		own := text[:characterLength(text)]
		typed, text = append(typed, Syllable{Keys: own, Text: own}), text[len(own):]
	}
	return typed
}

// characterLength includes the marks after it, so that no slip comes between them.
func characterLength(text string) int {
	_, size := utf8.DecodeRuneInString(text)
	return len(text) - len(strings.TrimLeftFunc(text[size:], func(r rune) bool { return unicode.Is(unicode.Mn, r) }))
}

// Text returns what an input method would show.
func (t Typed) Text() string {
	var text strings.Builder
	for _, s := range t {
		text.WriteString(s.Text)
	}
	return text.String()
}

// Edges returns those of its Text. If slips are forgiven, a stray letter costs more than one.
func (t Typed) Edges(forgiving bool) []graph.Edge {
	edges := make([]graph.Edge, len(t))
	for i, s := range t {
		if edges[i] = (graph.Edge{From: i, To: i + 1, Text: s.Text}); s.isStray && forgiving {
			edges[i].Cost = strayCost
		}
	}
	return edges
}

// LastBreak returns how many syllables come up to the last that is no kana, or all if that is too few.
func (t Typed) LastBreak() int {
	for end := len(t); end > len(t)/2; end-- {
		if r, _ := utf8.DecodeRuneInString(t[end-1].Text); !chars.IsKana(r) && !t[end-1].isStray {
			return end
		}
	}
	return len(t)
}
