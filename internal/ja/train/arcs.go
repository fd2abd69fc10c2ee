package train

// This file learns arcs: the network of model/arcs.go in floating point, and a
// linear model beside it. Each is a conditional random field over trees.

import (
	"context"
	"math"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/ja/train/neural"
)

var (
	arcSchedule = schedule{
		share: 0.7, epochs: 15, batch: 16, matrixRate: 0.003, rowRate: 0.025, weightRate: 0.1, shrink: 0.95,
	}

	bunsetsuDropout = dropout{keep: 0.5, half: 5}
	arcDropout      = dropout{keep: 0.55}
)

// tree is a sentence's bunsetsu and all the arcs that could join them.
type tree struct {
	rows    [][]int32 // for each bunsetsu
	arcs    []arc     // at dependent*len(rows) + head
	heads   []int
	crosses bool
}

type arc struct {
	shape   [3]int32
	weights []int32
}

func newTrees(x *feature.Extractor, sentences []*sentence, rows, weights *vocabulary) []tree {
	var trees []tree
	var keys []feature.Key
	for _, s := range sentences {
		n := len(s.chunks)
		if n < 3 {
			continue // there is only one tree
		}
		x.Begin(&s.text, &s.forced)
		t := tree{arcs: make([]arc, n*n), heads: s.heads, crosses: crosses(s.heads)}
		bunsetsu := make([]feature.Bunsetsu, n)
		for i, words := range s.chunks {
			keys = x.Bunsetsu(keys[:0], &bunsetsu[i], words)
			t.rows = append(t.rows, rows.number(keys))
		}
		for d := range n {
			var between feature.Between
			for h := d + 1; h < n; h++ {
				keys = feature.Arc(keys[:0], &bunsetsu[d], &bunsetsu[h], &between, h == n-1)
				t.arcs[d*n+h] = arc{feature.Shape(&bunsetsu[d], &bunsetsu[h], &between, h == n-1), weights.number(keys)}
				between.Pass(&bunsetsu[d], &bunsetsu[h])
			}
		}
		trees = append(trees, t)
	}
	return trees
}

// probabilities returns that of each arc. Where the treebank's arcs cross, each
// dependent is left to choose alone.
func (t *tree) probabilities(scores []float32) []float64 {
	shares := softmax(scores, len(t.rows))
	if t.crosses {
		return shares
	}
	return arcMarginals(shares, len(t.rows))
}

// setGradients sets those of the tree's negative log probability.
func (t *tree) setGradients(scores []neural.Scalar) {
	values := make([]float32, len(scores))
	for i, s := range scores {
		values[i] = s.Value
	}
	for i, p := range t.probabilities(values) {
		scores[i].Gradient = float32(p)
	}
	for d, h := range t.heads {
		scores[d*len(t.rows)+h].Gradient--
	}
}

type arcLearner struct {
	learner
	rows, weights *neural.Embedding

	bias, projection, projectionBias    *neural.Matrix
	leftward, rightward, shapes, output *neural.Matrix
}

// encode returns the projection of each bunsetsu.
func (l *arcLearner) encode(t *tree) []neural.Vector {
	projected := make([]neural.Vector, len(t.rows))
	pass := func(to neural.Vector, at int, from neural.Vector, stateAt int, m *neural.Matrix) {
		l.AddProduct(to.Slice(at, at+model.Passed), l.ReLU(from.Slice(stateAt, stateAt+model.StateWidth)), m)
	}
	for i, rows := range t.rows {
		hidden := l.Copy(l.bias.Vector)
		l.AddRows(hidden, l.rows, rows)
		projected[i] = l.Copy(l.projectionBias.Vector)
		l.AddProduct(projected[i], l.Dropout(l.ReLU(hidden), 0.25), l.projection)
		if i > 0 {
			pass(projected[i], model.DependentAt, projected[i-1], model.RightwardAt, l.rightward)
		}
	}
	for i := len(projected) - 2; i >= 0; i-- {
		pass(projected[i], model.LeftwardAt, projected[i+1], model.LeftwardAt, l.leftward)
	}
	return projected
}

