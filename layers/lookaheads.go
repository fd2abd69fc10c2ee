package layers

// This file computes SLR's FOLLOW sets. The start symbol is followed by the end of
// the sentence. Any other that is handed up is followed by the beginnings of
// whatever the layer above lets follow it, so the layers go from the top down.

import (
	"slices"

	"github.com/jparse/jparse/internal/layers/bitset"
	"github.com/jparse/jparse/internal/layers/fold"
	"github.com/jparse/jparse/internal/layers/table"
)

func (b *builder) findLookaheads() {
	for _, l := range slices.Backward(b.layers) {
		l.follow = make([]bitset.Set, len(l.ends))
		for symbol, ends := range l.ends {
			if ends != nil {
				l.follow[symbol] = l.newSet()
			}
		}
		l.handUps = map[table.Label]table.Mask{}
		for _, symbol := range b.handedUp(l) {
			if l.above == nil {
				l.follow[symbol].Add(int(table.EndTerminal))
			} else {
				l.follow[symbol] = l.followFromAbove(symbol)
			}
			l.handUps[symbol] = table.Mask(l.follow[symbol].Folded())
		}
		for grew := true; grew; {
			grew = false
			for _, id := range l.rules {
				grew = b.spreadFollow(l, &b.Rules[id]) || grew
			}
		}
	}
}

func (b *builder) setHandUps() {
	for _, l := range b.layers {
		for symbol, before := range l.handUps {
			b.Symbols[symbol].HandUp = before
		}
	}
}

// handedUp returns the symbols that the layer above uses, or the start symbol.
func (b *builder) handedUp(l *layer) []table.Label {
	if l.above == nil {
		return []table.Label{b.Start}
	}
	return l.above.Terminals[table.EndTerminal+1:]
}

func (l *layer) followFromAbove(symbol table.Label) bitset.Set {
	above := l.above
	allowed := above.follow[symbol].And(above.folded.After(above.ends[symbol]))
	var followers []*fold.Ends
	for terminal := range allowed.All() {
		followers = append(followers, l.ends[above.Terminals[terminal]])
	}
	return l.folded.HandUpLookaheads(l.ends[symbol], followers)
}

func (b *builder) spreadFollow(l *layer, rule *table.Rule) (grew bool) {
	for i, symbol := range rule.Right {
		if b.Symbols[symbol].Layer == table.NoLayer {
			continue // nothing is reduced to a character
		}
		rest := rule.Right[i+1:]
		grew = l.addFirst(l.follow[symbol], rest) || grew
		if b.nullable(rest) {
			grew = l.follow[symbol].AddAll(l.follow[rule.Left]) || grew
		}
	}
	return grew
}
