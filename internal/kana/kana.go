// Package kana converts kana to kanji. It runs the engine that parses Japanese,
// on a dictionary whose surfaces are readings. The root package is its public face.
package kana

import (
	"context"
	"slices"
	"strings"
	"sync"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/kana/weights"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/layers"
)

// Conversion is one way to write a reading.
type Conversion struct {
	Reading, Text string
	Clauses       []Clause
	Cost          int64
}

// Clause is a bunsetsu: the bytes of a reading from Start up to End, and how they
// are written. As a choice, it may leave Text empty for the converter to fill.
type Clause struct {
	Start, End int
	Text       string
}

// Converter is safe for concurrent use.
type Converter struct {
	model    *weights.Model
	traits   []weights.Traits
	analyzer *analysis.Analyzer
	priced   Layers
	scorers  sync.Pool // for listing alternatives; the analyzer has its own
}

// New returns a Converter that runs the shipped grammar with a model.
func New(m *weights.Model, priced Layers) (*Converter, error) {
	words, err := compile(m)
	if err != nil {
		return nil, err
	}
	return newConverter(words, priced)
}

func newConverter(words compiled, priced Layers) (*Converter, error) {
	source, _ := grammars.Conversion()
	g, err := grammar.Read("kana/grammar.yaml", []byte(source))
	if err != nil {
		return nil, err
	}
	table, err := layers.Build(g, nil)
	if err != nil {
		return nil, err
	}
	c := &Converter{model: words.model, traits: words.traits, priced: priced}
	c.analyzer = analysis.New(run.NewProgram(table, words.lexicon, func() score.Scorer { return c.newScorer() }))
	return c, nil
}

func (c *Converter) newScorer() *scorer {
	return &scorer{model: c.model, subject: c.model.Topics.NewSubject(), traits: c.traits, layers: c.priced}
}

// Convert returns the best conversion that has the chosen clauses.
func (c *Converter) Convert(ctx context.Context, reading string, choices []Clause) (*Conversion, error) {
	choices, err := ordered(reading, choices)
	if err != nil {
		return nil, err
	}
	return c.convert(ctx, reading, choices, append(fixChunks(choices), c.fixWords(c.spellAll(reading, choices))...))
}

func (c *Converter) convert(
	ctx context.Context, reading string, choices []Clause, constraints []analysis.Constraint,
) (*Conversion, error) {
	session := c.analyzer.Session()
	defer session.Release()
	w := writer{Converter: c, Conversion: Conversion{Reading: reading, Clauses: []Clause{}}, choices: choices}
	w.text.Grow(len(reading))
	if len(constraints) == 0 && c.analyzer.ParsesInPieces(reading) {
		for piece, err := range session.Pieces(ctx, reading) {
			if err != nil {
				return nil, err
			}
			w.addClauses(&piece.Analysis, piece.OwnChunks)
		}
	} else {
		a, err := session.Best(ctx, reading, constraints)
		if err != nil {
			return nil, err
		}
		w.addClauses(a, len(a.Chunks))
	}
	w.copyUpTo(int32(len(reading)))
	w.Text = w.text.String()
	return &w.Conversion, nil
}

// writer spells out a conversion, from left to right.
type writer struct {
	*Converter
	Conversion
	choices []Clause // those that have not been passed
	text    strings.Builder
	read    int // how much of the reading is in text
}

func (w *writer) copyUpTo(offset int32) {
	w.text.WriteString(w.Reading[w.read:offset])
	w.read = int(offset)
}

// addClauses writes the first so many bunsetsu of an analysis.
func (w *writer) addClauses(a *analysis.Analysis, count int) {
	w.Cost += a.Cost
	w.Clauses = slices.Grow(w.Clauses, count)
	for _, chunk := range a.Chunks[:count] {
		words := a.Words[chunk.FirstWord:chunk.EndWord]
		w.copyUpTo(words[0].Start)
		clause, from := Clause{Start: w.read, End: int(words[len(words)-1].End)}, w.text.Len()
		for len(w.choices) > 0 && w.choices[0].End <= clause.Start {
			w.choices = w.choices[1:]
		}
		if len(w.choices) > 0 && w.choices[0].Start == clause.Start && w.choices[0].Text != "" {
			w.text.WriteString(w.choices[0].Text)
			words, w.read = nil, clause.End
		}
		for _, word := range words {
			w.copyUpTo(word.Start)
			w.text.WriteString(w.write(word.Entry, w.Reading[word.Start:word.End]))
			w.read = int(word.End)
		}
		clause.Text = w.text.String()[from:]
		w.Clauses = append(w.Clauses, clause)
	}
}

// write returns the text of an entry that was typed as source. What is not
// converted stays byte for byte, though it was looked up in a normal form.
func (c *Converter) write(entry int32, source string) string {
	if int(entry) < len(c.model.Words) {
		if w := &c.model.Words[entry]; w.Text != w.Reading {
			return w.Text
		}
	}
	return source
}
