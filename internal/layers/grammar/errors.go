package grammar

// Places in a grammar file, and the mistakes found there.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxErrors is how many mistakes are reported at once.
const maxErrors = 20

// Pos is a place in a grammar file. Line and Column count from 1.
type Pos struct {
	File         string
	Line, Column int
}

func (p Pos) String() string { return fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Column) }

// Compare orders the places in one file.
func (p Pos) Compare(q Pos) int {
	return cmp.Or(cmp.Compare(p.Line, q.Line), cmp.Compare(p.Column, q.Column))
}

// Error is a mistake at a place in a grammar file.
type Error struct {
	Pos     Pos
	Message string
}

func (e *Error) Error() string { return e.Pos.String() + ": " + e.Message }

// Errorf returns an Error at p.
func (p Pos) Errorf(format string, args ...any) *Error {
	return &Error{p, fmt.Sprintf(format, args...)}
}

// decodingError gives a place to an error that reads "name:line: cause" or "name: cause".
func decodingError(name string, err error) *Error {
	number, cause, _ := strings.Cut(strings.TrimPrefix(err.Error(), name), ": ")
	line, _ := strconv.Atoi(strings.TrimPrefix(number, ":"))
	return &Error{Pos{name, max(line, 1), 1}, cause}
}

// Errors returns the mistakes that err holds, however they are joined or wrapped.
func Errors(err error) []*Error {
	var joined interface{ Unwrap() []error }
	var one *Error
	var all []*Error
	if errors.As(err, &joined) {
		for _, part := range joined.Unwrap() {
			all = append(all, Errors(part)...)
		}
	} else if errors.As(err, &one) {
		all = append(all, one)
	}
	return all
}

// mistakes collects the first errors in a file.
type mistakes []*Error

func (m *mistakes) add(err *Error) {
	if !m.full() && !slices.ContainsFunc(*m, func(old *Error) bool { return *old == *err }) {
		*m = append(*m, err)
	}
}

func (m *mistakes) addf(p Pos, format string, args ...any) { m.add(p.Errorf(format, args...)) }

func (m *mistakes) full() bool { return len(*m) == maxErrors }

// err joins the mistakes in the order of the file. It is nil if there are none.
func (m *mistakes) err() error {
	slices.SortStableFunc(*m, func(a, b *Error) int { return a.Pos.Compare(b.Pos) })
	errs := make([]error, len(*m))
	for i, err := range *m {
		errs[i] = err
	}
	return errors.Join(errs...)
}
