package eval

// This file scores a parser from raw text.

import (
	"context"
	"fmt"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/train/treebank"
)

// Parser scores what parser makes of the text of each gold sentence.
func Parser(ctx context.Context, parser *jparse.Parser, gold *treebank.Treebank) (*Report, error) {
	r := new(Report)
	for _, s := range gold.Sentences {
		found, err := parser.Parse(ctx, s.Text)
		if err == nil {
			err = r.Add(s, fromAnalysis(found))
		}
		if err != nil {
			return nil, fmt.Errorf("%s:%d: %w", gold.Name, s.Line, err)
		}
	}
	return r, nil
}

// Output scores the analyses that any tool has written.
func Output(found, gold *treebank.Treebank) (*Report, error) {
	if len(found.Sentences) != len(gold.Sentences) {
		return nil, fmt.Errorf("%s has %d sentences, and %s has %d", found.Name,
			len(found.Sentences), gold.Name, len(gold.Sentences))
	}
	r := new(Report)
	for i, s := range gold.Sentences {
		if err := r.Add(s, found.Sentences[i]); err != nil {
			return nil, fmt.Errorf("%s:%d: %w at %s:%d", found.Name, found.Sentences[i].Line, err, gold.Name, s.Line)
		}
	}
	return r, nil
}

func fromAnalysis(s *jparse.Sentence) treebank.Sentence {
	out := treebank.Sentence{Text: s.Text}
	for _, c := range s.Chunks {
		label := treebank.Label(strings.Trim(c.Label, "D"))
		chunk := treebank.Chunk{Head: c.Head, Label: label, Role: c.Role, Gap: c.Gap}
		for _, w := range s.Words[c.FirstWord:c.EndWord] {
			chunk.Words = append(chunk.Words, treebank.Word{
				Surface: w.Surface, Reading: w.Reading(), POS: strings.Join(w.POS(), ","),
			})
		}
		out.Chunks = append(out.Chunks, chunk)
	}
	for _, f := range s.Facts {
		for _, a := range f.Arguments {
			out.Arguments = append(out.Arguments, treebank.Argument{Predicate: f.Chunk, Chunk: a.Chunk, Case: a.Role})
		}
	}
	for _, e := range s.Entities {
		start := len(treebank.Squeeze(s.Text[:e.Start]))
		out.Entities = append(out.Entities, treebank.Entity{
			Start: start, End: start + len(treebank.Squeeze(e.Surface)), Type: e.Type,
		})
	}
	return out
}
