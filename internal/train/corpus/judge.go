package corpus

// This file gives raw text its probabilities.

import (
	"math"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/model"
)

// Judge is a model that scores a batch of sentences, for one goroutine.
type Judge interface {
	// Gaps returns, for each word of each Path, the log odds that a bunsetsu starts there.
	Gaps(batch []*Sentence) [][]float32
	// Arcs follows Gaps, once the same sentences have Chunks. It returns the logarithm of
	// each arc's weight, or nil for a sentence with no choice of arcs.
	Arcs(batch []*Sentence) [][]float32
}

// ModelJudge returns a model as a Judge of words from lex.
func ModelJudge(m *model.Model, lex *lexicon.Lexicon) Judge { return modelJudge{m.NewJudge(lex)} }

type modelJudge struct{ judge *model.Judge }

func (m modelJudge) Gaps(batch []*Sentence) [][]float32 {
	odds := make([][]float32, len(batch))
	for i, s := range batch {
		odds[i] = m.judge.Gaps(&s.Text, &s.Path)
	}
	return odds
}

func (m modelJudge) Arcs(batch []*Sentence) [][]float32 {
	scores := make([][]float32, len(batch))
	for i, s := range batch {
		if s.HasChoiceOfArcs() {
			scores[i] = m.judge.Arcs(&s.Text, &s.Path, s.Chunks)
		}
	}
	return scores
}

// Vote is a judge, and what its scores are multiplied by.
type Vote struct {
	Judge
	Weight float32
}

// Label sets the probabilities of a batch from the sum of the votes.
func Label(batch []*Sentence, votes ...Vote) {
	for i, odds := range tally(batch, votes, Judge.Gaps) {
		s := batch[i]
		for w := int32(2); w <= s.Last(); w++ {
			odds[w] = Sigmoid(odds[w])
		}
		s.Splits, odds[1] = odds, 1
		if s.Chunks, s.Arcs = s.LikeliestChunks(), nil; len(s.Chunks) > maxChunks {
			s.Chunks = nil
		}
	}
	for i, scores := range tally(batch, votes, Judge.Arcs) {
		s := batch[i]
		if scores == nil {
			scores = make([]float32, len(s.Chunks)*len(s.Chunks))
		}
		s.Arcs = s.ArcProbabilities(scores)
	}
}

func tally(batch []*Sentence, votes []Vote, ask func(Judge, []*Sentence) [][]float32) [][]float32 {
	sums := make([][]float32, len(batch))
	for _, vote := range votes {
		for i, scores := range ask(vote.Judge, batch) {
			if sums[i] == nil && scores != nil {
				sums[i] = make([]float32, len(scores))
			}
			for j, score := range scores {
				sums[i][j] += vote.Weight * score
			}
		}
	}
	return sums
}

// Sigmoid returns the probability that has the given log odds.
func Sigmoid(odds float32) float32 { return float32(1 / (1 + math.Exp(-float64(odds)))) }

// GapLoss is the cross-entropy of some log odds against the probability of a boundary.
func GapLoss(odds, split float32) float64 {
	x := float64(odds)
	return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) - float64(split)*x
}
