//go:build !purego

package neural

import "golang.org/x/sys/cpu"

// Without these instructions, each kernel jumps to its portable twin.
var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA //nolint:unused // read by the assembly

//go:noescape
func addScaled(sum, v []float32, factor float32)

//go:noescape
func addProduct(sum, a, b []float32)

//go:noescape
func addWherePositive(sum, v, gate []float32)

//go:noescape
func dot(a, b []float32) float32
