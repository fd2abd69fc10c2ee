// Package aozora reads the text files of Aozora Bunko. It leaves out their header, footer
// and notes, and hands the author's ruby on beside each line.
package aozora

import (
	"io"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
)

// How many lines may come before the legend's first rule, and how many it may have.
const mostTitleLines, mostLegendLines = 30, 100

// Reader is a decode.Source of the lines of a work.
type Reader struct {
	lines     decode.Source
	held      []decode.Line // of the start, while it may be a header
	started   bool
	hasHeader bool
	afterGap  bool // the last line was blank
	queue     decode.Queue
}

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
		r.startBody()
		r.queue.Err = err
	case r.started:
		r.add(line)
	default:
		r.held = append(r.held, line)
		r.lookForHeader()
	}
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
	for _, line := range r.held {
		r.add(line)
	}
	r.held, r.started = nil, true
}

// isFooter asks more of a text with no header, which may only speak of a 底本.
func (r *Reader) isFooter(text string) bool {
	source, isSource := strings.CutPrefix(strings.Replace(text, "底本:", "底本：", 1), "底本：")
	return strings.HasPrefix(text, "［＃本文終わり］") ||
		isSource && (r.hasHeader || r.afterGap && strings.HasPrefix(source, "「"))
}

func (r *Reader) add(line decode.Line) {
	if r.queue.Err != nil {
		return
	}
	if r.isFooter(line.Text) {
		r.queue.Err = io.EOF
		return
	}
	r.afterGap = strings.TrimSpace(line.Text) == ""
	line.Text, line.Ruby = plain(line.Text)
	if isOnlyNotes := line.Text == "" && !r.afterGap; !isOnlyNotes {
		r.queue.Found = append(r.queue.Found, line)
	}
}
