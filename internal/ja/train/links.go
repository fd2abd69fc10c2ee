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
	"github.com/jparse/jparse/internal/ja/train/neural"
)

var (
	linkSchedule = schedule{share: 0.03, epochs: 3, batch: 64, weightRate: 0.3}
	linkDropout  = dropout{keep: 1}
)

// linkExample has an element for each link of a lattice.
type linkExample struct {
	words    *lattice.Lattice
	features [][]int32
	fit      []float64 // the log probability of what the treebank says there
}

// learnLinks needs the first look to be in w already.
func (t *trainer) learnLinks(ctx context.Context, w *model.Weights) error {
	firstLook, err := model.Load("the first look", (&model.Weights{Pairs: w.Pairs, Near: w.Near}).Encode())
	if err != nil {
		return err
	}
	scorer, x, links := firstLook.NewScorer(t.lexicon), t.extractor(), newVocabulary()
	var examples []linkExample
	var keys []feature.Key
	for _, s := range t.learnt {
		e := linkExample{words: &s.rivals, fit: s.fit(scorer)}
		if len(e.fit) < len(s.rivals.Words) || linkMarginals(e.words, e.fit) == nil {
			continue // there is no choice, or no right one
		}
		x.Begin(&s.text, e.words)
		for _, link := range e.words.Links {
			keys = x.Link(keys[:0], link.From, link.To)
			e.features = append(e.features, links.number(keys))
		}
		examples = append(examples, e)
	}

	l := &learner{random: t.random(linkStream)}
	weights := l.newWeights(links.keep(linkDropout, mostWeights))
	err = t.descend(ctx, l, linkSchedule, len(examples), func(i int) {
		e := examples[i]
		corrections := make([]neural.Scalar, len(e.fit))
		free, fitted := make([]float64, len(e.fit)), make([]float64, len(e.fit))
		for j, link := range e.words.Links {
			l.AddWeights(&corrections[j], weights, e.features[j])
			free[j] = float64(corrections[j].Value) - float64(link.Cost)/score.Scale
			fitted[j] = free[j] + e.fit[j]
		}
		expected, wanted := linkMarginals(e.words, free), linkMarginals(e.words, fitted)
		for j := range corrections {
			corrections[j].Gradient = float32(expected[j] - wanted[j])
		}
	})
	w.Links = links.export(weights, 1)
	return err
}

func (s *sentence) fit(scorer score.Scorer) []float64 {
	scorer.Begin(&s.text, &s.rivals)
	fit := make([]float64, len(s.rivals.Links))
	for i, link := range s.rivals.Links {
		right := s.rivals.Words[link.To]
		switch {
		case s.straddles(right):
			fit[i] = math.Inf(-1)
		case link.From > 0 && right.Start < right.End:
			cost, split := scorer.Boundary(link.From, link.To)
			if s.starts[right.Start] {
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
