//go:build !purego

package model

import "github.com/jparse/jparse/internal/ja/feature"

// Every arm64 processor has NEON. A look-up in a table gains nothing from it, since the
// portable one compares a bucket's four slots in one register.

const spread = feature.Spread //nolint:unused // read by the assembly

//go:noescape
func addRows(sum *vector, rows []byte, picked []uint16)

//go:noescape
func addProduct(sum, v, matrix []int16)

//go:noescape
func addByteProduct(sum, v []int16, matrix []byte)

//go:noescape
func keepLower(lowest, v *vector)

//go:noescape
func dotPositive(weights *vector, terms []*vector) int32

// fetchKeys starts to bring the buckets of some features into the cache.
//
//go:noescape
func fetchKeys(t table, keys []feature.Key)

func sumWeights(t table, keys []feature.Key) int32 { return sumWeightsGo(t, keys) }

func findRows(t table, keys []feature.Key, rows []byte, picked []uint16) {
	findRowsGo(t, keys, rows, picked)
}
