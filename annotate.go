package jparse

// This file adds parts to a Sentence after the parse.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/cache"
)

const (
	// interpreted is the parts that can be read off any analysis.
	interpreted = usual | DetailFacts | detail.NormalFacts
	usual       = DetailEntities | DetailRoles | DetailTerms
	addable     = interpreted | DetailConfidence | DetailTree
)

// Annotate adds to a sentence the parts that it lacks, whatever options the Parser was made with.
// If none are named, it adds what [WithEntities] and [WithRoles] would have, and facts if the
// Parser HasFacts. So a program can parse plainly, and pay for more only where it needs to. Each
// call costs about one more parse.
//
// It never changes the words, the bunsetsu, the heads, or a part that is there. They may come
// from a constrained parse, an N-best list, a file or the caller's own edits. But confidences and
// the tree are added only to the analysis that Parse gives; Sentence.Detail tells.
//
// It is an error if the sentence has no bunsetsu where the grammar has them, if its offsets
// or indexes do not fit together, or if its tags are of another kind of dictionary.
func (p *Parser) Annotate(ctx context.Context, s *Sentence, parts ...Detail) (err error) {
	defer cache.Guard().Recover(&err)
	var missing Detail
	if len(parts) == 0 {
		missing = usual | p.analyzer.Detail&DetailFacts
	}
	for _, part := range parts {
		missing |= part & addable
	}
	if missing &^= s.Detail; missing == 0 {
		return nil
	}
	if missing.Has(DetailFacts | detail.NormalFacts) {
		missing |= DetailFacts | DetailRoles | DetailTerms
	}
	if err := p.checkShape(s); err != nil {
		return fmt.Errorf("the sentence cannot be annotated: %w", err)
	}
	// Choosing a reading may have replaced a tag that the models saw. Only a parse has that.
	var found Sentence
	if err := p.parse(ctx, &found, s.Text, nil, missing); err != nil || !sameAnalysis(&found, s) {
		if err := cmp.Or(ctx.Err(), p.interpret(&found, s, missing&interpreted)); err != nil {
			return err
		}
	}
	s.fillFrom(&found)
	return nil
}

func (p *Parser) checkShape(s *Sentence) error {
	end := 0
	for i, w := range s.Words {
		if w.Start < end || w.End <= w.Start || w.End > min(len(s.Text), analysis.MaxSentence) {
			return fmt.Errorf("word %d, from byte %d to %d, is out of place", i, w.Start, w.End)
		}
		end = w.End
	}
	end = 0
	for i, c := range s.Chunks {
		if c.FirstWord != end || c.EndWord <= end || c.EndWord > len(s.Words) {
			return fmt.Errorf("bunsetsu %d, from word %d to %d, is out of place", i, c.FirstWord, c.EndWord)
		}
		if end = c.EndWord; c.Head != -1 && (c.Head <= i || c.Head >= len(s.Chunks)) {
			return fmt.Errorf("bunsetsu %d has the head %d, which is no later bunsetsu", i, c.Head)
		}
	}
	if end < len(s.Words) && (end > 0 || p.HasChunks()) {
		return fmt.Errorf("word %d is in no bunsetsu", end)
	}
	return nil
}

func sameAnalysis(a, b *Sentence) bool {
	sameWord := func(x, y Word) bool { return x.Start == y.Start && x.End == y.End && x.Features == y.Features }
	sameChunk := func(x, y Chunk) bool { return x.EndWord == y.EndWord && x.Head == y.Head }
	return slices.EqualFunc(a.Words, b.Words, sameWord) && slices.EqualFunc(a.Chunks, b.Chunks, sameChunk)
}

// interpret sets found to the analysis that s has, with some parts read off it.
func (p *Parser) interpret(found, s *Sentence, wanted Detail) error {
	if *found = (Sentence{Detail: wanted}); !wanted.Has(p.analyzer.Finds()) {
		return nil
	}
	a := &analysis.Analysis{Text: s.Text}
	for _, from := range s.Words {
		w, known := p.analyzer.WordLike(s.Text[from.Start:from.End], from.Features)
		if !known || from.columns != p.columns {
			return fmt.Errorf("the sentence cannot be annotated: the dictionary has no tag like %.60q", from.Features)
		}
		w.Start, w.End = int32(from.Start), int32(from.End)
		a.Words = append(a.Words, w)
	}
	for _, c := range s.Chunks {
		first, end := int32(c.FirstWord), int32(c.EndWord)
		a.Chunks = append(a.Chunks, analysis.Chunk{FirstWord: first, EndWord: end, Head: int32(c.Head)})
	}
	session := p.analyzer.Session()
	defer session.Release()
	session.Interpret(a, wanted)
	p.export(found, a, wanted)
	return nil
}

// fillFrom takes the parts that s lacks from another Sentence of the same analysis.
func (s *Sentence) fillFrom(found *Sentence) {
	if s.Detail |= found.Detail; s.Entities == nil {
		s.Entities = found.Entities
	}
	if s.Facts == nil || found.Detail.Has(detail.NormalFacts) {
		s.Facts = found.Facts
	}
	if found.Detail.Has(DetailTree) {
		s.Tree = cmp.Or(s.Tree, found.Tree)
	}
	for i, from := range found.Chunks {
		c := &s.Chunks[i]
		if c.Label == "" && c.Role == "" && c.Gap == "" {
			c.Label, c.Role, c.Gap = from.Label, from.Role, from.Gap
		}
		if c.Term == "" && found.Detail.Has(DetailTerms) {
			c.Term, c.Particle, c.Negated = from.Term, from.Particle, from.Negated
		}
		if c.Confidence == 0 {
			c.Confidence, c.HeadConfidence = from.Confidence, from.HeadConfidence
		}
	}
}
