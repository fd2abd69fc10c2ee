package meaning

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/jparse/jparse/internal/ja/feature"
)

func TestKernelsEqualPortableOnes(t *testing.T) {
	random, table := rand.New(rand.NewPCG(1, 2)), NewTable(300)
	keys := make([]feature.Key, 1000)
	for i := range keys {
		var row Row
		for class := range row {
			row[class] = int8(random.Uint32())
		}
		if keys[i] = feature.Key(random.Uint64()); i%3 == 0 {
			table.Force(keys[i], row)
		}
	}
	got, want := make([]probe, len(keys)), make([]probe, len(keys))
	locate(table, keys, got)
	if locateGo(table, keys, want); !slices.Equal(got, want) {
		t.Fatal("locate gives other probes")
	}
	found := 0
	for start := range len(want) - mostFeatures {
		var sum, wantSum Scores
		group := want[start : start+random.IntN(mostFeatures+1)]
		sumRows(&sum, table, group)
		if sumRowsGo(&wantSum, table, group); sum != wantSum {
			t.Fatalf("sumRows gives %v, want %v", sum, wantSum)
		}
		if sum != (Scores{}) {
			found++
		}
	}
	if found < len(keys)/2 {
		t.Errorf("only %d groups had a row", found)
	}
}
