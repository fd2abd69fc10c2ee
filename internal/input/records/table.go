package records

// This file finds a table's header, and takes records from its rows.

import (
	"fmt"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/input/decode"
)

// firstRows is how far down the header may be, not counting empty rows.
const firstRows = 20

type table struct {
	rows
	text, id int // columns; id may be -1
}

// startTable takes the first of some formats in which the columns are found.
func (r *Reader) startTable(formats ...Format) (func() (decode.Line, error), error) {
	var likeliest row // to be the header that the user meant
	for _, format := range formats {
		r.lines.rewind(0)
		t := &table{rows: rows{lines: &r.lines, format: format}}
		header, found, err := t.findHeader(r.Field, r.ID)
		switch {
		case err != nil:
			return nil, err
		case found:
			return t.read, t.chooseColumns(header, r.Field, r.ID)
		case header.isLikelierThan(likeliest, r.Field):
			likeliest = header
		}
	}
	if likeliest.Lost() {
		return nil, fmt.Errorf("line %d: %w", likeliest.Number, likeliest.Err)
	}
	missing := r.Field
	if likeliest.column(missing) >= 0 {
		missing = r.ID
	}
	names := listed(likeliest.filled())
	return nil, fmt.Errorf("there is no column %q; line %d has %s", missing, likeliest.Number, names)
}

// findHeader returns the first row that has the columns, or else the likeliest.
func (t *table) findHeader(field, id string) (header row, found bool, err error) {
	holds := func(r row) bool { return r.column(field) >= 0 && (id == "" || r.column(id) >= 0) }
	for range firstRows {
		next, err := t.next()
		switch {
		case isEnd(err):
			return header, false, nil
		case err != nil:
			return header, false, err
		case holds(next) && len(next.filled()) == 1:
			return t.passTitle(next, holds)
		case holds(next):
			return next, true, nil
		case next.isLikelierThan(header, field):
			header = next
		}
	}
	return header, false, nil
}

// passTitle looks under a row of one name, which may be a title that a column shares.
func (t *table) passTitle(lone row, holds func(row) bool) (header row, found bool, err error) {
	after := t.lines.at
	next, err := t.next()
	if err == nil && holds(next) && len(next.filled()) > 1 {
		return next, true, nil
	}
	if t.lines.rewind(after); isEnd(err) {
		err = nil
	}
	return lone, true, err
}

func (r row) isLikelierThan(other row, field string) bool {
	if has, otherHas := r.column(field) >= 0, other.column(field) >= 0; has != otherHas {
		return has
	}
	return other.Number == 0 || len(r.filled()) > len(other.filled())
}

// nameOf leaves out what a person cannot see or would not type: width, and white space.
func nameOf(cell string) string { return chars.LemmaForm(strings.Join(strings.Fields(cell), "")) }

// column returns the first that has a name, or -1. One that is spelt just so comes first.
func (r row) column(name string) int {
	if i := slices.Index(r.cells, name); i >= 0 {
		return i
	}
	return slices.IndexFunc(r.cells, func(cell string) bool { return cell != "" && nameOf(cell) == nameOf(name) })
}

func (r row) filled() []string {
	return slices.DeleteFunc(slices.Clone(r.cells), isBlank)
}

func (t *table) chooseColumns(header row, field, id string) error {
	t.width, t.text, t.id = len(header.cells), header.column(field), -1
	if id != "" {
		t.id = header.column(id)
	}
	for _, column := range [...]int{t.text, t.id} {
		if column >= 0 && slices.Contains(header.cells[column+1:], header.cells[column]) {
			return fmt.Errorf("line %d has two columns named %q; rename one", header.Number, header.cells[column])
		}
	}
	return nil
}

func (t *table) read() (decode.Line, error) {
	r, err := t.next()
	switch {
	case err != nil || r.Lost():
		return r.Line, err
	case len(r.cells) <= max(t.text, t.id), len(r.cells) > t.width && !isEmpty(r.cells[t.width:]):
		return broken(r.Line, "the record has %d cells, and the header %d", len(r.cells), t.width), nil
	}
	if r.Text = r.cells[t.text]; t.id >= 0 {
		r.ID = Named(r.cells[t.id])
	}
	return r.Line, nil
}
