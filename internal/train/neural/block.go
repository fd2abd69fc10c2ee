package neural

// This file has the operations on a batch of vectors at once.

import (
	"math"
	"math/rand/v2"
	"slices"
)

// Block is a batch of vectors of one width, one a row.
type Block struct {
	Vector
	Width int
}

// Rows returns how many there are.
func (b Block) Rows() int { return len(b.Value) / b.Width }

// Row returns a view of one row.
func (b Block) Row(i int) Vector { return b.Slice(i*b.Width, (i+1)*b.Width) }

// ZeroBlock returns a new block of zeros.
func (t *Tape) ZeroBlock(rows, width int) Block { return Block{t.Zero(rows * width), width} }

// NoRow is a row that Gather leaves out.
const NoRow = -1

// Gather adds row rows[i] of from to row i of sum, from its column at onward.
func (t *Tape) Gather(sum Block, at int, from Block, rows []int32) {
	for i, r := range rows {
		if r != NoRow {
			AddScaled(sum.Value[i*sum.Width+at:][:from.Width], from.Value[int(r)*from.Width:], 1)
		}
	}
	t.backward = append(t.backward, func() {
		for i, r := range rows {
			if r != NoRow {
				AddScaled(from.Gradient[int(r)*from.Width:][:from.Width], sum.Gradient[i*sum.Width+at:], 1)
			}
		}
	})
}

// Select returns some rows of a block.
func (t *Tape) Select(from Block, rows []int32) Block {
	out := t.ZeroBlock(len(rows), from.Width)
	t.Gather(out, 0, from, rows)
	return out
}

// Collect returns a block as large as from, with each row i of that added to its row rows[i].
func (t *Tape) Collect(from Block, rows []int32) Block {
	out := t.ZeroBlock(from.Rows(), from.Width)
	for i, r := range rows {
		if r != NoRow {
			t.Add(out.Row(int(r)), from.Row(i), 1)
		}
	}
	return out
}

// Join returns the rows of some blocks, end to end.
func (t *Tape) Join(parts ...Block) Block {
	width := 0
	for _, part := range parts {
		width += part.Width
	}
	rows := make([]int32, parts[0].Rows())
	for i := range rows {
		rows[i] = int32(i)
	}
	out, at := t.ZeroBlock(len(rows), width), 0
	for _, part := range parts {
		t.Gather(out, at, part, rows)
		at += part.Width
	}
	return out
}

// Times returns the elementwise product.
func (t *Tape) Times(a, b Block) Block {
	out := t.ZeroBlock(a.Rows(), a.Width)
	addProduct(out.Value, a.Value, b.Value)
	t.backward = append(t.backward, func() {
		addProduct(a.Gradient, out.Gradient, b.Value)
		addProduct(b.Gradient, out.Gradient, a.Value)
	})
	return out
}

// Dots returns the dot product of each row with v.
func (t *Tape) Dots(b Block, v Vector) []Scalar {
	dots := make([]Scalar, b.Rows())
	for i := range dots {
		dots[i].Value = Dot(v.Value, b.Row(i).Value)
	}
	t.backward = append(t.backward, func() {
		for i, d := range dots {
			AddScaled(b.Row(i).Gradient, v.Value, d.Gradient)
			AddScaled(v.Gradient, b.Row(i).Value, d.Gradient)
		}
	})
	return dots
}

// Layer is an affine map. The widths at both its ends are multiples of Panel.
type Layer struct {
	Weights, Bias *Matrix
}

// NewLayer returns a layer whose outputs start a little smaller than its inputs.
func NewLayer(in, out int, random *rand.Rand) Layer {
	return Layer{NewMatrix(in, out, 1/math.Sqrt(float64(2*in)), random), NewMatrix(1, out, 0, random)}
}

// Apply returns the layer's map of each row. Rows that have no Gradient are constants.
func (t *Tape) Apply(l Layer, x Block) Block {
	out := t.ZeroBlock(x.Rows(), l.Bias.Width)
	t.Gather(out, 0, l.Bias.Block, make([]int32, x.Rows()))
	l.Weights.panels().addProduct(out.Value, x.Value)
	t.backward = append(t.backward, func() {
		if x.Gradient != nil {
			l.Weights.transposedPanels().addProduct(x.Gradient, out.Gradient)
		}
		t.addOuterProducts(l.Weights, x.Value, out.Gradient)
	})
	return out
}

// Compare returns the dot product of each row of queries with each row of keys, which
// get no gradient. The number of keys is a multiple of Panel.
func (t *Tape) Compare(queries, keys Block) Block {
	out := t.ZeroBlock(queries.Rows(), keys.Rows())
	t.spare.packTransposed(keys.Value, keys.Width)
	t.spare.addProduct(out.Value, queries.Value)
	t.backward = append(t.backward, func() {
		t.spare.pack(keys.Value, keys.Width)
		t.spare.addProduct(queries.Gradient, out.Gradient)
	})
	return out
}

// Classify returns the negative log probability of one class under the softmax of
// scores, times weight, and sets its gradient.
func Classify(scores Vector, class int, weight float32) float64 {
	top, total := slices.Max(scores.Value), float32(0)
	const lowest = -20 // keeps subnormal numbers, which are slow, out of the gradients
	for i, x := range scores.Value {
		scores.Gradient[i] = float32(math.Exp(float64(max(lowest, x-top))))
		total += scores.Gradient[i]
	}
	for i := range scores.Gradient {
		scores.Gradient[i] *= weight / total
	}
	scores.Gradient[class] -= weight
	return float64(weight) * (math.Log(float64(total)) - float64(scores.Value[class]-top))
}
