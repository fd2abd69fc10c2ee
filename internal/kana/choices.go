package kana

// This file turns a caller's choices into the engine's constraints.

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/lexicon"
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
		if !c.lexicon.Unknown(w.entry) && !c.isRare(c.lexicon.Morph(w.entry).Tag) {
			pattern := lexicon.Fields(c.lexicon.Features(w.entry))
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
		spelled, _ := c.spell(reading[clause.Start:end], clause.Text)
		for _, w := range spelled {
			words = append(words, placed{w.entry, clause.Start + w.start, clause.Start + w.end})
		}
	}
	return words
}
