package model

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/jparse/jparse/internal/ja/feature"
)

func TestTableAgainstMap(t *testing.T) {
	const n = 20_000
	random := rand.New(rand.NewPCG(1, 2))
	table, want := newTable(n), map[feature.Key]int16{}
	for i := range feature.Key(n) { // keys as alike as they can be
		if value := uint16(1 + random.IntN(0xffff)); table.insert(i, value) {
			want[i] = int16(value)
		}
	}
	if len(want) < n*97/100 {
		t.Errorf("only %d of %d features found room", len(want), n)
	}
	strays := 0
	for key := range feature.Key(2 * n) {
		switch value, present := want[key]; {
		case table.sum(key) == int32(value):
		case present:
			t.Fatalf("key %d has %d, want %d", key, table.sum(key), value)
		default:
			strays++
		}
	}
	keys, rows := make([]feature.Key, 500), make([]byte, 40_000*Width)
	for i := range keys {
		keys[i] = feature.Key(random.IntN(2 * n))
	}
	picked, wantPicked := make([]uint16, len(keys)), make([]uint16, len(keys))
	findRows(table, keys, rows, picked)
	if findRowsGo(table, keys, rows, wantPicked); !slices.Equal(picked, wantPicked) || table.sum(keys...) != sumWeightsGo(table, keys) {
		t.Error("the kernels differ from the portable ones")
	}
	if strays > 5 {
		t.Errorf("%d absent features have a weight", strays)
	}
}
