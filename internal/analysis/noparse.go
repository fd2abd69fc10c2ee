package analysis

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/grammar"
)

// NoParse is the error for a text that the grammar rejects.
type NoParse struct {
	*run.Rejection
	Text   string
	Offset int // the furthest that was reached, in bytes
	// The Word of the Rejection, in bytes.
	WordStart, WordEnd int
}

// Rejected returns the error for a rejection of a text, as it was prepared.
func Rejected(r *run.Rejection, text string, prepared *chars.Text) *NoParse {
	offsets := prepared.Offsets
	return &NoParse{r, text, int(offsets[r.Position]), int(offsets[r.Word.Start]), int(offsets[r.Word.End])}
}

// within returns e for a longer text, in which its own starts at an offset.
func (e *NoParse) within(text string, start int) *NoParse {
	return &NoParse{e.Rejection, text, start + e.Offset, start + e.WordStart, start + e.WordEnd}
}

// How much of the text or of a word, and how many symbols, a message shows.
const shownRunes, shownWord, shownSymbols = 10, 40, 20

func (e *NoParse) Error() string {
	offset := min(max(e.Offset, 0), len(e.Text))
	found := "the end"
	if rest := e.Text[offset:]; e.WordStart < e.WordEnd {
		offset, found = e.WordStart, fmt.Sprintf("%.*q", shownWord, e.Text[e.WordStart:e.WordEnd])
	} else if rest != "" {
		found = fmt.Sprintf("%.*q", shownRunes, rest)
	}
	message := fmt.Sprintf("no parse: stopped at character %d (%s)", utf8.RuneCountInString(e.Text[:offset])+1, found)
	expected := slices.Clone(e.Expected)
	if i := slices.Index(expected, grammar.End); i >= 0 {
		expected = append(slices.Delete(expected, i, i+1), "the end of the sentence")
	}
	if len(expected) > 0 && !e.WordFits {
		message += ", expected " + run.List(expected, shownSymbols, "or")
	}
	return strings.Join(append([]string{message}, e.Notes...), "; ")
}
