package jparse

import (
	"context"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/analysis"
)

// sentence copies an analysis out of its session.
func (p *Parser) sentence(a *analysis.Analysis) *Sentence {
	s := &Sentence{Text: a.Text, Cost: a.Cost}
	if len(a.Words) > 0 {
		s.Words = make([]Word, len(a.Words))
		for i := range a.Words {
			p.setWord(&s.Words[i], a.Text, &a.Words[i])
		}
		if p.mapped {
			copyFeatures(s.Words)
		}
	}
	if len(a.Chunks) > 0 {
		s.Chunks = make([]Chunk, len(a.Chunks))
		for i, c := range a.Chunks {
			start, end := int(a.Words[c.FirstWord].Start), int(a.Words[c.EndWord-1].End)
			chunk := &s.Chunks[i]
			chunk.Surface, chunk.Start, chunk.End = a.Text[start:end], start, end
			chunk.FirstWord, chunk.EndWord, chunk.Head = int(c.FirstWord), int(c.EndWord), int(c.Head)
		}
		for i, c := range a.Confidences() {
			s.Chunks[i].Confidence, s.Chunks[i].HeadConfidence = c.Chunk, c.Arc
		}
	}
	if p.trees && len(a.Words) > 0 {
		s.Tree = treeOf(a)
	}
	return s
}

// manyWords is the count from which a sentence repeats itself enough to share its features.
const manyWords = 1 << 10

// copyFeatures takes words' features out of the cache file, so that a result stays
// valid whatever becomes of that.
func copyFeatures(words []Word) {
	if len(words) >= manyWords {
		copies := map[string]string{}
		for i := range words {
			copied, known := copies[words[i].Features]
			if !known {
				copied = strings.Clone(words[i].Features)
				copies[copied] = copied
			}
			words[i].Features = copied
		}
		return
	}
	size := 0
	for i := range words {
		size += len(words[i].Features)
	}
	var all strings.Builder
	all.Grow(size)
	for i := range words {
		start := all.Len()
		all.WriteString(words[i].Features)
		words[i].Features = all.String()[start:]
	}
}

func (p *Parser) setWord(w *Word, text string, from *analysis.Word) {
	w.Start, w.End, w.Unknown, w.columns = int(from.Start), int(from.End), from.Unknown, p.columns
	w.Surface, w.Features = text[from.Start:from.End], from.Features
}

func treeOf(a *analysis.Analysis) *Tree {
	open := []*Tree{{}}
	a.Walk(func(node analysis.Node) {
		tree := &Tree{
			Symbol: node.Symbol, Args: node.Args, Start: int(node.Start), Text: node.Text,
			Trace: node.Trace, Undecided: node.Undecided,
		}
		parent := open[len(open)-1]
		parent.Children = append(parent.Children, tree)
		open = append(open, tree)
	}, func(end int32) {
		open[len(open)-1].close(int(end))
		open = open[:len(open)-1]
	})
	// A hidden start symbol may leave several trees side by side.
	if top := open[0]; len(top.Children) != 1 {
		top.close(int(a.Words[len(a.Words)-1].End))
		return top
	}
	return open[0].Children[0]
}

// close sets the extent of a tree whose children are complete.
func (t *Tree) close(end int) {
	t.End = end
	for i, child := range t.Children {
		if child.Start < child.End {
			t.Start = child.Start
			for _, empty := range t.Children[:i] {
				empty.moveTo(t.Start)
			}
			break
		}
	}
	if len(t.Children) == 1 && t.Children[0].Symbol == "" && t.Children[0].Children == nil {
		t.Text, t.Children = t.Children[0].Text, nil
	}
}

// moveTo keeps an empty tree inside its parent, past any white space.
func (t *Tree) moveTo(offset int) {
	t.Start, t.End = offset, offset
	for _, child := range t.Children {
		child.moveTo(offset)
	}
}

// addConfidence sets the confidences that the parse did not, in analyses of one text, the best
// first. They come from the wide forest, but agree with the best on what they share with it.
func (p *Parser) addConfidence(
	ctx context.Context, session *analysis.Session, constraints []analysis.Constraint, sentences ...*Sentence,
) error {
	best := sentences[0]
	if !p.confidence || len(best.Chunks) == 0 {
		return nil
	}
	hasOwn := slices.ContainsFunc(best.Chunks, func(c Chunk) bool { return c.Confidence > 0 })
	if hasOwn && len(sentences) == 1 {
		return nil
	}
	bestArcs := arcsOf(best)
	marginals, err := session.Marginals(ctx, best.Text, bestArcs, constraints)
	if err != nil {
		return err
	}
	for i := 0; hasOwn && i < len(bestArcs); i++ {
		marginals.Chunks[bestArcs[i].Dependent] = best.Chunks[i].Confidence
		marginals.Arcs[bestArcs[i]] = best.Chunks[i].HeadConfidence
	}
	for _, s := range sentences {
		for i, arc := range arcsOf(s) {
			c := &s.Chunks[i]
			c.Confidence = min(marginals.Chunks[arc.Dependent], 1)
			c.HeadConfidence = min(marginals.Arcs[arc], c.Confidence)
		}
	}
	return nil
}

func arcsOf(s *Sentence) []analysis.Arc {
	arcs := make([]analysis.Arc, len(s.Chunks))
	for i, c := range s.Chunks {
		arcs[i].Dependent = analysis.Span{Start: int32(c.Start), End: int32(c.End)}
		if c.Head >= 0 {
			arcs[i].Head = analysis.Span{Start: int32(s.Chunks[c.Head].Start), End: int32(s.Chunks[c.Head].End)}
		}
	}
	return arcs
}
