package jparse

import (
	"errors"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/engine/run"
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

func (e *NoParseError) Error() string {
	rejection := &run.Rejection{Expected: e.Expected, Note: e.note}
	return (&analysis.NoParse{Rejection: rejection, Text: e.text, Offset: e.Offset}).Error()
}

func publicError(err error) error {
	if rejected, ok := errors.AsType[*analysis.NoParse](err); ok {
		return &NoParseError{
			Offset: rejected.Offset, Expected: rejected.Expected, text: rejected.Text, note: rejected.Note,
		}
	}
	return err
}
