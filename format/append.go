package format

// This file writes one sentence into a buffer, so that many goroutines can at once.

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/origin"
	"github.com/jparse/jparse/internal/input/records"
	"github.com/jparse/jparse/internal/render"
)

// Source says where a sentence is from. The numbers count from 1, and 0 means the first.
type Source struct {
	// ID is that of its record, as JSON: 7 or "007". If it is empty, a table has the Line.
	ID       json.RawMessage
	File     string // jsonl shows it, if it is not empty
	Line     int
	Sentence int // its place in its record or line
	Serial   int // its place in the whole output, which conllu needs
	// Ruby has the author's own readings, in order. The format ruby keeps them.
	Ruby []Ruby
	// Place is that of a [jparse.DocumentSentence]. Without one, the sentence is its own source.
	Place jparse.Place
}

// Ruby is a reading over Text[Start:End].
type Ruby struct {
	Start, End int
	Reading    string
}

func (f *Format) analysis(at Source) (render.Analysis, error) {
	a := f.style
	a.File, a.Line, a.Index, a.Serial = at.File, cmp.Or(at.Line, 1), max(at.Sentence-1, 0), cmp.Or(at.Serial, 1)
	a.Origin = origin.Sealed(at.Place).Open()
	if len(at.ID) > 0 {
		if !json.Valid(at.ID) {
			return a, fmt.Errorf("the id %.60q is not JSON", at.ID)
		}
		a.ID = records.FromJSON(at.ID)
	}
	for _, r := range at.Ruby {
		a.Ruby = append(a.Ruby, decode.Ruby(r))
	}
	return a, nil
}

// Append appends a sentence, for a [Writer]. Unlike [Writer.Add], it works out only what the
// format cannot do without: the tree for sexp, and what the tables of pairs and facts show. So
// jsonl has entities, roles, facts and confidences only if the sentence has.
func (f *Format) Append(out []byte, s *jparse.Sentence, at Source) ([]byte, error) {
	if f.layout.NeedsChunks || f.layout.NeedsTree() {
		s = completed(s, f.detail)
	}
	a, err := f.analysis(at)
	switch {
	case err != nil:
		return out, err
	case f.layout.Append == nil:
		return out, errors.New("a count of trees is no part of a Sentence; use AppendParse")
	case f.layout.NeedsTree() && s.Tree == nil && len(s.Words) > 0:
		return out, fmt.Errorf("the format %s needs a Parser that was made WithTrees", f.layout.Name)
	}
	a.ShowConfidence = a.ShowConfidence &&
		slices.ContainsFunc(s.Chunks, func(c jparse.Chunk) bool { return c.Confidence > 0 })
	return f.append(out, a, s)
}

func (f *Format) append(out []byte, a render.Analysis, s *jparse.Sentence) ([]byte, error) {
	switch {
	case f.layout.IsPicture && len(s.Words) > render.MaxPictureWords:
		return out, render.ErrGalleryFull
	case f.layout.NeedsChunks && len(s.Chunks) == 0 && len(s.Words) > 0:
		return out, fmt.Errorf("the format %s needs a grammar that has bunsetsu", f.layout.Name)
	case f.layout.ShowsFacts() && s.Facts == nil && len(s.Words) > 0:
		return out, render.ErrNoFacts
	}
	a.Sentence = s
	return f.layout.Append(out, a), nil
}

// AppendParse parses a text and appends the result, with a Parser that was made with
// the ParserOptions. Use this instead of Append for N-best output or the format count.
func (f *Format) AppendParse(
	ctx context.Context, out []byte, parser *jparse.Parser, text string, at Source,
) ([]byte, error) {
	a, err := f.analysis(at)
	switch {
	case err != nil:
		return out, err
	case f.layout.Append == nil:
		count, err := parser.Count(ctx, text)
		return appendCount(out, count), err
	case a.FitsInPassage(text), a.HasShare() && text == "":
		return f.append(out, a, &jparse.Sentence{Text: text})
	case f.nbest == 0, a.HasShare():
		return f.appendBest(ctx, out, parser, text, a, at.Place.Constraints(parser))
	}
	ranked, err := parser.ParseN(ctx, text, f.nbest, at.Place.Constraints(parser)...)
	if err != nil {
		return out, err
	}
	return f.appendRanked(out, a, ranked)
}

// AppendParseLattice is AppendParse for a lattice. The format count gives the sum over its paths.
func (f *Format) AppendParseLattice(
	ctx context.Context, out []byte, parser *jparse.Parser, lattice []jparse.Edge, at Source,
) ([]byte, error) {
	a, err := f.analysis(at)
	if err != nil {
		return out, err
	}
	if f.layout.Append == nil {
		count, err := parser.CountLattice(ctx, lattice)
		return appendCount(out, count), err
	}
	ranked, err := parser.ParseLatticeN(ctx, lattice, max(f.nbest, 1))
	if err != nil {
		return out, err
	}
	return f.appendRanked(out, a, ranked)
}

// appendCount appends nothing for nil.
func appendCount(out []byte, count *big.Int) []byte {
	if count == nil {
		return out
	}
	return append(count.Append(out, 10), '\n')
}

func (f *Format) appendRanked(out []byte, a render.Analysis, ranked []*jparse.Sentence) (_ []byte, err error) {
	for i := 0; i < len(ranked) && err == nil; i++ {
		if f.nbest > 0 {
			a.Rank = i + 1
		}
		out, err = f.append(out, a, ranked[i])
	}
	return out, err
}

func (f *Format) appendBest(
	ctx context.Context, out []byte, parser *jparse.Parser, text string, a render.Analysis, fixed []jparse.Constraint,
) ([]byte, error) {
	const mostWords = 512 // in a sentence that is worth keeping
	best, isSpare := f.spare.Get().(*jparse.Sentence)
	if !isSpare {
		best = new(jparse.Sentence)
	}
	err := parser.ParseInto(ctx, best, text, fixed...)
	if err == nil {
		out, err = f.append(out, a, best)
	} else if a.HasShare() {
		out = append(out, a.Origin.Share.Source...) // the document stays whole
	}
	if cap(best.Words) <= mostWords {
		f.spare.Put(best)
	}
	return out, err
}

// WriteParse is AppendParse for a line that may be megabytes long. Where the format allows,
// it writes each piece of [jparse.Parser.ParseInPieces] as it comes, and so holds little.
func (f *Format) WriteParse(ctx context.Context, w io.Writer, parser *jparse.Parser, text string, at Source) error {
	a, err := f.analysis(at)
	lacksChunks := f.layout.NeedsChunks && !parser.HasChunks() // AppendParse says so
	lacksFacts := f.layout.ShowsFacts() && !parser.HasFacts()
	if err == nil && f.layout.WritesPieces() && f.nbest == 0 && !lacksChunks && !lacksFacts {
		return f.layout.Write(w, a, parser.ParseInPieces(ctx, text))
	}
	out, err := f.AppendParse(ctx, nil, parser, text, at)
	if len(out) > 0 {
		_, writeErr := w.Write(out)
		err = cmp.Or(writeErr, err)
	}
	return err
}
