package layers

import (
	"slices"

	"github.com/jparse/jparse/internal/layers/bitset"
	"github.com/jparse/jparse/internal/layers/table"
)

// findLookaheads computes SLR follow sets. A symbol that is handed up is
// followed by the beginnings of whatever the layer above lets follow it, which
// is how an upper connection table removes a lower layer's actions.
func (c *compiler) findLookaheads() {
	for i, l := range slices.Backward(c.layers) {
		l.follow = map[table.Label]bitset.Set{}
		for symbol := range l.first {
			l.follow[symbol] = l.newSet()
		}
		for _, symbol := range c.handedUp(l) {
			if i == len(c.layers)-1 {
				l.follow[symbol].Add(0)
			} else {
				l.follow[symbol] = c.followFromAbove(l, symbol)
			}
			c.Symbols[symbol].HandUp = table.Mask(l.follow[symbol].Folded())
		}
		for grew := true; grew; {
			grew = false
			for _, id := range l.rules {
				grew = c.spreadFollow(l, &c.Rules[id]) || grew
			}
		}
	}
}

// handedUp returns the symbols that the layer above uses, or the start symbol.
func (c *compiler) handedUp(l *layer) []table.Label {
	if int(l.index) == len(c.layers)-1 {
		return []table.Label{c.Start}
	}
	return c.layers[l.index+1].Terminals[1:]
}

func (c *compiler) followFromAbove(l *layer, symbol table.Label) bitset.Set {
	above := c.layers[l.index+1]
	follow := l.newSet()
	for terminal := range above.follow[symbol].And(above.after[symbol]).All() {
		follow.AddAll(l.first[above.Terminals[terminal]])
	}
	return follow.And(l.union(l.across, l.last[symbol]))
}

func (c *compiler) spreadFollow(l *layer, rule *table.Rule) (grew bool) {
	for i, symbol := range rule.Right {
		if c.Symbols[symbol].Layer < 0 {
			continue // nothing is reduced to a character
		}
		rest := rule.Right[i+1:]
		grew = c.addEnds(l.follow[symbol], l.first, slices.All(rest)) || grew
		if c.nullable(rest) {
			grew = l.follow[symbol].AddAll(l.follow[rule.Left]) || grew
		}
	}
	return grew
}
