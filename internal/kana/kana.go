// Package kana converts kana to kanji. It runs the engine that parses Japanese,
// on a dictionary whose surfaces are readings. The root package is its public face.
package kana

import (
	"context"
	"iter"
	"slices"
	"strings"
	"sync"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/kana/weights"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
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

// model is what a Converter reads of weights, whatever their version, beside their lexicon.
type model interface {
	// Write returns the text of an entry that was typed as source.
	Write(entry int32, source string) string
	// AppendText is Write, for trying many entries without garbage.
	AppendText(text []byte, entry int32, source string) []byte
	// Tag returns an entry's part of speech and conjugation, in IPADIC's fields.
	Tag(entry int32) string
	// Completions yields the entries whose readings start with a prefix, and those readings.
	Completions(prefix string) iter.Seq2[int32, string]
}

// Converter is safe for concurrent use.
type Converter struct {
	dictionary
	analyzer  *analysis.Analyzer
	terminals []table.Terminal // by tag
	offers    weights.Offers
	phrases   weights.Phrases
	scorers   sync.Pool // for listing alternatives; the analyzer has its own
	// isLegacy is set for weights of version 1, whose results must not change. It switches off:
	//   - offering numbers in digits
	//   - a second search, with the widest beam, for an N-best list that is short
	//   - raising the costs of that list so that none is below the first's
	//   - ranking a clause's candidates by the nearby clauses alone
	isLegacy bool
}

// dictionary is a model's words.
type dictionary struct {
	model
	lexicon *lexicon.Lexicon
}

const longVowel, narrowLongVowel = "ー", "ｰ"

// Write is the model's, but keeps a half-width ｰ, which look-up has read as ー. A word
// whose text has no place for that mark stays as it was typed.
func (d dictionary) Write(entry int32, source string) string {
	text := d.model.Write(entry, source)
	if !strings.Contains(source, narrowLongVowel) {
		return text
	}
	var kept strings.Builder
	text = strings.ReplaceAll(text, narrowLongVowel, longVowel)
	for _, r := range source {
		if mark := string(r); mark == longVowel || mark == narrowLongVowel {
			before, after, found := strings.Cut(text, longVowel)
			if !found {
				return source
			}
			kept.WriteString(before + mark)
			text = after
		}
	}
	return kept.String() + text
}

// AppendText appends what Write returns.
func (d dictionary) AppendText(text []byte, entry int32, source string) []byte {
	if strings.Contains(source, narrowLongVowel) {
		return append(text, d.Write(entry, source)...)
	}
	return d.model.AppendText(text, entry, source)
}

// New returns a Converter that runs the shipped grammar with a model.
func New(m *weights.Model, priced weights.Layers) (*Converter, error) {
	source, _ := grammars.Conversion()
	c, err := newConverter(source, dictionary{m, m.Lexicon}, func() score.Scorer { return m.NewScorer(priced) })
	if err != nil {
		return nil, err
	}
	if c.offers, c.phrases = m.Offers, m.Phrases; priced == weights.AllLayers {
		c.analyzer.Cores = weights.Cores()
	}
	return c, nil
}

func newConverter(source string, words dictionary, newScorer func() score.Scorer) (*Converter, error) {
	g, err := grammar.Read("kana/grammar.yaml", []byte(source))
	if err != nil {
		return nil, err
	}
	compiled, err := layers.Build(g, table.Options{})
	if err != nil {
		return nil, err
	}
	program := run.NewProgram(compiled, words.lexicon, newScorer)
	return &Converter{dictionary: words, analyzer: analysis.New(program), terminals: program.TerminalOfEachTag()}, nil
}

// isRare reports whether no rule takes the words with a tag. They are only offered as candidates.
func (c *Converter) isRare(tag uint16) bool { return c.terminals[tag] == table.EndTerminal }

func (c *Converter) isSearched(_ int32, tag uint16) bool { return !c.isRare(tag) }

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
	w := c.newWriter(reading, choices)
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
	return w.finish(), nil
}

// writer spells out a conversion, from left to right.
type writer struct {
	*Converter
	Conversion
	choices []Clause // those that have not been passed
	text    strings.Builder
	read    int // how much of the reading is in text
}

func (c *Converter) newWriter(reading string, choices []Clause) *writer {
	w := &writer{Converter: c, Conversion: Conversion{Reading: reading, Clauses: []Clause{}}, choices: choices}
	w.text.Grow(len(reading))
	return w
}

func (w *writer) finish() *Conversion {
	w.copyUpTo(int32(len(w.Reading)))
	w.Text = w.text.String()
	return &w.Conversion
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
		for len(w.choices) > 0 && w.choices[0].End < clause.Start {
			w.choices = w.choices[1:]
		}
		isChosen := len(w.choices) > 0 && w.choices[0].Start <= clause.Start // it, or the boundary before it
		if isChosen && w.choices[0].End == clause.Start {
			w.choices = w.choices[1:]
		}
		if len(w.choices) > 0 && w.choices[0].Start == clause.Start && w.choices[0].Text != "" {
			w.text.WriteString(w.choices[0].Text)
			words, w.read = nil, clause.End
		}
		for _, word := range words {
			w.copyUpTo(word.Start)
			w.text.WriteString(w.Write(word.Entry, w.Reading[word.Start:word.End]))
			w.read = int(word.End)
		}
		clause.Text = w.text.String()[from:]
		if last := len(w.Clauses) - 1; last >= 0 && !isChosen && w.nameOneSign(w.Reading, w.Clauses[last], clause) {
			w.Clauses[last].End, w.Clauses[last].Text = clause.End, w.Clauses[last].Text+clause.Text
		} else {
			w.Clauses = append(w.Clauses, clause)
		}
	}
}
