//go:build !purego

package model

import (
	"golang.org/x/sys/cpu"

	"github.com/jparse/jparse/internal/ja/feature"
)

const spread = feature.Spread //nolint:unused // read by the assembly

// Without these instructions, each kernel jumps to its portable twin.
var hasAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 //nolint:unused // read by the assembly

//go:noescape
func addRows(sum *vector, rows []byte, picked []uint16)

//go:noescape
func addProduct(sum, v, matrix []int16)

//go:noescape
func addProductAVX2(sum, v, matrix []int16) //nolint:unused // the assembly jumps to it

//go:noescape
func addByteProduct(sum, v []int16, matrix []byte)

//go:noescape
func addByteProductAVX2(sum, v []int16, matrix []byte) //nolint:unused // the assembly jumps to it

// fetchKeys starts to bring the buckets of some features into the cache.
//
//go:noescape
func fetchKeys(t table, keys []feature.Key)

//go:noescape
func sumWeights(t table, keys []feature.Key) int32

//go:noescape
func findRows(t table, keys []feature.Key, rows []byte, picked []uint16)

//go:noescape
func keepLower(lowest, v *vector)

//go:noescape
func dotPositive(weights *vector, terms []*vector) int32
