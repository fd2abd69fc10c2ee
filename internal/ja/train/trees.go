package train

// This file sums over the head-final trees of n bunsetsu, in time n³. It gives
// the loss that arcs are learnt by. Arcs are indexed dependent*n + head.

import (
	"math"
	"slices"
)

// softmax returns each arc's share among those from its dependent.
func softmax(scores []float32, n int) []float64 {
	const lowest = -30 // keeps a product of a hundred shares from vanishing
	shares := make([]float64, n*n)
	for d := range n - 1 {
		from, to := d*n+d+1, (d+1)*n
		top, total := slices.Max(scores[from:to]), 0.0
		for arc := from; arc < to; arc++ {
			shares[arc] = math.Exp(float64(max(lowest, scores[arc]-top)))
			total += shares[arc]
		}
		for arc := from; arc < to; arc++ {
			shares[arc] /= total
		}
	}
	return shares
}

// arcMarginals returns the probability of each arc when a tree weighs the
// product of its arcs' weights, by the inside-outside algorithm. The phrase from
// i to j is made of one from i to k, which depends on j, and one from k+1 to j.
func arcMarginals(weights []float64, n int) []float64 {
	inside, outside, marginals := make([]float64, n*n), make([]float64, n*n), make([]float64, n*n)
	for i := n - 1; i >= 0; i-- {
		inside[i*n+i] = 1
		for j := i + 1; j < n; j++ {
			for k := i; k < j; k++ {
				inside[i*n+j] += inside[i*n+k] * inside[(k+1)*n+j] * weights[k*n+j]
			}
		}
	}
	if inside[n-1] < 1e-200 {
		return weights // the arcs that have weight all cross
	}
	outside[n-1] = 1 / inside[n-1]
	for i := range n {
		for j := n - 1; j > i; j-- {
			for k := i; k < j; k++ {
				around, left, right := outside[i*n+j]*weights[k*n+j], inside[i*n+k], inside[(k+1)*n+j]
				outside[i*n+k] += around * right
				outside[(k+1)*n+j] += around * left
				marginals[k*n+j] += around * left * right
			}
		}
	}
	return marginals
}

// crosses reports whether any two arcs cross. The last bunsetsu has no head.
func crosses(heads []int) bool {
	for d, head := range heads {
		if slices.ContainsFunc(heads[d+1:min(head, len(heads))], func(h int) bool { return h > head }) {
			return true
		}
	}
	return false
}
