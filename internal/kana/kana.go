// Package kana converts kana to kanji. It runs the engine that parses Japanese,
// on a dictionary whose surfaces are readings. The root package is its public face.
package kana

import (
	"context"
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
	source, _ := grammars.Conversion()
	g, err := grammar.Read("kana/grammar.yaml", []byte(source))
	if err != nil {
		return nil, err
	}
	table, err := layers.Build(g, nil)
	if err != nil {
		return nil, err
	}
	lex, err := m.Lexicon()
	if err != nil {
		return nil, err
	}
	c := &Converter{model: m, traits: m.Traits(), priced: priced}
	c.analyzer = analysis.New(run.NewProgram(table, lex, func() score.Scorer { return c.newScorer() }))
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
	a, err := session.Best(ctx, reading, constraints)
	if err != nil {
		return nil, err
	}
	conversion := &Conversion{Reading: reading, Cost: a.Cost, Clauses: make([]Clause, 0, len(a.Chunks))}
	var text strings.Builder
	text.Grow(len(reading))
	read := 0
	copyUpTo := func(offset int32) {
		text.WriteString(reading[read:offset])
		read = int(offset)
	}
	for _, chunk := range a.Chunks {
		words := a.Words[chunk.FirstWord:chunk.EndWord]
		copyUpTo(words[0].Start)
		clause, from := Clause{Start: read, End: int(words[len(words)-1].End)}, text.Len()
		for len(choices) > 0 && choices[0].End <= clause.Start {
			choices = choices[1:]
		}
		if len(choices) > 0 && choices[0].Start == clause.Start && choices[0].Text != "" {
			text.WriteString(choices[0].Text)
			words, read = nil, clause.End
		}
		for _, w := range words {
			copyUpTo(w.Start)
			text.WriteString(c.write(a.Result.Words.Lattice().Words[w.Index].Entry, reading[w.Start:w.End]))
			read = int(w.End)
		}
		clause.Text = text.String()[from:]
		conversion.Clauses = append(conversion.Clauses, clause)
	}
	copyUpTo(int32(len(reading)))
	conversion.Text = text.String()
	return conversion, nil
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
