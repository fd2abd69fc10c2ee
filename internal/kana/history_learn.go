package kana

// This file learns from a user's choices. Where an accepted conversion differs
// from the converter's own, the clauses are remembered by their reading.

import (
	"context"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/jparse/jparse/internal/kana/weights"
)

// Learn remembers how an accepted conversion differs from the Converter's own, and
// where it overrules a lesson. It may also remember the phrases. If that is news, it saves the history.
func (h *History) Learn(ctx context.Context, c *Converter, reading string, accepted []Clause, phrases bool) error {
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
	if phrases {
		return h.add(ctx, learned{lessons, phrasesOf(chosen)})
	}
	return h.add(ctx, learned{Lessons: lessons})
}

// phrasesOf returns the reading of each clause, and from each clause up to the next punctuation.
func phrasesOf(c *Conversion) (phrases []string) {
	for _, clause := range slices.Backward(c.Clauses) {
		for _, end := range [...]int{clause.End, min(len(c.Reading), clause.Start+maxLessonBytes+utf8.UTFMax)} {
			rest := norm.NFC.String(c.Reading[clause.Start:end])
			if kana := rest[:len(rest)-len(strings.TrimLeftFunc(rest, weights.IsKana))]; isPhrase(kana) {
				phrases = append(phrases, kana)
			}
		}
	}
	return phrases
}

func isPhrase(reading string) bool {
	return len(reading) > fewestToTrust*len("あ") && len(reading) <= maxLessonBytes &&
		weights.All(reading, weights.IsKana)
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
		typed := plain.Reading[:chosen[len(chosen)-1].End]
		tail := typed[endOf(cue.Reading, typed, chosen[0].Start):]
		text, kept := strings.CutSuffix(last.Text, tail)
		last.Reading, last.Text = strings.TrimSuffix(last.Reading, tail), text
		// Only a stem that is still a stem says anything of other endings.
		if l = l.composed(); kept && l.isSound() && (!cue.Stem || len(chosen) == 1) {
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

// add saves more with what is already known, unless it is all known.
func (h *History) add(ctx context.Context, more learned) error {
	if len(more.Lessons)+len(more.Phrases) == 0 {
		return nil
	}
	h.saving.Lock()
	defer h.saving.Unlock()
	var next memory
	change := func(known learned) *learned {
		next = remember(known)
		isNew := func(l lesson) bool { return !slices.Equal(next.byCue[l.cue], l.Clauses) }
		if len(more.Phrases) == 0 && !slices.ContainsFunc(more.Lessons, isNew) {
			return nil
		}
		next = remember(learned{slices.Concat(known.Lessons, more.Lessons), slices.Concat(known.Phrases, more.Phrases)})
		return &next.learned
	}
	// The file decides what is known, since another process may have changed it.
	if h.path == "" {
		change(h.learned)
	} else if err := updateHistory(ctx, h.path, change); err != nil {
		return err
	}
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.memory = next
	return nil
}

// remember keeps the newest lesson for each cue, and each phrase once.
func remember(all learned) memory {
	m := memory{learned{Lessons: []lesson{}}, map[cue][]lessonClause{}, map[string][]string{}}
	predicted := map[string]bool{}
	predict := func(reading string) bool {
		isNew := !predicted[reading] && isPhrase(reading)
		if start := reading[:min(len(reading), startLength)]; isNew {
			predicted[reading], m.byStart[start] = true, append(m.byStart[start], reading)
		}
		return isNew
	}
	for _, phrase := range slices.Backward(all.Phrases) {
		if phrase = norm.NFC.String(phrase); len(m.Phrases) < maxLessons && predict(phrase) {
			m.Phrases = append(m.Phrases, phrase)
		}
	}
	for _, l := range slices.Backward(all.Lessons) {
		if m.byCue[l.cue] == nil && len(m.Lessons) < maxLessons {
			m.Lessons, m.byCue[l.cue] = append(m.Lessons, l), l.Clauses
			predict(l.Reading)
		}
	}
	slices.Reverse(m.Phrases)
	slices.Reverse(m.Lessons)
	return m
}
