package train

// This file learns arcs: the network of model/arcs.go in floating point, and a
// linear model beside it. Each is a conditional random field over trees.

import (
	"context"
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/neural"
	"github.com/jparse/jparse/internal/train/vocab"
)

type arcLearner struct {
	learner
	plan     schedule
	features *feature.Extractor
	bunsetsu []feature.Bunsetsu // of the present sentence
	keys     []feature.Key

	rows, weights                       *table
	bias, projection, projectionBias    *neural.Matrix
	leftward, rightward, shapes, output *neural.Matrix
}

// eachBunsetsu starts a sentence, and visits the features of its bunsetsu.
func (l *arcLearner) eachBunsetsu(s *corpus.Sentence, visit func(i int, keys []feature.Key)) {
	l.features.Begin(&s.Text, &s.Path)
	l.bunsetsu = slices.Grow(l.bunsetsu[:0], len(s.Chunks))[:len(s.Chunks)]
	for i, words := range s.Chunks {
		l.keys = l.features.Bunsetsu(l.keys[:0], &l.bunsetsu[i], words)
		visit(i, l.keys)
	}
}

// eachArc visits the arcs among which a dependent has a choice, in order of head.
func (l *arcLearner) eachArc(visit func(d, h int, shape [3]int32, keys []feature.Key)) {
	n := len(l.bunsetsu)
	for d := range n - 2 {
		var between feature.Between
		for h := d + 1; h < n; h++ {
			dependent, head := &l.bunsetsu[d], &l.bunsetsu[h]
			l.keys = l.features.Arc(l.keys[:0], dependent, head, &between, h == n-1)
			visit(d, h, feature.Shape(dependent, head, &between, h == n-1), l.keys)
			between.Pass(dependent, head)
		}
	}
}

// needsWeights reports whether an arc's features are counted for the linear model. With
// raw text there are far too many. They only settle close choices, so those of an arc
// that the teacher is sure of, either way, are left out.
func (t *trainer) needsWeights(s *corpus.Sentence, probability float32) bool {
	const sure = 0.03
	if s.Gold == nil {
		return sure < probability && probability < 1-sure
	}
	return probability > 0 || len(t.Labelled) == 0
}

func (t *trainer) newArcTables(ctx context.Context, l *arcLearner, sentences []*corpus.Sentence) error {
	var rows, weights vocab.Counter
	for _, s := range sentences {
		if err := ctx.Err(); err != nil {
			return err
		}
		l.eachBunsetsu(s, func(_ int, keys []feature.Key) { rows.Add(keys, t.countOf(s)) })
		l.eachArc(func(d, h int, _ [3]int32, keys []feature.Key) {
			if t.needsWeights(s, s.Arcs[d*len(s.Chunks)+h]) {
				weights.Add(keys, t.countOf(s))
			}
		})
	}
	l.rows = l.newTable(model.BunsetsuRows, &rows, l.plan.rows)
	l.weights = l.newTable(model.Arcs, &weights, l.plan.weights)
	return nil
}

// encode returns the projection of each bunsetsu.
func (l *arcLearner) encode(s *corpus.Sentence) []neural.Vector {
	projected := make([]neural.Vector, len(s.Chunks))
	sparse := func(v neural.Vector) neural.Vector {
		v = l.ReLU(v)
		l.Penalize(v, l.plan.sparsity)
		return v
	}
	pass := func(to neural.Vector, at int, from neural.Vector, stateAt int, m *neural.Matrix) {
		l.AddProduct(to.Slice(at, at+model.Passed), sparse(from.Slice(stateAt, stateAt+model.StateWidth)), m)
	}
	l.eachBunsetsu(s, func(i int, keys []feature.Key) {
		hidden := l.Copy(l.bias.Vector)
		l.AddRows(hidden, l.rows.Embedding, l.rows.number(keys))
		projected[i] = l.Copy(l.projectionBias.Vector)
		l.AddProduct(projected[i], l.Dropout(sparse(hidden), l.plan.dropout), l.projection)
		if i > 0 {
			pass(projected[i], model.DependentAt, projected[i-1], model.RightwardAt, l.rightward)
		}
	})
	for i := len(projected) - 2; i >= 0; i-- {
		pass(projected[i], model.LeftwardAt, projected[i+1], model.LeftwardAt, l.leftward)
	}
	return projected
}

