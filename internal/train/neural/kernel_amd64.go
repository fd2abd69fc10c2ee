//go:build !purego

package neural

import "golang.org/x/sys/cpu"

// Without these instructions, each kernel jumps to its portable twin.
var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA //nolint:unused // read by the assembly

// With these, addTile holds a row of its tile in one register. The sums are the same.
var hasAVX512 = cpu.X86.HasAVX512F //nolint:unused // read by the assembly

// AddScaled adds factor times v to sum.
//
//go:noescape
func AddScaled(sum, v []float32, factor float32)

//go:noescape
func addProduct(sum, a, b []float32)

//go:noescape
func addWherePositive(sum, v, gate []float32)

// Dot returns the dot product.
//
//go:noescape
func Dot(a, b []float32) float32

//go:noescape
func addTile(sum []float32, stride int, left, panel []float32, rows int)

//go:noescape
func tanh(v []float32)

//go:noescape
func adam(values, gradients, means, squares []float32, c *adamTerms)

//go:noescape
func transposeBand(to []float32, stride int, band []float32, width int)
