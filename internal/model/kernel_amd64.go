//go:build !purego

package model

import "golang.org/x/sys/cpu"

// Without these instructions, each kernel jumps to its portable twin.
var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 //nolint:unused // read by the assembly

//go:noescape
func addRows(sum *vector, rows []byte, picked []uint16)

//go:noescape
func addProduct(sum, v, matrix []int16)

//go:noescape
func keepLower(lowest, v *vector)

//go:noescape
func dotPositive(weights *vector, terms []*vector) int32
