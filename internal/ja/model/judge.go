package model

// This file reads a model's scores for one path of words, outside a parse. Training
// labels raw text with them.

import (
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/score"
)

// Judge gives scores as natural logarithms, for one goroutine.
type Judge struct{ scorer scorer }

// NewJudge returns a Judge of words from lex.
func (m *Model) NewJudge(lex *lexicon.Lexicon) *Judge {
	return &Judge{scorer{Model: m, features: m.Meaning.NewExtractor(lex), oneSentence: true}}
}

// Scorer returns the same scores as costs, for any lattice.
func (j *Judge) Scorer() score.Scorer { return &j.scorer }

// Gaps returns the log odds, at second look, that a bunsetsu starts at each word.
func (j *Judge) Gaps(text *chars.Text, path *lattice.Lattice) []float32 {
	j.scorer.Begin(text, path)
	odds, last := make([]float32, len(path.Words)), int32(len(path.Words)-2)
	for w := int32(2); w <= last; w++ {
		join, split := j.scorer.Boundary(w-1, w)
		moreJoin, moreSplit := j.scorer.secondLook(w-1, w, last)
		odds[w] = float32(join+moreJoin-split-moreSplit) / score.Scale
	}
	return odds
}

// Arcs returns the score of each arc, at dependent*len(chunks) + head.
func (j *Judge) Arcs(text *chars.Text, path *lattice.Lattice, chunks [][]int32) []float32 {
	n := len(chunks)
	bunsetsu := make([]score.Bunsetsu, n)
	for i, words := range chunks {
		bunsetsu[i] = score.Bunsetsu{
			Words: words, Start: path.Words[words[0]].Start, End: path.Words[words[len(words)-1]].End,
			Prev: int32(i - 1), Next: int32(i + 1), Best: true,
		}
	}
	bunsetsu[n-1].Next = score.None
	costs, scores := make([]int32, n*n), make([]float32, n*n)
	j.scorer.Begin(text, path)
	j.scorer.Arcs(bunsetsu, costs)
	for d := range n {
		for h := d + 1; h < n; h++ {
			scores[d*n+h] = -float32(costs[h*n+d]) / score.Scale
		}
	}
	return scores
}
