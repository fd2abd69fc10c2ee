package jparse

import (
	"slices"
	"strings"
	"unique"

	"github.com/jparse/jparse/internal/analysis"
)

// export copies an analysis out of its session into s, and returns s. It is the last step of a
// parse, and the one that writes each word's features as a string.
func (p *Parser) export(s *Sentence, a *analysis.Analysis, wanted Detail) *Sentence {
	words, chunks := reuse(s.Words, len(a.Words)), reuse(s.Chunks, len(a.Chunks))
	*s = Sentence{Text: a.Text, Cost: a.Cost, Words: words, Chunks: chunks, Detail: wanted}
	p.setWords(words, a.Text, a.Words)
	if p.mapped {
		copyFeatures(words)
	}
	for i, from := range a.Chunks {
		start, end := words[from.FirstWord].Start, words[from.EndWord-1].End
		chunks[i] = Chunk{
			Surface: a.Text[start:end], Start: start, End: end,
			FirstWord: int(from.FirstWord), EndWord: int(from.EndWord), Head: int(from.Head),
		}
	}
	for _, span := range a.Skipped {
		s.Skipped = append(s.Skipped, Span{a.Text[span.Start:span.End], int(span.Start), int(span.End)})
	}
	for i, c := range a.Confidences() {
		chunks[i].Confidence, chunks[i].HeadConfidence = c.Chunk, c.Arc
	}
	for i, r := range a.Relations {
		chunks[i].Label, chunks[i].Role, chunks[i].Gap = r.Label, r.Role, r.Gap
	}
	for i, read := range a.Phrases {
		chunks[i].Term, chunks[i].Particle, chunks[i].Negated = read.Term, read.Particle, read.Negated
	}
	if wanted.Has(DetailEntities) && p.analyzer.Finds().Has(DetailEntities) {
		s.Entities = make([]Entity, len(a.Entities))
		for i, e := range a.Entities {
			s.Entities[i] = Entity{
				Surface: a.Text[e.Start:e.End], Start: int(e.Start), End: int(e.End), Type: e.Type,
				Value: e.Value, Confidence: float64(e.Confidence),
			}
		}
	}
	if (wanted & p.analyzer.Finds()).Has(DetailFacts) {
		s.Facts = factsOf(a)
	}
	if (p.hasTrees || wanted.Has(DetailTree)) && len(words) > 0 && a.Result != nil {
		s.Tree = treeOf(a)
	}
	return s
}

// reuse returns so many values, which may be old ones, or nil for none.
func reuse[T Word | Chunk](used []T, length int) []T {
	switch {
	case length == 0:
		return nil
	case length > cap(used):
		return make([]T, length)
	}
	return used[:length]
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

func (p *Parser) setWords(words []Word, text string, found []analysis.Word) {
	lex, hasTerms := p.analyzer.Lexicon, p.analyzer.Normal != nil || p.analyzer.Parts != nil
	for i := range found {
		w, from := &words[i], &found[i]
		w.Start, w.End, w.Unknown, w.columns = int(from.Start), int(from.End), from.Unknown, p.columns
		w.Surface, w.Features, w.terms = text[from.Start:from.End], from.Features(lex), unique.Handle[terms]{}
		if hasTerms || from.Normal != "" {
			p.setTerms(w, text, from)
		}
	}
}

func (p *Parser) setTerms(w *Word, text string, from *analysis.Word) {
	t := terms{normal: from.Normal}
	if p.analyzer.Normal != nil {
		if t.normal = p.analyzer.Normal(text, from); t.normal == w.Normal() {
			t.normal = ""
		}
	}
	if p.analyzer.Parts != nil {
		found := p.analyzer.Parts(text, from)
		parts := make([]Word, len(found))
		p.setWords(parts, text, found)
		for _, part := range slices.Backward(parts) {
			part.Start, part.End = part.Start-w.Start, part.End-w.Start
			t.parts = unique.Make(partList{part, t.parts})
		}
	}
	if t != (terms{}) {
		w.terms = unique.Make(t)
	}
}
