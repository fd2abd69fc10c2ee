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

	cause *analysis.NoParse
}

// Error also names the word there, and the rule, connection or arguments that stood in the way.
func (e *NoParseError) Error() string {
	var cause analysis.NoParse
	var rejection run.Rejection
	if e.cause != nil {
		cause, rejection = *e.cause, *e.cause.Rejection
	}
	cause.Rejection, cause.Offset, rejection.Expected = &rejection, e.Offset, e.Expected
	return cause.Error()
}

func publicError(err error) error {
	if rejected, ok := errors.AsType[*analysis.NoParse](err); ok {
		return &NoParseError{Offset: rejected.Offset, Expected: rejected.Expected, cause: rejected}
	}
	return err
}
