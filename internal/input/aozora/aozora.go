// Package aozora reads the text files of Aozora Bunko. It leaves out their header, footer
// and notes, and hands the author's ruby on beside each line.
package aozora

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/input/decode"
)

// How many lines may come before the legend's first rule, how many it may have, and how many a footer.
const mostTitleLines, mostLegendLines, mostFooterLines = 30, 100, 1000

// Reader is a decode.Source of the lines of a work, or of several that were joined.
type Reader struct {
	lines     decode.Source
	held      []decode.Line // of the start or the footer, while they may be something else
	part      part
	hasHeader bool
	afterGap  bool // the last line was blank
	queue     decode.Queue
}

// part is where in a work the Reader is.
type part uint8

const (
	start part = iota
	body
	footer
	ended // the footer has had its last sentence
)

// NewReader returns a Reader of a file's lines.
func NewReader(lines decode.Source) *Reader { return &Reader{lines: lines} }

// Ready implements decode.Source.
func (r *Reader) Ready() bool { return r.queue.Ready(r.lines, r.readLine) }

// Next implements decode.Source.
func (r *Reader) Next() (decode.Line, error) { return r.queue.Next(r.readLine) }

func (r *Reader) readLine() {
	line, err := r.lines.Next()
	switch {
	case err != nil:
		for r.part == start {
			r.startBody()
		}
		r.queue.Err = err
	default:
		r.take(line)
	}
}

func (r *Reader) take(line decode.Line) {
	switch r.part {
	case start:
		r.held = append(r.held, line)
		r.lookForHeader()
	case body:
		r.add(line)
	case footer:
		r.held = append(r.held, line)
		r.lookForNextWork()
	case ended:
		if !isBlank(line) {
			r.held, r.part, r.hasHeader = []decode.Line{line}, start, false
		}
	}
}

// isBlank allows for the control character that ends some old files.
func isBlank(l decode.Line) bool { return strings.TrimSpace(strings.Trim(l.Text, "\x1a")) == "" }

// lookForNextWork ends a footer at its closing thanks. Where those were cut off, the next
// work shows itself by a legend, by a footer of its own, or by going on too long.
func (r *Reader) lookForNextWork() {
	last := len(r.held) - 1
	line, before := r.held[last], r.held[last-1]
	isSource := func(l decode.Line) bool { return strings.HasPrefix(l.Text, "底本：") }
	switch {
	case strings.Contains(line.Text, "ボランティアの皆さんです"):
		r.held, r.part = nil, ended
	case isRule(before) && isOfLegend(line):
		r.held, r.part = r.held[last-1:], start
	case isSource(line) && isBlank(before) && slices.ContainsFunc(r.held[:last], isSource), last > mostFooterLines:
		for r.held = r.held[1:]; len(r.held) > 1 && isCredit(r.held[0]); {
			r.held = r.held[1:]
		}
		r.startBody()
	}
}

// isCredit reports whether a line looks like one of a footer: labelled, indented, a remark or a date.
func isCredit(l decode.Line) bool {
	first, _ := utf8.DecodeRuneInString(l.Text)
	return isBlank(l) || strings.Contains(l.Text, "：") || strings.ContainsRune("　※12", first)
}

func isRule(l decode.Line) bool {
	const shortest = 10
	rule := strings.TrimSpace(l.Text)
	return len(rule) >= shortest && strings.Trim(rule, "-") == ""
}

func isOfLegend(l decode.Line) bool {
	return slices.ContainsFunc([]string{"記号について", "表記について", "：ルビ", "：入力者注"},
		func(words string) bool { return strings.Contains(l.Text, words) })
}

// lookForHeader settles whether what is held is a title and a legend between two rules.
func (r *Reader) lookForHeader() {
	last, rule := len(r.held)-1, slices.IndexFunc(r.held, isRule)
	switch {
	case rule >= 0 && rule < last && isRule(r.held[last]):
		if r.hasHeader = slices.ContainsFunc(r.held[rule:], isOfLegend); r.hasHeader {
			r.held = nil
		}
	case rule < 0 && last < mostTitleLines, rule >= 0 && last-rule < mostLegendLines:
		return
	}
	r.startBody()
}

func (r *Reader) startBody() {
	held := r.held
	r.held, r.part = nil, body
	for _, line := range held {
		r.take(line)
	}
}

// isFooter asks more of a text with no header, which may only speak of a 底本.
func (r *Reader) isFooter(text string) bool {
	source, isSource := strings.CutPrefix(strings.Replace(text, "底本:", "底本：", 1), "底本：")
	return strings.HasPrefix(text, "［＃本文終わり］") ||
		isSource && (r.hasHeader || r.afterGap && strings.HasPrefix(source, "「"))
}

func (r *Reader) add(line decode.Line) {
	if r.isFooter(line.Text) {
		r.held, r.part = []decode.Line{line}, footer
		return
	}
	r.afterGap = strings.TrimSpace(line.Text) == ""
	line = withoutMarkup(line)
	if isOnlyNotes := line.Text == "" && !r.afterGap; !isOnlyNotes {
		r.queue.Found = append(r.queue.Found, line)
	}
}
