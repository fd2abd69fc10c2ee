package jparse

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/grammar"
	"github.com/jparse/jparse/internal/run"
)

var (
	// ErrUnsatisfiable is wrapped by the error for constraints that no analysis respects.
	ErrUnsatisfiable = analysis.ErrUnsatisfiable
	// ErrLimit is wrapped by the error for a sentence that needs more work or
	// memory than one sentence may have. The Parser stays usable.
	ErrLimit = run.ErrLimit
)

// NoParseError says that the grammar rejects a sentence.
type NoParseError struct {
	// Offset is the furthest that any analysis reached, in bytes.
	Offset int
	// Expected lists the symbols that could have come there; "$" is the end.
	Expected []string

	text, note string
}

// How much of the text, and how many symbols, a message shows.
const shownRunes, shownSymbols = 10, 20

func (e *NoParseError) Error() string {
	offset := min(max(e.Offset, 0), len(e.text))
	found := "the end"
	if rest := e.text[offset:]; rest != "" {
		found = fmt.Sprintf("%.*q", shownRunes, rest)
	}
	message := fmt.Sprintf("no parse: stopped at character %d (%s)", utf8.RuneCountInString(e.text[:offset])+1, found)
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
	if e.note != "" {
		message += "; " + e.note
	}
	return message
}

func publicError(err error) error {
	if rejected, ok := errors.AsType[*analysis.NoParse](err); ok {
		return &NoParseError{Offset: rejected.Offset, Expected: rejected.Expected, text: rejected.Text, note: rejected.Note}
	}
	return err
}