func (l *arcLearner) scores(t *tree) (network, linear []neural.Scalar) {
	n, projected := len(t.rows), l.encode(t)
	part := func(i, at int) neural.Vector { return projected[i].Slice(at, at+model.Width) }
	network, linear = make([]neural.Scalar, n*n), make([]neural.Scalar, n*n)
	for d := range n - 2 { // the last dependent has no choice
		lowest := l.Zero(model.Width)
		for h := d + 1; h < n; h++ {
			hidden := l.Copy(part(d, model.DependentAt))
			l.Add(hidden, part(h, model.HeadAt), 1)
			if h > d+1 {
				lowest = l.Min(lowest, part(h-1, model.BetweenAt))
				l.Add(hidden, lowest, 1)
			}
			for _, shape := range t.arcs[d*n+h].shape {
				l.Add(hidden, l.shapes.Row(int(shape)), 1)
			}
			l.AddDot(&network[d*n+h], l.ReLU(hidden), l.output.Vector)
			l.AddWeights(&linear[d*n+h], l.weights, t.arcs[d*n+h].weights)
		}
	}
	return network, linear
}

func (t *trainer) learnArcs(ctx context.Context, w *model.Weights) error {
	x, rows, weights := t.extractor(), newVocabulary(), newVocabulary()
	learnt := newTrees(x, t.learnt, rows, weights)

	l := &arcLearner{learner: learner{random: t.random(arcStream)}}
	l.rows = l.newRows(rows.keep(bunsetsuDropout, model.MaxRows), model.Width)
	l.weights = l.newWeights(weights.keep(arcDropout, mostWeights))
	l.bias, l.projectionBias = l.newMatrix(1, model.Width, 0), l.newMatrix(1, model.Projected, 0)
	l.projection = l.newMatrix(model.Width, model.Projected, 0.12)
	l.leftward, l.rightward = l.newMatrix(model.StateWidth, model.Passed,
		0.08), l.newMatrix(model.StateWidth, model.Passed, 0.08)
	l.shapes, l.output = l.newMatrix(feature.Shapes, model.Width, 0.05), l.newMatrix(1, model.Width, 0.15)
	err := t.descend(ctx, &l.learner, arcSchedule, len(learnt), func(i int) {
		network, linear := l.scores(&learnt[i])
		learnt[i].setGradients(network)
		learnt[i].setGradients(linear)
	})
	if err != nil {
		return err
	}

	b := l.calibrate(newTrees(x, t.heldOut, rows, weights))
	w.Arcs, w.BunsetsuRows = weights.export(l.weights, b.linear), rows.export(l.rows, 1)
	w.BunsetsuBias, w.Projection, w.ProjectionBias = l.bias.Value, l.projection.Value, l.projectionBias.Value
	w.Leftward, w.Rightward, w.Shapes = l.leftward.Value, l.rightward.Value, l.shapes.Value
	w.ArcOutput = scaled(l.output.Value, b.network)
	return nil
}

func (l *arcLearner) calibrate(heldOut []tree) blend {
	network, linear := make([][]neural.Scalar, len(heldOut)), make([][]neural.Scalar, len(heldOut))
	for i := range heldOut {
		l.Reset()
		network[i], linear[i] = l.scores(&heldOut[i])
	}
	return calibrate(blend{0.7, 0.4}, func(b blend) (loss float64) {
		for i, t := range heldOut {
			scores := make([]float32, len(t.arcs))
			for arc := range scores {
				scores[arc] = b.of(network[i][arc].Value, linear[i][arc].Value)
			}
			p := t.probabilities(scores)
			for d, h := range t.heads {
				loss -= math.Log(p[d*len(t.rows)+h] + math.SmallestNonzeroFloat32)
			}
		}
		return loss
	})
}
