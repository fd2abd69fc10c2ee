package train

// This file fits a log-linear model to lattices by AdaGrad. The objective is a
// soft ramp loss: paths that score well despite few errors are raised, and paths
// that score well with many are lowered. So the gold path need not be in the
// lattice. A step takes time linear in the lattice's features.

import (
	"math"
	"math/rand/v2"
)

// term is a real-valued feature.
type term struct {
	index int32
	value float32
}

// factor is the end of one node's or link's features in an example's lists.
type factor struct{ ids, terms int32 }

// example is a lattice. Its nodes are in order, from the first of every path to the last.
type example struct {
	errors []float32 // of each node
	links  []link    // in order of from
	// factors holds those of the nodes, and then those of the links.
	factors []factor
	ids     []int32 // binary features
	terms   []term
	// base is a fixed score of each node, if not nil.
	base []float32
}

type link struct{ from, to int32 }

// endFactor closes the features that have been appended since the last call.
func (e *example) endFactor() {
	e.factors = append(e.factors, factor{int32(len(e.ids)), int32(len(e.terms))})
}

func (e *example) features(i int) ([]int32, []term) {
	var from factor
	if i > 0 {
		from = e.factors[i-1]
	}
	return e.ids[from.ids:e.factors[i].ids], e.terms[from.terms:e.factors[i].terms]
}

// parameter is a weight, in nats, and the sum of its squared gradients.
type parameter struct{ weight, squares float32 }

func (p *parameter) step(gradient, rate float32) {
	p.squares += gradient * gradient
	p.weight += rate * gradient / float32(math.Sqrt(float64(p.squares+damping)))
}

// damping keeps a feature's first steps in proportion to its gradient.
const damping = 1

// schedule says how to fit.
type schedule struct {
	epochs                int
	denseRate, sparseRate float32
	// margin is added to a path for each error when finding what to lower, and
	// penalty is taken from it when finding what to raise.
	margin, penalty float64
}

// crf is the weights of the real-valued and the binary features.
type crf struct {
	dense, sparse []parameter

	scores, best, forward, backward, shares []float64
	raised, lowered                         []float64
	gradient                                []float32
}

func (c *crf) score(ids []int32, terms []term) (score float32) {
	for _, id := range ids {
		score += c.sparse[id].weight
	}
	for _, t := range terms {
		score += c.dense[t.index].weight * t.value
	}
	return score
}

// fit makes passes over the examples, in an order that is the same every time.
// The dense weights end as their mean over the last pass.
func (c *crf) fit(examples []*example, s schedule) {
	random := rand.New(rand.NewPCG(1, uint64(len(examples))))
	sums := make([]float64, len(c.dense))
	for range s.epochs {
		clear(sums)
		for _, i := range random.Perm(len(examples)) {
			c.learn(examples[i], s)
			for j, p := range c.dense {
				sums[j] += float64(p.weight)
			}
		}
	}
	for j := range c.dense {
		if len(examples) > 0 {
			c.dense[j].weight = float32(sums[j] / float64(len(examples)))
		}
	}
}

func (c *crf) learn(e *example, s schedule) {
	const negligible = 0.005
	c.scoreFactors(e)
	c.raised, c.lowered = c.marginals(e, -s.penalty, c.raised), c.marginals(e, s.margin, c.lowered)
	c.gradient = zeroed(c.gradient, len(c.dense))
	for i := range e.factors {
		g := float32(c.raised[i] - c.lowered[i])
		ids, terms := e.features(i)
		for _, t := range terms {
			c.gradient[t.index] += g * t.value
		}
		if s.sparseRate > 0 && (g > negligible || g < -negligible) {
			for _, id := range ids {
				c.sparse[id].step(g, s.sparseRate)
			}
		}
	}
	for i, g := range c.gradient {
		if g != 0 {
			c.dense[i].step(g, s.denseRate)
		}
	}
}

func (c *crf) scoreFactors(e *example) {
	c.scores = zeroed(c.scores, len(e.factors))
	for i := range e.factors {
		c.scores[i] = float64(c.score(e.features(i)))
	}
	for i, base := range e.base {
		c.scores[i] += float64(base)
	}
}

// marginals returns the probability of each factor, when each error adds
// perError to a path's score. Sums are relative to the best path to each node,
// so that they stay in range.
func (c *crf) marginals(e *example, perError float64, p []float64) []float64 {
	nodes := len(e.errors)
	c.best, c.forward, c.backward = zeroed(c.best, nodes), zeroed(c.forward, nodes), zeroed(c.backward, nodes)
	c.shares, p = zeroed(c.shares, len(e.links)), zeroed(p, len(e.factors))
	for i := 1; i < nodes; i++ {
		c.best[i] = math.Inf(-1)
	}
	for i, l := range e.links {
		c.shares[i] = c.best[l.from] + c.scores[nodes+i] + c.scores[l.to] + perError*float64(e.errors[l.to])
		c.best[l.to] = max(c.best[l.to], c.shares[i])
	}
	c.forward[0] = 1
	for i, l := range e.links {
		c.shares[i] = math.Exp(c.shares[i] - c.best[l.to])
		c.forward[l.to] += c.forward[l.from] * c.shares[i]
	}
	c.backward[nodes-1] = 1 / c.forward[nodes-1]
	for i := len(e.links) - 1; i >= 0; i-- {
		l := e.links[i]
		onward := c.shares[i] * c.backward[l.to]
		c.backward[l.from] += onward
		p[nodes+i] = c.forward[l.from] * onward
		p[l.to] += p[nodes+i]
	}
	return p
}

// zeroed returns n zeros, in the memory of s if that is enough.
func zeroed[T any](s []T, n int) []T { return append(s[:0], make([]T, n)...) }
