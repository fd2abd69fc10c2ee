package child

import (
	"encoding/json"
	"errors"
	"fmt"
	"unicode/utf8"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/input/document"
)

type wrongCall struct{ error }

// WrongCallf reports an argument with a value that it may not have. Python raises ValueError for it.
func WrongCallf(format string, args ...any) error { return wrongCall{fmt.Errorf(format, args...)} }

// onLattice is an error whose offset is in no text that Python has.
type onLattice struct{ error }

func (e onLattice) Unwrap() error { return e.error }

// failure is an error, with what Python needs to choose and fill an exception.
type failure struct {
	Kind     string   `json:"kind"`
	Message  string   `json:"message"`
	Offset   int      `json:"offset"` // in code points
	Expected []string `json:"expected"`
}

func appendFailure(out []byte, err error, text string) []byte {
	f := failure{Kind: "other", Message: err.Error(), Expected: []string{}}
	if rejected, ok := errors.AsType[*jparse.NoParseError](err); ok {
		f.Kind, f.Expected = "no-parse", append(f.Expected, rejected.Expected...)
		if !errors.As(err, new(onLattice)) {
			f.Offset = utf8.RuneCountInString(text[:min(rejected.Offset, len(text))])
		}
	} else if errors.Is(err, jparse.ErrLimit) || document.IsPastLimit(err) {
		f.Kind = "limit"
	} else if errors.As(err, new(wrongCall)) || errors.Is(err, graph.ErrMalformed) {
		f.Kind = "wrong-call"
	}
	return appendJSON(append(out, '!'), f)
}

func appendJSON[T failure | string | []string](out []byte, value T) []byte {
	encoded, _ := json.Marshal(value) // none of these types can fail
	return append(out, encoded...)
}