// scores returns those of the arcs at dependent*len(s.Chunks) + head.
func (l *arcLearner) scores(s *corpus.Sentence) []scores {
	n, projected := len(s.Chunks), l.encode(s)
	part := func(i, at int) neural.Vector { return projected[i].Slice(at, at+model.Width) }
	arcs := make([]scores, n*n)
	var lowest neural.Vector
	l.eachArc(func(d, h int, shapes [3]int32, keys []feature.Key) {
		hidden := l.Copy(part(d, model.DependentAt))
		l.Add(hidden, part(h, model.HeadAt), 1)
		if h == d+1 {
			lowest = l.Zero(model.Width)
		} else {
			lowest = l.Min(lowest, part(h-1, model.BetweenAt))
			l.Add(hidden, lowest, 1)
		}
		for _, shape := range shapes {
			l.Add(hidden, l.shapes.Row(int(shape)), 1)
		}
		l.AddDot(&arcs[d*n+h].network, l.ReLU(hidden), l.output.Vector)
		l.AddWeights(&arcs[d*n+h].linear, l.weights.Embedding, l.weights.number(keys))
	})
	return arcs
}

// setGradients sets those of the cross-entropy of the sentence's trees.
func (l *arcLearner) setGradients(s *corpus.Sentence, arcs []scores) {
	for _, term := range l.plan.terms() {
		for i, p := range s.ArcProbabilities(term.ofEach(arcs)) {
			term.addGradient(&arcs[i], p-s.Arcs[i])
		}
	}
}

func withChoiceOfArcs(sentences []*corpus.Sentence) []*corpus.Sentence {
	return slices.DeleteFunc(slices.Clone(sentences), func(s *corpus.Sentence) bool { return !s.HasChoiceOfArcs() })
}

func (t *trainer) learnArcs(ctx context.Context) error {
	l := &arcLearner{learner: t.newLearner(arcStream), plan: t.arcs, features: t.extractor()}
	learnt, w := withChoiceOfArcs(t.learnt), t.weights
	if err := t.newArcTables(ctx, l, learnt); err != nil {
		return err
	}
	l.bias = l.newMatrix(&w.BunsetsuBias, 1, model.Width, 0)
	l.projection = l.newMatrix(&w.Projection, model.Width, model.Projected, 0.12)
	l.projectionBias = l.newMatrix(&w.ProjectionBias, 1, model.Projected, 0)
	l.leftward = l.newMatrix(&w.Leftward, model.StateWidth, model.Passed, 0.08)
	l.rightward = l.newMatrix(&w.Rightward, model.StateWidth, model.Passed, 0.08)
	l.shapes = l.newMatrix(&w.Shapes, feature.Shapes, model.Width, 0.05)
	l.output = l.newMatrix(&w.ArcOutput, 1, model.Width, 0.15)
	err := t.descend(ctx, &l.learner, l.plan, learnt, func(s *corpus.Sentence) { l.setGradients(s, l.scores(s)) })
	if err != nil {
		return err
	}

	b := l.calibrate(withChoiceOfArcs(t.heldOut))
	l.weights.export(w, b.linear)
	l.rows.export(w, 1)
	w.ArcOutput = scaled(w.ArcOutput, b.network)
	return nil
}

func (l *arcLearner) calibrate(heldOut []*corpus.Sentence) blend {
	arcs := make([][]scores, len(heldOut))
	for i, s := range heldOut {
		l.Reset()
		arcs[i] = l.scores(s)
	}
	return calibrate(l.plan.likelyBlend(blend{0.7, 0.4}), func(b blend) (loss float64) {
		for i, s := range heldOut {
			loss += s.TreeLoss(b.ofEach(arcs[i]))
		}
		return loss
	})
}
