package records

// This file cuts lines into cells. Package encoding/csv would not do: after a quote that
// is never closed, it loses the rest of the file. Here that costs one line, and the next is
// read afresh.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
)

// The limits of a row whose cells hold line ends. An Excel cell has 32,767 characters.
const (
	maxRowLines = 20_000
	maxRowBytes = decode.MaxLine
	spareCells  = 1 << 10 // past the header's
)

// row is a record's cells, with its first line.
type row struct {
	decode.Line
	cells []string
}

type rows struct {
	lines  *lookahead
	format Format
	width  int // the header's, or 0 until that is found
}

func isBlank(cell string) bool { return strings.TrimSpace(cell) == "" }

func isEmpty(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return !isBlank(cell) })
}

var errBadQuote = errors.New("a quoted cell is not closed, or has a quote in it that is not doubled")

// next returns the next row that is not empty.
func (r *rows) next() (row, error) {
	for {
		line, err := r.lines.nextFilled()
		if err != nil || line.Lost() {
			return row{Line: line}, err
		}
		after := r.lines.at
		found, err := r.unquote(line)
		// In TSV that no spreadsheet wrote, a quote is just a character.
		isOtherShape := r.lines.at > after && r.width > 0 && len(found.cells) != r.width
		switch {
		case err != nil && !errors.Is(err, errBadQuote):
			return row{}, err
		case r.format == TSV && (err != nil || isOtherShape):
			r.lines.rewind(after)
			found = row{line, strings.Split(line.Text, "\t")}
		case err != nil:
			r.lines.rewind(after)
			return row{Line: broken(line, "%w", err)}, nil
		}
		if !isEmpty(found.cells) {
			return found, nil
		}
		if r.width > 0 {
			r.lines.forget()
		}
	}
}

func (r *rows) unquote(first decode.Line) (row, error) {
	separator := ","
	switch r.format {
	case TSV:
		separator = "\t"
	case semicolons:
		separator = ";"
	}
	found, rest := row{Line: first}, first.Text
	lines, size := 1, len(rest)
	for more := true; more; {
		var cell string
		if !strings.HasPrefix(rest, `"`) {
			cell, rest, more = strings.Cut(rest, separator)
			found.cells = append(found.cells, cell)
			continue
		}
		var quoted strings.Builder
		var closed bool
		for rest, closed = appendQuoted(&quoted, rest[1:]); !closed; {
			line, err := r.lines.next()
			lines, size = lines+1, size+len(line.Text)
			switch {
			case isEnd(err), line.Lost(), r.width > 0 && len(found.cells) > r.width+spareCells:
				return found, errBadQuote
			case err != nil:
				return found, err
			case lines > maxRowLines || size > maxRowBytes:
				return found, fmt.Errorf("%w, within %d lines and %d MiB", errBadQuote, maxRowLines, maxRowBytes>>20)
			case line.Err != nil:
				found.Err = line.Err
			}
			quoted.WriteByte('\n')
			rest, closed = appendQuoted(&quoted, line.Text)
		}
		found.cells = append(found.cells, quoted.String())
		if rest, more = strings.CutPrefix(strings.TrimLeft(rest, " "), separator); !more && rest != "" {
			return found, errBadQuote
		}
	}
	return found, nil
}

// appendQuoted reads up to a closing quote, and returns what follows that.
func appendQuoted(cell *strings.Builder, text string) (rest string, closed bool) {
	for {
		before, after, found := strings.Cut(text, `"`)
		if cell.WriteString(before); !found || !strings.HasPrefix(after, `"`) {
			return after, found
		}
		cell.WriteByte('"')
		text = after[1:]
	}
}
