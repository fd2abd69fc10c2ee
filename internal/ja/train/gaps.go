package train

// This file learns where bunsetsu start. Most gaps between words are settled by
// counting their pair of tags. For the rest, logistic regression on near
// features takes a first look; the second adds a network with one hidden layer
// to a regression on wide features.

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/ja/train/neural"
)

var (
	nearSchedule = schedule{share: 0.02, epochs: 6, batch: 64, weightRate: 0.3}
	wideSchedule = schedule{
		share: 0.25, epochs: 14, batch: 64, matrixRate: 0.003, rowRate: 0.05, weightRate: 0.3, shrink: 0.9,
	}

	nearDropout   = dropout{keep: 0.8}
	wideDropout   = dropout{keep: 0.5}
	gapRowDropout = dropout{keep: 0.45, half: 4}
)

// gap is a place between two words, with what the treebank says of it.
type gap struct {
	left, right, last int32 // last ends the sentence
	splits            bool
}

// eachGap visits the gaps on the dictionary's best path and, where that runs
// across a boundary, those beside the words that mend it.
func eachGap(x *feature.Extractor, sentences []*sentence, visit func(gap)) {
	for _, s := range sentences {
		seen := map[[3]int32]bool{}
		for _, words := range []*lattice.Lattice{&s.rivals, &s.forced} {
			x.Begin(&s.text, words)
			path := bestPath(words)
			for i := 1; i < len(path); i++ {
				left, right := words.Words[path[i-1]], words.Words[path[i]]
				if place := [3]int32{left.Start, right.Start, right.End}; !seen[place] {
					seen[place] = true
					visit(gap{path[i-1], path[i], path[len(path)-1], s.starts[right.Start]})
				}
			}
		}
	}
}

// settlePairs returns the log odds of a boundary for each pair that nearly
// always goes one way.
func settlePairs(x *feature.Extractor, sentences []*sentence) map[feature.Key]float32 {
	const prior, odds = 0.3, 300
	type tally struct{ splits, joins float64 }
	tallies := map[feature.Key]tally{}
	eachGap(x, sentences, func(g gap) {
		key := x.Pair(g.left, g.right)
		t := tallies[key]
		t.splits += float64(label(g.splits))
		t.joins += float64(label(!g.splits))
		tallies[key] = t
	})
	settled := map[feature.Key]float32{}
	for key, t := range tallies {
		if logOdds := math.Log((t.splits + prior) / (t.joins + prior)); math.Abs(logOdds) > math.Log(odds) {
			settled[key] = float32(logOdds)
		}
	}
	return settled
}

func label(b bool) float32 {
	if b {
		return 1
	}
	return 0
}

// logLoss is the negative log probability of an outcome, given its log odds.
func logLoss(odds float32, splits bool) float64 {
	if splits {
		odds = -odds
	}
	return logAdd(0, float64(odds))
}

// ambiguousGap is a gap that its pair does not settle.
type ambiguousGap struct {
	near, wide, rows []int32
	splits           bool
}

type gapLearner struct {
	*trainer
	features         *feature.Extractor
	settled          map[feature.Key]float32
	near, wide, rows *vocabulary
}

func (g *gapLearner) ambiguous(sentences []*sentence) []ambiguousGap {
	var ambiguous []ambiguousGap
	var near, wide, rows []feature.Key
	eachGap(g.features, sentences, func(at gap) {
		if _, ok := g.settled[g.features.Pair(at.left, at.right)]; !ok {
			near = g.features.Near(near[:0], at.left, at.right)
			rows, wide = g.features.Wide(rows[:0], wide[:0], at.left, at.right, at.last)
			ambiguous = append(ambiguous, ambiguousGap{
				g.near.number(near), g.wide.number(wide), g.rows.number(rows), at.splits,
			})
		}
	})
	return ambiguous
}

