package kana

// This file applies what has been learned from a user's choices. Where a lesson's
// reading comes, its clauses are fixed as if the user had chosen them again.

import (
	"context"
	"slices"
	"strings"
	"sync"

	"golang.org/x/text/unicode/norm"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/kana/weights"
)

const (
	// maxLessons is how many are kept. The oldest go first.
	maxLessons = 10_000
	// maxLessonBytes bounds both the reading and the text of a lesson.
	maxLessonBytes = 256
)

// cue is when a lesson applies.
type cue struct {
	Reading string `json:"reading"`
	// Before, if not empty, is the stem of the clause that must follow.
	Before string `json:"before,omitempty"`
	// Stem says that Reading is a clause without its last hiragana, and applies with any.
	Stem bool `json:"stem,omitempty"`
}

// lesson says how to write a reading.
type lesson struct {
	cue
	Clauses []lessonClause `json:"clauses"`
}

type lessonClause struct {
	Reading string `json:"reading"`
	Text    string `json:"text"`
}

// composed returns a lesson as History keeps it, so that it matches whichever of NFC and NFD
// the file was saved in, or the reading is typed in.
func (l lesson) composed() lesson {
	l.Reading, l.Before = norm.NFC.String(l.Reading), norm.NFC.String(l.Before)
	for i, c := range l.Clauses {
		l.Clauses[i] = lessonClause{norm.NFC.String(c.Reading), chars.Composed(c.Text)}
	}
	return l
}

// History is what has been learned. It is safe for concurrent use.
type History struct {
	path string // or "" if it is only in memory

	saving sync.Mutex // held by add, which may wait for the disk while conversions go on
	mutex  sync.RWMutex
	memory
}

// learned is what a history's file holds, the oldest first.
type learned struct {
	Lessons []lesson `json:"lessons"`
	// Phrases are readings to predict, besides those of the lessons.
	Phrases []string `json:"phrases,omitempty"`
}

// memory is that, with its indexes.
type memory struct {
	learned
	byCue   map[cue][]lessonClause
	byStart map[string][]string // the readings to predict, the newest first
}

// startLength is that of the keys of byStart.
const startLength = fewestToList * len("あ")

// readingsUnder returns those that the user has typed and that go on from some kana, the newest first.
func (h *History) readingsUnder(kana string) (readings []string) {
	h.mutex.RLock()
	defer h.mutex.RUnlock()
	for _, reading := range h.byStart[kana[:min(len(kana), startLength)]] {
		if reading != kana && strings.HasPrefix(reading, kana) {
			readings = append(readings, reading)
		}
	}
	return readings
}

// Convert is the Converter's, but follows the lessons wherever the choices leave room.
func (h *History) Convert(ctx context.Context, c *Converter, reading string, choices []Clause) (*Conversion, error) {
	plain, err := c.Convert(ctx, reading, choices)
	if err != nil {
		return nil, err
	}
	return h.revise(ctx, c, plain, choices)
}

// revise takes the conversion that the Converter gave with those choices.
func (h *History) revise(ctx context.Context, c *Converter, plain *Conversion, choices []Clause) (*Conversion, error) {
	reading := plain.Reading
	choices, _ = ordered(reading, choices) // Convert has checked them
	if recalled := h.recall(plain, choices); len(recalled) > 0 {
		taught, err := c.Convert(ctx, reading, merge(recalled, choices))
		// A lesson may split what this text does not let it split. Then it is ignored.
		if err == nil || ctx.Err() != nil {
			return taught, err
		}
	}
	return plain, nil
}

// merge adds to recalled the choices that it does not overlap.
func merge(recalled, choices []Clause) []Clause {
	return append(slices.DeleteFunc(slices.Clone(choices), func(c Clause) bool {
		return slices.ContainsFunc(recalled, c.overlaps)
	}), recalled...)
}

func (c Clause) overlaps(other Clause) bool { return c.Start < other.End && other.Start < c.End }

// recall returns the clauses that lessons give to a conversion, if they change it.
// A choice that only sets a clause's ends may get its text from a lesson.
func (h *History) recall(plain *Conversion, choices []Clause) (recalled []Clause) {
	h.mutex.RLock()
	defer h.mutex.RUnlock()
	changes := false
	for i := 0; i < len(plain.Clauses) && len(h.byCue) > 0; {
		taught, count := h.find(plain, i)
		span := Clause{Start: plain.Clauses[i].Start, End: plain.Clauses[i+count-1].End}
		if !slices.ContainsFunc(choices, func(c Clause) bool {
			return c.overlaps(span) && (c != span || len(taught) > 1)
		}) {
			recalled = append(recalled, taught...)
			changes = changes || len(taught) > 0 && !slices.Equal(taught, plain.Clauses[i:i+count])
		}
		i += count
	}
	if !changes {
		return nil
	}
	return recalled
}

// find returns what the most specific lesson makes of the clauses from first on, and of how many.
func (h *History) find(c *Conversion, first int) (taught []Clause, count int) {
	start, last := c.Clauses[first].Start, first
	for last+1 < len(c.Clauses) && c.Clauses[last+1].End-start <= maxLessonBytes {
		last++
	}
	for ; last >= first; last-- {
		for _, cue := range cuesOf(c, first, last+1) {
			clauses, known := h.byCue[cue]
			if !known {
				continue
			}
			at := start
			for _, clause := range clauses {
				end := endOf(clause.Reading, c.Reading[:c.Clauses[last].End], at)
				taught, at = append(taught, Clause{at, end, clause.Text}), end
			}
			// What follows the cue stays as it was typed.
			tail, end := &taught[len(taught)-1], c.Clauses[last].End
			tail.End, tail.Text = end, tail.Text+c.Reading[at:end]
			return taught, last + 1 - first
		}
	}
	return nil, 1
}

// endOf returns where a lesson's reading ends in a text that has it at an offset. The text may be
// decomposed, and so longer.
func endOf(reading, text string, at int) int {
	for ; reading != ""; reading = reading[norm.NFC.NextBoundaryInString(reading, true):] {
		at += max(norm.NFC.NextBoundaryInString(text[at:], true), 0)
	}
	return at
}

// cuesOf lists those of a conversion's clauses from first up to end, the most specific first.
func cuesOf(c *Conversion, first, end int) (cues []cue) {
	reading := withoutStops(norm.NFC.String(c.Reading[c.Clauses[first].Start:c.Clauses[end-1].End]))
	contexts := []string{""}
	if end < len(c.Clauses) {
		next, _ := c.stem(end)
		contexts = []string{next, ""}
	}
	for _, before := range contexts {
		cues = append(cues, cue{reading, before, false})
		if stem, text := c.stem(first); end == first+1 && !weights.All(text, weights.IsKana) {
			cues = append(cues, cue{stem, before, true})
		}
	}
	return cues
}

func (c *Conversion) stem(clause int) (reading, text string) {
	k := c.Clauses[clause]
	return weights.Stem(withoutStops(norm.NFC.String(c.Reading[k.Start:k.End])), withoutStops(norm.NFC.String(k.Text)))
}

func withoutStops(s string) string { return strings.TrimRight(s, "、。，．！？!?」』）)") }
