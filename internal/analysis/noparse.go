package analysis

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/grammar"
)

// NoParse is the error for a text that the grammar rejects.
type NoParse struct {
	*run.Rejection
	Text   string
	Offset int // the furthest that was reached, in bytes
}

// How much of the text, and how many symbols, a message shows.
const shownRunes, shownSymbols = 10, 20

func (e *NoParse) Error() string {
	offset := min(max(e.Offset, 0), len(e.Text))
	found := "the end"
	if rest := e.Text[offset:]; rest != "" {
		found = fmt.Sprintf("%.*q", shownRunes, rest)
	}
	message := fmt.Sprintf("no parse: stopped at character %d (%s)", utf8.RuneCountInString(e.Text[:offset])+1, found)
	expected := slices.Clone(e.Expected)
	if i := slices.Index(expected, grammar.End); i >= 0 {
		expected = append(slices.Delete(expected, i, i+1), "the end of the sentence")
	}
	if len(expected) > shownSymbols {
		expected = append(expected[:shownSymbols], fmt.Sprintf("%d more", len(expected)-shownSymbols))
	}
	if last := len(expected) - 1; last > 0 {
		message += ", expected " + strings.Join(expected[:last], ", ") + " or " + expected[last]
	} else if last == 0 {
		message += ", expected " + expected[0]
	}
	if e.Note != "" {
		message += "; " + e.Note
	}
	return message
}
