package markup

// This file walks through the leaves of a Markdown document, and finds the tables among them.

import (
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"sync"
)

type markdownScanner struct {
	*builder
	outline *outline
	html    htmlScanner

	// What is left of the leaf that is being read, in this order.
	inHTML bool
	prose  []span // the lines of a paragraph, a heading or a cell
	row    span
	rows   []span

	inTable bool
	depth   int // of the open elements, before the prose
}

func newMarkdownScanner(b *builder, body span) *markdownScanner {
	return &markdownScanner{builder: b, outline: outlineOf(b.source, body), html: htmlScanner{elements: newElements(b)}}
}

func (s *markdownScanner) step() (err error) {
	switch {
	case s.outline.err != nil:
		return s.outline.err
	case s.inHTML:
		if err = s.html.step(); errors.Is(err, io.EOF) {
			s.inHTML, err = false, nil
			s.endBlock()
		}
	case len(s.prose) > 0:
		if err = s.readInline(s.cutPiece()); len(s.prose) == 0 {
			s.html.popTo(s.depth) // a tag that prose only mentions must not swallow what follows
			s.endBlock()
			s.awaitsTitle = false
		}
	case s.row.Start < s.row.End:
		s.startProse(s.cutCell(&s.row))
		s.inTable = true
	case len(s.rows) > 0:
		s.row, s.rows = s.insideOfRow(s.rows[0]), s.rows[1:]
	case len(s.outline.leaves) > 0:
		s.startLeaf(s.outline.leaves[0])
		s.outline.leaves = s.outline.leaves[1:]
	default:
		return io.EOF
	}
	return err
}

func (s *markdownScanner) startProse(lines ...span) {
	s.prose, s.depth, s.inTable = lines, len(s.html.stack), false
}

func (s *markdownScanner) startLeaf(l leaf) {
	lines := s.outline.lines[l.first:l.end]
	if s.inHTML = l.isHTML; s.inHTML {
		s.html.start(lines...)
		return
	}
	first, last := &lines[0], &lines[len(lines)-1]
	if header := s.findTable(lines); header >= 0 {
		lines, s.rows = lines[:header], slices.Delete(lines[header:], 1, 2)
	} else if l.level > 0 {
		s.startSection(int(l.level))
		if text := s.at(*last); strings.HasSuffix(text, "}") {
			last.End -= len(headingID().FindString(text))
		}
	} else if text := s.at(*first); strings.HasPrefix(text, "[") {
		first.Start += len(itemLabel().FindString(text))
	}
	s.startProse(lines...)
}

func (s *markdownScanner) at(part span) string { return s.source[part.Start:part.End] }

func lazily(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

var (
	headingID = lazily(`\{#[^{}\s]+\}$`)
	// itemLabel is the box of a task, or the kind of one of GitHub's alerts.
	itemLabel    = lazily(`^\[(?:[ xX]\][ \t]|![A-Z]+\][ \t]*[\r\n])`)
	delimiterRow = lazily(`^\|?\s*:?-+:?\s*(?:\|\s*:?-+:?\s*)*\|?\s*$`)
)

// findTable returns the line of a paragraph that is a table's header, or -1. goldmark's own tables
// are not used: they fill every short row with cells, which takes quadratic time and memory.
func (s *markdownScanner) findTable(lines []span) int {
	for i := 1; i < len(lines); i++ {
		if line := s.at(lines[i]); strings.Contains(line, "|") && strings.Contains(line, "-") &&
			delimiterRow().MatchString(line) && s.countCells(lines[i]) == s.countCells(lines[i-1]) {
			return i - 1
		}
	}
	return -1
}

func (s *markdownScanner) countCells(line span) (cells int) {
	for row := s.insideOfRow(line); row.Start < row.End; cells++ {
		s.cutCell(&row)
	}
	return cells
}

// insideOfRow leaves out the bar that may open a row, and the line's end.
func (s *markdownScanner) insideOfRow(line span) span {
	line.End = line.Start + len(strings.TrimRight(s.at(line), " \t\r\n"))
	line.Start = line.End - len(strings.TrimPrefix(s.at(line), "|"))
	return line
}

// cutCell cuts the first cell from a row, with the bar after it.
func (s *markdownScanner) cutCell(row *span) span {
	cell := span{Start: row.Start, End: row.Start}
	for cell.End < row.End && (s.source[cell.End] != '|' || cell.End > cell.Start && s.source[cell.End-1] == '\\') {
		cell.End++
	}
	row.Start = cell.End + 1
	return cell
}
