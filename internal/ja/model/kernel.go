package model

import (
	"math"

	"github.com/jparse/jparse/internal/ja/feature"
)

// The portable kernels, which the assembly equals bit for bit. Sums wrap around.

// sumWeightsGo adds up the weights of some features.
func sumWeightsGo(t table, keys []feature.Key) (total int32) {
	for _, key := range keys {
		total += int32(int16(match(t.locate(key))))
	}
	return total
}

// findRowsGo sets picked to the row of each feature. The assembly also starts
// to fetch the rows.
func findRowsGo(t table, keys []feature.Key, rows []byte, picked []uint16) {
	last := len(rows)/Width - 1
	for i, key := range keys {
		picked[i] = uint16(min(int(match(t.locate(key))), last))
	}
}

// addRowsGo adds rows of an embedding to sum.
func addRowsGo(sum *vector, rows []byte, picked []uint16) {
	for _, r := range picked {
		for i, x := range (*[Width]byte)(rows[int(r)*Width:]) {
			sum[i] += int16(int8(x)) << (activationBits - rowBits)
		}
	}
}

// A factor of addProduct is clipped and shifted to fill 15 bits.
const (
	factorShift = 15 - matrixBits
	maxFactor   = 1<<matrixBits - 1
)

// How many bits addByteProduct drops from a factor, and from a sum of products.
const (
	byteFactorShift  = 4
	byteProductShift = byteMatrixBits - byteFactorShift
)

// addProductGo adds ReLU(v) times matrix to sum. Both lengths are multiples of
// 32, and v has at most 64 elements.
func addProductGo(sum, v, matrix []int16) {
	for r, x := range v {
		if x <= 0 {
			continue
		}
		factor := int32(min(x, maxFactor)) << factorShift
		for i, w := range matrix[r*len(sum):][:len(sum)] {
			sum[i] += int16((factor*int32(w) + 1<<14) >> 15)
		}
	}
}

// addByteProductGo is addProductGo for a matrix of bytes, with v rounded to seven bits. sum has
// Passed or Projected elements.
func addByteProductGo(sum, v []int16, matrix []byte) {
	var products [Projected]int16
	for r, x := range v {
		if factor := int16(min((int32(x)+1<<(byteFactorShift-1))>>byteFactorShift, math.MaxInt8)); factor > 0 {
			for i, w := range matrix[r*len(sum):][:len(sum)] {
				products[i] += factor * int16(int8(w))
			}
		}
	}
	for i := range sum {
		sum[i] += products[i] >> byteProductShift
	}
}

// keepLowerGo sets each element of lowest to v's, if that is lower.
func keepLowerGo(lowest, v *vector) {
	for i, x := range v {
		lowest[i] = min(lowest[i], x)
	}
}

// dotPositiveGo returns the dot product of weights and ReLU(the sum of terms).
func dotPositiveGo(weights *vector, terms []*vector) (dot int32) {
	var sum vector
	for _, term := range terms {
		for i, x := range term {
			sum[i] += x
		}
	}
	for i, x := range sum {
		dot += int32(max(x, 0)) * int32(weights[i])
	}
	return dot
}
