//go:build !(amd64 || arm64) || purego

package model

import "github.com/jparse/jparse/internal/ja/feature"

func addRows(sum *vector, rows []byte, picked []uint16)  { addRowsGo(sum, rows, picked) }
func addProduct(sum, v, matrix []int16)                  { addProductGo(sum, v, matrix) }
func addByteProduct(sum, v []int16, matrix []byte)       { addByteProductGo(sum, v, matrix) }
func keepLower(lowest, v *vector)                        { keepLowerGo(lowest, v) }
func dotPositive(weights *vector, terms []*vector) int32 { return dotPositiveGo(weights, terms) }

func sumWeights(t table, keys []feature.Key) int32 { return sumWeightsGo(t, keys) }

func findRows(t table, keys []feature.Key, rows []byte, picked []uint16) {
	findRowsGo(t, keys, rows, picked)
}

func fetchKeys(table, []feature.Key) {}
