// Package cabocha reads and writes what CaboCha does, so that jparse can stand
// in for it. Tagged or chunked input becomes constraints on the one parse.
package cabocha

import (
	"context"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/batch"
)

// Layer is how far a sentence has been analysed, numbered as for -I and -O.
type Layer int

// The layers.
const (
	Raw Layer = iota
	Tagged
	Chunked
	Selected // chunked, with features for CaboCha's models, of which jparse has none
	Parsed
)

// Format is a layout of the output, numbered as for -f.
type Format int

// The formats.
const (
	Tree Format = iota
	Lattice
	TreeAndLattice
	XML
	CoNLL
)

// Analyzer is CaboCha with its flags set.
type Analyzer struct {
	Parser        *jparse.Parser
	Input, Output Layer
	Format        Format // Lattice is used instead unless Output is Parsed
}

// sentence is an analysis, with the named-entity tags that came with the input, if any.
type sentence struct {
	*jparse.Sentence
	entities []string // one for each word
}

func (s sentence) entity(word int) string {
	if s.entities == nil {
		return ""
	}
	return s.entities[word]
}

// Analyze is a batch.Analyzer of a line, or of a block of lines unless the input
// is Raw. A sentence that fails is written as an empty one, so that a reader
// who waits for EOS stays in step.
func (a *Analyzer) Analyze(ctx context.Context, out []byte, in batch.Sentence) ([]byte, error) {
	s, err := a.parse(ctx, in)
	if err == nil && a.drawsTree() {
		err = checkTreeSize(s)
	}
	if err != nil {
		return append(out, a.Empty()...), err
	}
	return a.append(out, s), nil
}

// Empty returns the output for a sentence with no words.
func (a *Analyzer) Empty() string {
	return string(a.append(nil, sentence{Sentence: &jparse.Sentence{}}))
}

func (a *Analyzer) parse(ctx context.Context, in batch.Sentence) (sentence, error) {
	if a.Input == Raw {
		parsed, err := a.Parser.Parse(ctx, in.Text)
		return sentence{Sentence: parsed}, err
	}
	given, err := readTagged(in.Text, in.Line, a.Input >= Chunked)
	if err != nil || len(given.Words) == 0 {
		return given, err
	}
	parsed, err := a.Parser.Parse(ctx, given.Text, constraints(given.Sentence)...)
	if err != nil {
		return given, err
	}
	adopt(given.Sentence, parsed.Chunks)
	return given, nil
}

func (a *Analyzer) drawsTree() bool {
	return a.Output == Parsed && (a.Format == Tree || a.Format == TreeAndLattice)
}

func (a *Analyzer) append(out []byte, s sentence) []byte {
	if a.drawsTree() {
		out = appendTree(out, s)
	}
	switch {
	case a.Output != Parsed, a.Format == Lattice, a.Format == TreeAndLattice:
		return appendLattice(out, s, a.Output)
	case a.Format == XML:
		return appendXML(out, s)
	case a.Format == CoNLL:
		return appendCoNLL(out, s)
	}
	return out
}
