package train

// This file learns corrections to the dictionary's word costs, with the words
// latent. It raises the probability of the treebank's bunsetsu summed over all
// paths of words: a path counts for nothing if a word runs across a boundary,
// and otherwise by how likely the first look finds those bunsetsu on it.

import (
	"context"
	"math"

	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/neural"
	"github.com/jparse/jparse/internal/train/vocab"
)

// learnLinks needs the first look to be in the weights already.
func (t *trainer) learnLinks(ctx context.Context) error {
	if t.From != nil {
		return nil // a few sentences should not change the words
	}
	first := model.Weights{Edition: t.weights.Edition}
	for _, part := range []model.Part{model.Pairs, model.Near} {
		first.Features[part] = t.weights.Features[part]
	}
	firstLook, err := model.Load("the first look", first.Encode())
	if err != nil {
		return err
	}
	scorer, x := firstLook.NewJudge(t.lexicon).Scorer(), t.extractor()
	var learnt []*corpus.Sentence
	var counted vocab.Counter
	var keys []feature.Key
	fits := map[*corpus.Sentence][]float64{}
	for _, s := range t.gold {
		words, fit := &s.Gold.Rivals, fitOfLinks(s, scorer)
		if len(fit) < len(words.Words) || linkMarginals(words, fit) == nil {
			continue // there is no choice, or no right one
		}
		x.Begin(&s.Text, words)
		for _, link := range words.Links {
			keys = x.Link(keys[:0], link.From, link.To)
			counted.Add(keys, 1)
		}
		learnt, fits[s] = append(learnt, s), fit
	}

	l := t.newLearner(linkStream)
	weights := l.newTable(model.Links, &counted, t.links.weights)
	err = t.descend(ctx, &l, t.links, learnt, func(s *corpus.Sentence) {
		words, fit := &s.Gold.Rivals, fits[s]
		corrections := make([]neural.Scalar, len(fit))
		free, fitted := make([]float64, len(fit)), make([]float64, len(fit))
		x.Begin(&s.Text, words)
		for j, link := range words.Links {
			keys = x.Link(keys[:0], link.From, link.To)
			l.AddWeights(&corrections[j], weights.Embedding, weights.number(keys))
			free[j] = float64(corrections[j].Value) - float64(link.Cost)/score.Scale
			fitted[j] = free[j] + fit[j]
		}
		expected, wanted := linkMarginals(words, free), linkMarginals(words, fitted)
		for j := range corrections {
			corrections[j].Gradient = float32(expected[j] - wanted[j])
		}
	})
	weights.export(t.weights, 1)
	return err
}

// fitOfLinks returns, for each link, the log probability of what the treebank says there.
func fitOfLinks(s *corpus.Sentence, scorer score.Scorer) []float64 {
	scorer.Begin(&s.Text, &s.Gold.Rivals)
	fit := make([]float64, len(s.Gold.Rivals.Links))
	for i, link := range s.Gold.Rivals.Links {
		right := s.Gold.Rivals.Words[link.To]
		switch {
		case s.Gold.Straddles(right):
			fit[i] = math.Inf(-1)
		case link.From > 0 && right.Start < right.End:
			cost, split := scorer.Boundary(link.From, link.To)
			if s.Gold.Starts[right.Start] {
				cost = split
			}
			fit[i] = -float64(cost) / score.Scale
		}
	}
	return fit
}

// linkMarginals returns the probability of each link, given the logarithms of
// their weights, by the forward-backward algorithm. It is nil if no path has any.
func linkMarginals(words *lattice.Lattice, weights []float64) []float64 {
	n := len(words.Words)
	forward, backward := make([]float64, n), make([]float64, n)
	for i := range n - 1 {
		forward[i+1], backward[i] = math.Inf(-1), math.Inf(-1)
	}
	for i, link := range words.Links {
		forward[link.To] = logAdd(forward[link.To], forward[link.From]+weights[i])
	}
	total := forward[n-1]
	if math.IsInf(total, -1) {
		return nil
	}
	marginals := make([]float64, len(weights))
	for i := len(weights) - 1; i >= 0; i-- {
		link := words.Links[i]
		backward[link.From] = logAdd(backward[link.From], weights[i]+backward[link.To])
		marginals[i] = math.Exp(forward[link.From] + weights[i] + backward[link.To] - total)
	}
	return marginals
}

// logAdd returns ln(e^a + e^b).
func logAdd(a, b float64) float64 {
	if math.IsInf(a, -1) {
		return b
	}
	return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b)))
}
