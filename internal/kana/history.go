package kana

// This file learns from a user's choices. Where an accepted conversion differs
// from the converter's own, the clauses are remembered by their reading. Where
// that reading next comes, they are fixed as if the user had chosen them again.

import (
	"context"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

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

// History is what has been learned. It is safe for concurrent use.
type History struct {
	path string // or "" if it is only in memory

	saving  sync.Mutex // held by add, which may wait for the disk while conversions go on
	mutex   sync.RWMutex
	lessons []lesson // oldest first
	byCue   map[cue][]lessonClause
}

// Convert is the Converter's, but follows the lessons wherever the choices leave room.
func (h *History) Convert(ctx context.Context, c *Converter, reading string, choices []Clause) (*Conversion, error) {
	plain, err := c.Convert(ctx, reading, choices)
	if err != nil {
		return nil, err
	}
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
				taught, at = append(taught, Clause{at, at + len(clause.Reading), clause.Text}), at+len(clause.Reading)
			}
			// What follows the cue stays as it was typed.
			tail, end := &taught[len(taught)-1], c.Clauses[last].End
			tail.End, tail.Text = end, tail.Text+c.Reading[at:end]
			return taught, last + 1 - first
		}
	}
	return nil, 1
}

// cuesOf lists those of a conversion's clauses from first up to end, the most specific first.
func cuesOf(c *Conversion, first, end int) (cues []cue) {
	reading := withoutStops(c.Reading[c.Clauses[first].Start:c.Clauses[end-1].End])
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
	return weights.Stem(withoutStops(c.Reading[k.Start:k.End]), withoutStops(k.Text))
}

func withoutStops(s string) string { return strings.TrimRight(s, "、。，．！？!?」』）)") }

// Learn remembers how an accepted conversion differs from the Converter's own, and
// where it overrules a lesson. If that is news, it saves the history.
func (h *History) Learn(ctx context.Context, c *Converter, reading string, accepted []Clause) error {
	accepted, err := ordered(reading, accepted)
	if err != nil {
		return err
	}
	chosen, err := c.Convert(ctx, reading, accepted)
	if err != nil {
		return err
	}
	plain, err := c.Convert(ctx, reading, nil)
	if err != nil {
		return err
	}
	var lessons []lesson
	for p, a := 0, 0; p < len(plain.Clauses); {
		// Take clauses from both until they end together.
		pEnd, aEnd := p+1, a+1
		for plain.Clauses[pEnd-1].End != chosen.Clauses[aEnd-1].End {
			if plain.Clauses[pEnd-1].End < chosen.Clauses[aEnd-1].End {
				pEnd++
			} else {
				aEnd++
			}
		}
		if clauses := chosen.Clauses[a:aEnd]; !slices.Equal(plain.Clauses[p:pEnd], clauses) ||
			h.knows(cuesOf(plain, p, pEnd)) {
			lessons = append(lessons, lessonsOf(plain, p, pEnd, clauses)...)
		}
		p, a = pEnd, aEnd
	}
	return h.add(ctx, lessons)
}

func (h *History) knows(cues []cue) bool {
	h.mutex.RLock()
	defer h.mutex.RUnlock()
	return slices.ContainsFunc(cues, func(c cue) bool { return h.byCue[c] != nil })
}

// lessonsOf returns those that turn some of a conversion's clauses into the chosen ones.
func lessonsOf(plain *Conversion, first, end int, chosen []Clause) (lessons []lesson) {
	for _, cue := range cuesOf(plain, first, end) {
		l := lesson{cue: cue}
		for _, c := range chosen {
			l.Clauses = append(l.Clauses, lessonClause{plain.Reading[c.Start:c.End], c.Text})
		}
		last := &l.Clauses[len(l.Clauses)-1]
		tail := plain.Reading[chosen[0].Start+len(cue.Reading) : chosen[len(chosen)-1].End]
		text, kept := strings.CutSuffix(last.Text, tail)
		last.Reading, last.Text = strings.TrimSuffix(last.Reading, tail), text
		// Only a stem that is still a stem says anything of other endings.
		if kept && l.isSound() && (!cue.Stem || len(chosen) == 1) {
			lessons = append(lessons, l)
		}
	}
	return lessons
}

// isSound reports whether a lesson's clauses make up its reading, within the limits.
func (l *lesson) isSound() bool {
	var reading, text string
	for _, c := range l.Clauses {
		if c.Reading == "" || c.Text == "" {
			return false
		}
		reading, text = reading+c.Reading, text+c.Text
	}
	return reading != "" && reading == l.Reading && max(len(reading), len(text), len(l.Before)) <= maxLessonBytes &&
		utf8.ValidString(reading+text+l.Before)
}

// add saves lessons with those already known, unless they are all known.
func (h *History) add(ctx context.Context, lessons []lesson) error {
	if len(lessons) == 0 {
		return nil
	}
	h.saving.Lock()
	defer h.saving.Unlock()
	var next History
	change := func(known []lesson) []lesson {
		next.set(known)
		if !slices.ContainsFunc(lessons, func(l lesson) bool { return !slices.Equal(next.byCue[l.cue], l.Clauses) }) {
			return nil
		}
		next.set(slices.Concat(known, lessons))
		return next.lessons
	}
	// The file decides what is known, since another process may have changed it.
	if h.path == "" {
		change(h.lessons)
	} else if err := updateLessons(ctx, h.path, change); err != nil {
		return err
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.lessons, h.byCue = next.lessons, next.byCue
	return nil
}

// set keeps the newest lesson for each cue.
func (h *History) set(lessons []lesson) {
	h.lessons, h.byCue = nil, map[cue][]lessonClause{}
	for _, l := range slices.Backward(lessons) {
		if h.byCue[l.cue] == nil && len(h.lessons) < maxLessons {
			h.lessons, h.byCue[l.cue] = append(h.lessons, l), l.Clauses
		}
	}
	slices.Reverse(h.lessons)
}
