package conntable

import (
	"slices"
	"testing"

	"github.com/jparse/jparse/internal/layers/bitset"
	"github.com/jparse/jparse/internal/layers/fold"
)

func set(members ...int) bitset.Set {
	s := bitset.New(4)
	for _, member := range members {
		s.Add(member)
	}
	return s
}

func TestALowerTableRemovesAnUpperLayersActions(t *testing.T) {
	const a, b, c = 1, 2, 3 // characters, and the words that are each of them alone
	characters := New(4)
	characters.Set(a, b, Forbidden)
	lower := Fold(characters, nil, make([]fold.Terminal, 4), nil)

	var terminals []fold.Terminal
	for i := range 4 {
		terminals = append(terminals, fold.Terminal{Below: &fold.Ends{First: set(i), Last: set(i)}})
	}
	words := New(4)
	words.Set(a, c, Forbidden)
	upper := Fold(words, nil, terminals, lower)

	wordA := terminals[a].Below
	if got := slices.Collect(upper.ReduceLookaheads(wordA, set(a, b, c)).All()); !slices.Equal(got, []int{a}) {
		t.Errorf("after a, a reduce is kept on %v", got)
	}
	if upper.KeepsShift(wordA, terminals[b].Below) || !upper.KeepsShift(nil, terminals[b].Below) {
		t.Error("b must be shifted at the start, and not after a")
	}
	if !upper.KeepsShift(&fold.Ends{Last: set(a), Nullable: true}, terminals[b].Below) {
		t.Error("b must be shifted after a symbol that may be empty")
	}
}
