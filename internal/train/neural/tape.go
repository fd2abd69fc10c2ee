// Package neural trains networks by reverse-mode differentiation. It has only what
// the parser's model and its teacher need: sums of embedding rows, matrices applied to
// one sparse vector or to a batch, an LSTM, and a few elementwise operations.
package neural

import (
	"math/rand/v2"
	"slices"
)

// Lanes divides the length of every vector.
const Lanes = 8

// Vector is a value in a computation, with the loss's gradient by it.
type Vector struct {
	Value, Gradient []float32
}

// Slice returns a view of part of v.
func (v Vector) Slice(from, to int) Vector {
	return Vector{v.Value[from:to], v.Gradient[from:to]}
}

// Tape records one computation so that Backward can retrace it.
type Tape struct {
	// Noise draws what is dropped out. If it is nil, nothing is.
	Noise *rand.Rand

	memory   []float32
	kept     []int32
	backward []func()

	spare  panels // for a right factor that is used once
	turned []float32
}

// Reset forgets the computation. Its vectors must not be used again.
func (t *Tape) Reset() {
	clear(t.memory)
	t.memory, t.kept, t.backward = t.memory[:0], t.kept[:0], t.backward[:0]
}

// Backward carries the gradients set on the outputs back to the parameters.
func (t *Tape) Backward() {
	for _, step := range slices.Backward(t.backward) {
		step()
	}
}

// Zero returns a new vector of zeros.
func (t *Tape) Zero(n int) Vector {
	if len(t.memory)+2*n > cap(t.memory) {
		t.memory = make([]float32, 0, 2*(cap(t.memory)+n))
	}
	at := len(t.memory)
	t.memory = t.memory[:at+2*n]
	return Vector{t.memory[at : at+n], t.memory[at+n:]}
}

// Copy returns a new vector equal to v, to be added to.
func (t *Tape) Copy(v Vector) Vector {
	sum := t.Zero(len(v.Value))
	t.Add(sum, v, 1)
	return sum
}

// Add adds factor * v to sum, which nothing may have read yet.
func (t *Tape) Add(sum, v Vector, factor float32) {
	AddScaled(sum.Value, v.Value, factor)
	t.backward = append(t.backward, func() { AddScaled(v.Gradient, sum.Gradient, factor) })
}

// ReLU returns v with its negative elements set to zero.
func (t *Tape) ReLU(v Vector) Vector {
	out := t.Zero(len(v.Value))
	addWherePositive(out.Value, v.Value, v.Value)
	t.backward = append(t.backward, func() { addWherePositive(v.Gradient, out.Gradient, out.Value) })
	return out
}

// Penalize adds to the loss the sum of v's elements, times weight. On the output of a ReLU, that
// makes more of them zero.
func (t *Tape) Penalize(v Vector, weight float32) {
	for i := range v.Gradient {
		v.Gradient[i] += weight
	}
}

// Min returns the elementwise minimum.
func (t *Tape) Min(a, b Vector) Vector {
	excess, lower := t.Copy(a), t.Copy(a)
	t.Add(excess, b, -1)
	t.Add(lower, t.ReLU(excess), -1)
	return lower
}

// Dropout returns v with a share of its elements zeroed at random and the rest
// scaled to make up for them.
func (t *Tape) Dropout(v Vector, share float32) Vector {
	if t.Noise == nil || share == 0 {
		return v
	}
	const levels = 256 // a byte is drawn for each element
	dropped := int(share * levels)
	factors := [2]float32{levels / float32(levels-dropped), 0}
	mask, out := t.Zero(len(v.Value)).Value, t.Zero(len(v.Value))
	for lanes := range slices.Chunk(mask, Lanes) {
		bits := t.Noise.Uint64()
		for i := range lanes {
			lanes[i], bits = factors[uint64(int(bits%levels)-dropped)>>63], bits/levels
		}
	}
	addProduct(out.Value, v.Value, mask)
	t.backward = append(t.backward, func() { addProduct(v.Gradient, out.Gradient, mask) })
	return out
}

// Scalar is a number in a computation.
type Scalar struct {
	Value, Gradient float32
}

// AddDot adds the dot product of a and b to sum.
func (t *Tape) AddDot(sum *Scalar, a, b Vector) {
	sum.Value += Dot(a.Value, b.Value)
	t.backward = append(t.backward, func() {
		AddScaled(a.Gradient, b.Value, sum.Gradient)
		AddScaled(b.Gradient, a.Value, sum.Gradient)
	})
}
