package train

// This file is the loop that every learner runs, and the calibration after it.

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/jparse/jparse/internal/ja/train/neural"
)

// schedule is how long and how fast a learner learns.
type schedule struct {
	share      float64 // of the time that all training takes
	epochs     int
	batch      int     // examples between two steps of the matrices
	matrixRate float32 // of AdamW
	rowRate    float32 // of AdaGrad, for embeddings
	weightRate float32 // of AdaGrad, for plain weights
	shrink     float32 // what is left of the embeddings after each epoch
}

// learner holds the parameters that are learnt together.
type learner struct {
	neural.Tape
	random        *rand.Rand
	matrices      []*neural.Matrix
	rows, weights []*neural.Embedding
}

func (l *learner) newMatrix(rows, width int, deviation float64) *neural.Matrix {
	l.matrices = append(l.matrices, neural.NewMatrix(rows, width, deviation, l.random))
	return l.matrices[len(l.matrices)-1]
}

func (l *learner) newRows(keep []float32, width int) *neural.Embedding {
	const deviation = 0.02
	l.rows = append(l.rows, neural.NewEmbedding(keep, width, deviation, l.random))
	return l.rows[len(l.rows)-1]
}

func (l *learner) newWeights(keep []float32) *neural.Embedding {
	l.weights = append(l.weights, neural.NewEmbedding(keep, 1, 0, l.random))
	return l.weights[len(l.weights)-1]
}

// descend passes over n examples in random order, at rates that fall to zero.
// For each, step computes on the tape and sets the gradients of its outputs.
func (t *trainer) descend(ctx context.Context, l *learner, plan schedule, n int, step func(example int)) error {
	const (
		weightDecay  = 0.05
		fewestSteps  = 500 // a small treebank gets more epochs,
		mostRepeated = 5   // up to this many times more
	)
	repeats := min(mostRepeated, 1+fewestSteps*plan.batch/max(n*plan.epochs, 1))
	epochs := plan.epochs * repeats
	l.Noise = l.random
	defer func() { l.Noise = nil }()
	for epoch := range epochs {
		order := l.random.Perm(n)
		for from := 0; from < n; from += plan.batch {
			if err := ctx.Err(); err != nil {
				return err
			}
			pace := min(1, 1.5*(1-float32(epoch*n+from)/float32(epochs*n)))
			for _, e := range l.rows {
				e.Rate = pace * plan.rowRate
			}
			for _, e := range l.weights {
				e.Rate = pace * plan.weightRate
			}
			for _, example := range order[from:min(n, from+plan.batch)] {
				l.Reset()
				step(example)
				l.Backward()
			}
			for _, m := range l.matrices {
				m.Step(pace*plan.matrixRate, weightDecay)
			}
		}
		if epoch%repeats == 0 && epoch < epochs-1 {
			for _, e := range l.rows {
				e.Shrink(plan.shrink)
			}
		}
		t.advance(plan.share / float64(epochs))
	}
	return nil
}

// blend is how much a network's score and a linear model's count in their sum.
type blend struct{ network, linear float32 }

func (b blend) of(network, linear float32) float32 { return b.network*network + b.linear*linear }

// calibrate returns the blend with the least loss, which must be convex in it.
// Where the loss is flat, as it is with no sentences held out, start stands.
func calibrate(start blend, loss func(blend) float64) blend {
	best, least := start, loss(start)
	for step := float32(0.16); step > 0.01; {
		from := best
		for _, b := range []blend{
			{from.network + step, from.linear}, {from.network - step, from.linear},
			{from.network, from.linear + step}, {from.network, from.linear - step},
		} {
			if min(b.network, b.linear) < 0 || max(b.network, b.linear) > 2 {
				continue
			}
			if l := loss(b); l < least {
				best, least = b, l
			}
		}
		if best == from {
			step /= 2
		}
	}
	return best
}

func sigmoid(x float32) float32 { return float32(1 / (1 + math.Exp(-float64(x)))) }

// logAdd returns ln(e^a + e^b).
func logAdd(a, b float64) float64 {
	if math.IsInf(a, -1) {
		return b
	}
	return max(a, b) + math.Log1p(math.Exp(-math.Abs(a-b)))
}
