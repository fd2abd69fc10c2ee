package kana

// This file turns a caller's choices into the engine's constraints.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/kana/weights"
)

// whiteSpace is what the engine lets stand between words.
const whiteSpace = " \t\v\n\r"

// ordered checks choices, and returns them in order and without white space around them.
func ordered(reading string, choices []Clause) ([]Clause, error) {
	choices = slices.Clone(choices)
	slices.SortFunc(choices, func(a, b Clause) int { return cmp.Compare(a.Start, b.Start) })
	for i := range choices {
		c := &choices[i]
		if c.Start < 0 || c.Start > c.End || c.End > len(reading) {
			return nil, fmt.Errorf("a clause from byte %d to %d is not within a reading of %d bytes",
				c.Start, c.End, len(reading))
		}
		start := c.End - len(strings.TrimLeft(reading[c.Start:c.End], whiteSpace))
		if start == c.End {
			return nil, fmt.Errorf("the clause from byte %d to %d covers no text", c.Start, c.End)
		}
		c.Start, c.End = start, start+len(strings.TrimRight(reading[start:c.End], whiteSpace))
		if i > 0 && c.Start < choices[i-1].End {
			return nil, fmt.Errorf("%w: two clauses overlap at byte %d", analysis.ErrUnsatisfiable, c.Start)
		}
	}
	return choices, nil
}

func fixChunks(choices []Clause) (constraints []analysis.Constraint) {
	for _, c := range choices {
		constraints = append(constraints, analysis.Constraint{Kind: analysis.FixChunk, Start: c.Start, End: c.End})
	}
	return constraints
}

// placed is an entry that stands for some bytes of a reading.
type placed struct {
	entry      int32
	start, end int
}

// fixWords leaves out the words that the grammar cannot be held to.
func (c *Converter) fixWords(words []placed) (constraints []analysis.Constraint) {
	for _, w := range words {
		if int(w.entry) < len(c.model.Words) && !c.model.Words[w.entry].Rare {
			pattern := c.model.Pattern(&c.model.Words[w.entry])
			constraints = append(constraints, analysis.Constraint{
				Kind: analysis.FixWord, Start: w.start, End: w.end, Pattern: pattern,
			})
		}
	}
	return constraints
}

// spellAll returns the words that write the clauses' texts, so that their
// neighbours are converted to suit. A text that no words write has none.
func (c *Converter) spellAll(reading string, clauses []Clause) (words []placed) {
	for _, clause := range clauses {
		end := clause.End
		if next, _ := utf8.DecodeRuneInString(reading[end:]); clause.Text == "" ||
			next == '\u3099' || next == '\u309A' {
			continue
		}
		spelled, _ := spell(c.model, reading[clause.Start:end], clause.Text)
		for _, w := range spelled {
			words = append(words, placed{w.entry, clause.Start + w.start, clause.Start + w.end})
		}
	}
	return words
}

// longestSpelled bounds the search in spell, in bytes. It is far longer than any bunsetsu.
const longestSpelled = 256

// spell returns the cheapest listed words that write a reading as a text, or as
// any text if that is empty, and their cost as a sentence. It needs no lexicon.
func spell(m *weights.Model, reading, text string) (words []placed, cost int) {
	if len(reading) > longestSpelled {
		return nil, 0
	}
	type step struct {
		placed
		written, cost, previous int
		right                   uint16
	}
	steps, ending := []step{{}}, make([][]int, len(reading)+1)
	ending[0] = []int{0}
	// after returns the cheapest step that a word can follow, or -1.
	after := func(at int, w *weights.Word, last bool) (best, least int) {
		best = -1
		for _, i := range ending[at] {
			rest := text[min(steps[i].written, len(text)):]
			if text != "" && (!strings.HasPrefix(rest, w.Text) || last && rest != "") {
				continue
			}
			if cost := steps[i].cost + int(m.Connection(steps[i].right, w.Left)) + int(w.Cost); best < 0 ||
				cost < least {
				best, least = i, cost
			}
		}
		return best, least
	}
	for at := range reading {
		for entry, w := range m.Prefixes(reading[at:]) {
			if previous, cost := after(at, w, false); previous >= 0 {
				end := at + len(w.Reading)
				ending[end] = append(ending[end], len(steps))
				steps = append(steps, step{
					placed{entry, at, end}, steps[previous].written + len(w.Text), cost, previous, w.Right,
				})
			}
		}
	}
	last, cost := after(len(reading), &weights.Word{}, true)
	for ; last > 0; last = steps[last].previous {
		words = append(words, steps[last].placed)
	}
	slices.Reverse(words)
	return words, cost
}
