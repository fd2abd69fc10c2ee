package layers

// This file finds the terminals at both ends of each symbol, which is all that
// folding needs of the rules. FIRST and LAST are the usual least fixed points.

import (
	"iter"
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/layers/bitset"
	"github.com/jparse/jparse/internal/layers/fold"
	"github.com/jparse/jparse/internal/layers/table"
)

func (b *builder) foldTables() {
	for _, l := range b.layers {
		b.findEnds(l)
		terminals := make([]fold.Terminal, len(l.Terminals))
		for i, symbol := range l.Terminals {
			terminals[i].Space = b.Symbols[symbol].Space
			if l.below != nil {
				terminals[i].Below = l.below.ends[symbol]
			}
		}
		var below fold.Layer
		if l.hasRulesBelow() {
			below = l.below.folded
		}
		l.folded = conntable.Fold(l.ConnectTable, l.BoundaryTable, terminals, below)
	}
}

func (b *builder) findEnds(l *layer) {
	l.ends = make([]*fold.Ends, len(b.Symbols))
	for terminal, symbol := range l.Terminals {
		itself := l.newSet()
		itself.Add(terminal)
		l.ends[symbol] = &fold.Ends{First: itself, Last: itself, Nullable: b.Symbols[symbol].Nullable}
	}
	for _, symbol := range l.names {
		l.ends[symbol] = &fold.Ends{First: l.newSet(), Last: l.newSet(), Nullable: b.Symbols[symbol].Nullable}
	}
	for grew := true; grew; {
		grew = false
		for _, id := range slices.Backward(l.rules) { // most grammars are written from the top down
			rule := &b.Rules[id]
			grew = l.addFirst(l.ends[rule.Left].First, rule.Right) || grew
			grew = l.addLast(l.ends[rule.Left].Last, rule.Right) || grew
		}
	}
}

// addFirst adds the terminals that a string of symbols can begin with.
func (l *layer) addFirst(to bitset.Set, symbols []table.Label) (grew bool) {
	for ends := range l.exposed(slices.All(symbols)) {
		grew = to.AddAll(ends.First) || grew
	}
	return grew
}

// addLast adds the terminals that a string of symbols can end with.
func (l *layer) addLast(to bitset.Set, symbols []table.Label) (grew bool) {
	for ends := range l.exposed(slices.Backward(symbols)) {
		grew = to.AddAll(ends.Last) || grew
	}
	return grew
}

// exposed yields the ends of the symbols, up to the first that cannot be empty.
func (l *layer) exposed(symbols iter.Seq2[int, table.Label]) iter.Seq[*fold.Ends] {
	return func(yield func(*fold.Ends) bool) {
		for _, symbol := range symbols {
			if ends := l.ends[symbol]; !yield(ends) || !ends.Nullable {
				return
			}
		}
	}
}
