package encoder

// This file brings vectors to one scale and rounds them to bytes, since a teacher reads
// millions.

import (
	"math"
	"slices"

	"github.com/jparse/jparse/internal/train/neural"
)

// Vectors has a row of Width numbers for each word.
type Vectors struct {
	Width  int
	Values []float32
}

// Scale standardises each place of one encoder's vectors.
type Scale struct {
	Means   []float32
	Factors []float32 // one over the standard deviation, or 0 for a place that never varies
}

// ScaleOf returns that of a sample.
func ScaleOf(sample Vectors) Scale {
	sums, squares := make([]float64, sample.Width), make([]float64, sample.Width)
	for row := range slices.Chunk(sample.Values, sample.Width) {
		for i, x := range row {
			offset := float64(x - sample.Values[i]) // so that a constant gives exactly 0
			sums[i], squares[i] = sums[i]+offset, squares[i]+offset*offset
		}
	}
	s := Scale{make([]float32, sample.Width), make([]float32, sample.Width)}
	for i, n := 0, float64(len(sample.Values)/sample.Width); i < sample.Width; i++ {
		s.Means[i] = sample.Values[i] + float32(sums[i]/n)
		if variance := squares[i]/n - sums[i]*sums[i]/n/n; variance > 1e-20 {
			s.Factors[i] = float32(1 / math.Sqrt(variance))
		}
	}
	return s
}

// IsBlind reports whether every word of the sample had the same vector.
func (s Scale) IsBlind() bool { return slices.Max(s.Factors) == 0 }

// Agree reports whether two answers to one request are the same encoder's. They need not be
// equal, since processors round differently.
func (s Scale) Agree(a, b Vectors) bool {
	const tolerated = 0.05 // as a share of the variance
	if a.Width != len(s.Means) || b.Width != a.Width || len(a.Values) != len(b.Values) {
		return false
	}
	var squares float64
	for i, x := range a.Values {
		squares += math.Pow(float64((x-b.Values[i])*s.Factors[i%a.Width]), 2)
	}
	return squares < tolerated*float64(len(a.Values))
}

// Width returns that of a rounded vector. Zeros fill it up to what a network can multiply.
func (s Scale) Width() int { return (len(s.Means) + neural.Panel - 1) / neural.Panel * neural.Panel }

// A byte holds five standard deviations on each side of zero.
const zero, levels = 128, 25

// Round returns Width bytes for each word.
func (s Scale) Round(v Vectors) []byte {
	rounded := slices.Repeat([]byte{zero}, len(v.Values)/v.Width*s.Width())
	to := rounded
	for row := range slices.Chunk(v.Values, v.Width) {
		for i, x := range row {
			to[i] = byte(max(0, min(math.MaxUint8, int32(zero+0.5+levels*min((x-s.Means[i])*s.Factors[i], zero)))))
		}
		to = to[s.Width():]
	}
	return rounded
}

// Expand sets values to the standardised numbers that some rounded ones stand for.
func Expand(values []float32, rounded []byte) {
	for i, b := range rounded[:len(values)] {
		values[i] = expanded[b]
	}
}

var expanded = func() (values [math.MaxUint8 + 1]float32) {
	for b := range values {
		values[b] = float32(b-zero) / levels
	}
	return values
}()