func (t *trainer) learnGaps(ctx context.Context, w *model.Weights) error {
	g := gapLearner{
		trainer: t, features: t.extractor(), near: newVocabulary(), wide: newVocabulary(), rows: newVocabulary(),
	}
	g.settled = settlePairs(g.features, t.learnt)
	for _, key := range slices.SortedFunc(maps.Keys(g.settled), cmp.Compare) {
		w.Pairs = append(w.Pairs, model.Feature{Key: key, Weights: []float32{g.settled[key]}})
	}
	learnt := g.ambiguous(t.learnt)
	g.near.closed, g.wide.closed, g.rows.closed = true, true, true
	heldOut := g.ambiguous(t.heldOut)
	if err := g.learnFirstLook(ctx, w, learnt, heldOut); err != nil {
		return err
	}
	return g.learnSecondLook(ctx, w, learnt, heldOut)
}

// gapScores gives the log odds of a boundary by a network and a linear model.
type gapScores func(ambiguousGap) (network, linear *neural.Scalar)

func (g *gapLearner) learnFirstLook(ctx context.Context, w *model.Weights, learnt, heldOut []ambiguousGap) error {
	l := &learner{random: g.random(firstLookStream)}
	weights := l.newWeights(g.near.keep(nearDropout, mostWeights))
	scores := func(d ambiguousGap) (network, linear *neural.Scalar) {
		network, linear = new(neural.Scalar), new(neural.Scalar)
		l.AddWeights(linear, weights, d.near)
		return network, linear
	}
	err := g.descend(ctx, l, nearSchedule, len(learnt), func(i int) {
		_, linear := scores(learnt[i])
		linear.Gradient = sigmoid(linear.Value) - label(learnt[i].splits)
	})
	if err != nil {
		return err
	}
	w.Near = g.near.export(weights, calibrateGaps(l, blend{0, 1}, scores, heldOut).linear)
	return nil
}

func (g *gapLearner) learnSecondLook(ctx context.Context, w *model.Weights, learnt, heldOut []ambiguousGap) error {
	l := &learner{random: g.random(secondLookStream)}
	weights := l.newWeights(g.wide.keep(wideDropout, mostWeights))
	rows := l.newRows(g.rows.keep(gapRowDropout, model.MaxRows), model.Width)
	bias, output := l.newMatrix(1, model.Width, 0), l.newMatrix(1, model.Width, 0.2)
	scores := func(d ambiguousGap) (network, linear *neural.Scalar) {
		network, linear = new(neural.Scalar), new(neural.Scalar)
		hidden := l.Copy(bias.Vector)
		l.AddRows(hidden, rows, d.rows)
		l.AddDot(network, l.ReLU(hidden), output.Vector)
		l.AddWeights(linear, weights, d.wide)
		return network, linear
	}
	err := g.descend(ctx, l, wideSchedule, len(learnt), func(i int) {
		// Each half must also stand alone, which keeps their mistakes apart.
		network, linear := scores(learnt[i])
		together := sigmoid(network.Value + linear.Value)
		network.Gradient = (sigmoid(network.Value)+together)/2 - label(learnt[i].splits)
		linear.Gradient = (sigmoid(linear.Value)+together)/2 - label(learnt[i].splits)
	})
	if err != nil {
		return err
	}
	b := calibrateGaps(l, blend{0.55, 0.55}, scores, heldOut)
	w.Wide, w.GapRows = g.wide.export(weights, b.linear), g.rows.export(rows, 1)
	w.GapBias, w.GapOutput = bias.Value, scaled(output.Value, b.network)
	return nil
}

func calibrateGaps(l *learner, start blend, scores gapScores, heldOut []ambiguousGap) blend {
	values := make([][2]float32, len(heldOut))
	for i, d := range heldOut {
		l.Reset()
		network, linear := scores(d)
		values[i] = [2]float32{network.Value, linear.Value}
	}
	return calibrate(start, func(b blend) (loss float64) {
		for i, v := range values {
			loss += logLoss(b.of(v[0], v[1]), heldOut[i].splits)
		}
		return loss
	})
}
