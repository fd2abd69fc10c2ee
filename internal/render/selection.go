package render

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jparse/jparse"
)

// Selection says which words are written, and how. The zero value is all, as they stand.
type Selection struct {
	POS  []string // the starts of the features of those that are kept, such as 名詞,固有名詞
	Form string   // one of Forms, or empty for the first
}

// Forms lists the ways to spell a word.
var Forms = []string{"surface", "lemma", "normal", "reading", "pronunciation"}

func (s *Selection) keeps(w *jparse.Word) bool {
	return len(s.POS) == 0 || slices.ContainsFunc(s.POS, func(levels string) bool { return HasPOS(w.Features, levels) })
}

// Levels turns a part of speech as users write it, 名詞-固有名詞, into the start of features.
func Levels(pos string) string { return strings.ReplaceAll(strings.TrimSpace(pos), "-", ",") }

// HasPOS reports whether features start with some whole levels of a part of speech.
func HasPOS(features, levels string) bool {
	rest, found := strings.CutPrefix(features, levels)
	return found && (rest == "" || rest[0] == ',')
}

func (s *Selection) spell(w *jparse.Word) string {
	switch s.Form {
	case "lemma":
		return w.Lemma()
	case "normal":
		return w.Normal()
	case "reading":
		return cmp.Or(w.Reading(), w.Surface)
	case "pronunciation":
		return cmp.Or(w.Pronunciation(), w.Surface)
	}
	return w.Surface
}
