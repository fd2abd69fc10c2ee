package model

import (
	"math/rand/v2"
	"testing"

	"github.com/jparse/jparse/internal/model/feature"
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
	if strays > 5 {
		t.Errorf("%d absent features have a weight", strays)
	}
}
