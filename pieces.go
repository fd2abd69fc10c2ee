package jparse

import (
	"context"
	"iter"
	"slices"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/cache"
)

// ParseInPieces is Parse for a line that may be megabytes long, in memory that does
// not grow with it. Joined, the Words and Chunks that it yields are Parse's. Each
// piece has the whole Text, and its indexes count from the start of that, so a Head
// may lie in the next piece. An error ends the sequence.
//
// A text of up to 256 KiB is one piece. So is any text if the Parser makes trees.
func (p *Parser) ParseInPieces(ctx context.Context, text string) iter.Seq2[*Sentence, error] {
	return func(yield func(*Sentence, error) bool) {
		if !p.parsesInPieces(text, p.analyzer.Detail) {
			yield(p.Parse(ctx, text))
			return
		}
		begun := false
		err := p.eachPiece(ctx, text, p.analyzer.Detail, func(s *Sentence) bool {
			begun = true
			return yield(s, nil)
		})
		if p.leavesToPartial(err) && !begun {
			yield(p.partial.Parse(ctx, text))
		} else if err != nil {
			yield(nil, publicError(err))
		}
	}
}

func (p *Parser) parsesInPieces(text string, wanted Detail) bool {
	return !p.hasTrees && !wanted.Has(DetailTree) && p.analyzer.ParsesInPieces(text)
}

func (p *Parser) eachPiece(ctx context.Context, text string, wanted Detail, visit func(*Sentence) bool) (err error) {
	defer cache.Guard().Recover(&err)
	session := p.analyzer.Session()
	defer session.Release()
	session.Detail = wanted
	wordsBefore, chunksBefore, facts := 0, 0, factJoiner{}
	for piece, err := range session.Pieces(ctx, text) {
		if err != nil {
			return err
		}
		s := p.export(new(Sentence), &piece.Analysis, wanted)
		if err := addConfidence(ctx, session, nil, s); err != nil {
			return err
		}
		s.Words, s.Chunks = s.Words[:piece.OwnWords], s.Chunks[:piece.OwnChunks]
		s.Entities = slices.DeleteFunc(s.Entities, func(e Entity) bool { return e.End > s.Words[len(s.Words)-1].End })
		for i := range s.Chunks {
			c := &s.Chunks[i]
			if c.FirstWord, c.EndWord = c.FirstWord+wordsBefore, c.EndWord+wordsBefore; c.Head >= 0 {
				c.Head += chunksBefore
			}
		}
		facts.join(s, chunksBefore)
		wordsBefore, chunksBefore = wordsBefore+len(s.Words), chunksBefore+len(s.Chunks)
		if !visit(s) {
			break
		}
	}
	return nil
}

// joinPieces is ParseInto for a text that is parsed in pieces.
func (p *Parser) joinPieces(ctx context.Context, whole *Sentence, text string, wanted Detail) error {
	p.export(whole, &analysis.Analysis{Text: text}, wanted)
	return p.eachPiece(ctx, text, wanted, func(s *Sentence) bool {
		if len(s.Words) > 0 {
			share := float64(s.Words[len(s.Words)-1].End) / float64(len(text))
			whole.Words = appendShare(whole.Words, s.Words, share)
			whole.Chunks = appendShare(whole.Chunks, s.Chunks, share)
			whole.Entities, whole.Facts = append(whole.Entities, s.Entities...), append(whole.Facts, s.Facts...)
		}
		whole.Cost += s.Cost
		return true
	})
}

// appendShare is append for a list that will then be some share of its final length.
// Growing to that at once spares the copies, which would triple the memory.
func appendShare[T Word | Chunk](list, more []T, share float64) []T {
	const spare = 1.1
	if length := len(list) + len(more); length > cap(list) {
		list = slices.Grow(list, int(spare*float64(length)/share)-len(list))
	}
	return append(list, more...)
}
