package model

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func randomInts(random *rand.Rand, n int) []int16 {
	v, shift := make([]int16, n), random.IntN(10)
	for i := range v {
		v[i] = int16(random.Uint32()) >> shift
	}
	return v
}

func TestKernelsEqualPortableOnes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	randomVector := func() *vector { return (*vector)(randomInts(random, Width)) }
	rows := make([]byte, 300*Width)
	for i := range rows {
		rows[i] = byte(random.Uint32())
	}
	for range 500 {
		got := *randomVector()
		want := got
		picked := make([]uint16, random.IntN(200))
		for i := range picked {
			picked[i] = uint16(random.IntN(len(rows) / Width))
		}
		addRows(&got, rows, picked)
		if addRowsGo(&want, rows, picked); got != want {
			t.Fatalf("addRows gives %v, want %v", got, want)
		}

		other := randomVector()
		keepLower(&got, other)
		if keepLowerGo(&want, other); got != want {
			t.Fatalf("keepLower gives %v, want %v", got, want)
		}

		terms := []*vector{&got, other, randomVector(), randomVector()}[:random.IntN(5)]
		if got, want := dotPositive(other, terms), dotPositiveGo(other, terms); got != want {
			t.Fatalf("dotPositive gives %d, want %d", got, want)
		}

		v, sum := randomInts(random, 32<<random.IntN(2)), randomInts(random, 32*(1+random.IntN(8)))
		if random.IntN(10) == 0 {
			clear(v)
		}
		matrix, wantSum := randomInts(random, len(v)*len(sum)), slices.Clone(sum)
		addProduct(sum, v, matrix)
		if addProductGo(wantSum, v, matrix); !slices.Equal(sum, wantSum) {
			t.Fatalf("addProduct gives %v, want %v", sum, wantSum)
		}

		sum = randomInts(random, []int{Passed, Projected}[random.IntN(2)])
		wantSum = slices.Clone(sum)
		bytes := rows[random.IntN(40):][:len(v)*len(sum)]
		addByteProduct(sum, v, bytes)
		if addByteProductGo(wantSum, v, bytes); !slices.Equal(sum, wantSum) {
			t.Fatalf("addByteProduct gives %v, want %v", sum, wantSum)
		}
	}
}
