// Package cabocha reads and writes what CaboCha does, so that jparse can stand
// in for it. Tagged or chunked input becomes constraints on the one parse.
package cabocha

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/batch"
	"github.com/jparse/jparse/internal/render"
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
	Parser        *jparse.Parser // if it HasEntities, they are written
	Input, Output Layer
	Format        Format // Lattice is used instead unless Output is Parsed
}

// sentence is an analysis or a piece of one, with what else came with the input.
type sentence struct {
	render.Piece
	entities []string    // one for each word, or nil
	given    []chunkLine // one for each bunsetsu, or nil
}

// chunkLine is what the input says of a bunsetsu besides its link. What a layer works
// out again is cleared.
type chunkLine struct {
	hasHeads       bool
	head, function int
	score          string
	features       string // with the space before them
}

// describe returns what to write of a bunsetsu.
func (s sentence) describe(chunk int) chunkLine {
	var line chunkLine
	if s.given != nil {
		line = s.given[chunk]
	}
	if c := &s.Chunks[chunk]; !line.hasHeads {
		line.head, line.function = render.HeadAndFunction(s.Words[c.FirstWord:c.EndWord])
		line.features = " " // jparse selects none
	}
	line.score = cmp.Or(line.score, render.NoScore)
	return line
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

// Stream is a batch.Runner's, for a Raw line that is too long to hold its output.
func (a *Analyzer) Stream(ctx context.Context, w io.Writer, in batch.Sentence) error {
	if a.Output == Raw {
		_, err := io.WriteString(w, in.Text+"\n")
		return err
	}
	var out []byte
	for piece, err := range render.Pieces(a.Parser.ParseInPieces(ctx, in.Text)) {
		s := a.sentenceOf(piece)
		if err == nil && a.drawsTree() {
			err = checkTreeSize(s)
		}
		if err != nil {
			_, writeErr := io.WriteString(w, a.Empty())
			return cmp.Or(writeErr, err)
		}
		out = a.append(out[:0], s)
		if _, err := w.Write(out); err != nil {
			return err
		}
	}
	return nil
}

// Empty returns the output for a sentence with no words.
func (a *Analyzer) Empty() string {
	return string(a.append(nil, sentence{Piece: render.Whole(&jparse.Sentence{})}))
}

// parse runs the layers above the input's, up to the output's. What the input has of
// the others is kept, as in CaboCha.
func (a *Analyzer) parse(ctx context.Context, in batch.Sentence) (s sentence, err error) {
	if a.Input == Raw {
		parsed := &jparse.Sentence{Text: in.Text}
		if a.Output > Raw {
			if parsed, err = a.Parser.Parse(ctx, in.Text); err != nil {
				return s, err
			}
		}
		return a.sentenceOf(render.Whole(parsed)), nil
	}
	if s, err = readTagged(in.Text, in.Line, a.Input >= Chunked); err != nil {
		return s, err
	}
	runs := func(layer Layer) bool { return a.Input < layer && layer <= a.Output }
	for i := range s.given {
		line := &s.given[i]
		// An input that is said to have heads, and has none, has zeros. A parse knows better.
		line.hasHeads = !runs(Selected) && (line.hasHeads || !runs(Parsed))
		if runs(Parsed) {
			line.score = ""
		}
	}
	parses := runs(Chunked) || runs(Parsed)
	tags := a.Parser.HasEntities() && (a.Input == Tagged || slices.Contains(s.entities, ""))
	if len(s.Words) == 0 || !parses && !tags {
		return s, nil
	}
	parsed, err := a.Parser.Parse(ctx, s.Text, constraints(s.Sentence)...)
	if err != nil {
		return s, err
	}
	if parses {
		adopt(s.Sentence, parsed.Chunks)
		s.Piece = render.Whole(s.Sentence)
	}
	if tags {
		s.Entities = parsed.Entities
		s.entities = render.EntityTags(s.Sentence)
	}
	return s, nil
}

func (a *Analyzer) sentenceOf(p render.Piece) sentence {
	if !a.Parser.HasEntities() {
		return sentence{Piece: p}
	}
	return sentence{Piece: p, entities: render.EntityTags(p.Sentence)}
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
