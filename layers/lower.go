package layers

import (
	"slices"

	"github.com/jparse/jparse/internal/layers/bitset"
	"github.com/jparse/jparse/internal/layers/table"
)

// lowerShifts returns the shifts of lower symbols that can begin a terminal
// which the state awaits. A state that a nonterminal leads to has none: the
// lookahead that allowed the reduction is still on the input stack.
func (c *compiler) lowerShifts(id table.StateID) (shifts []table.Shift) {
	state := &c.States[id]
	l := c.layers[state.Layer]
	if l.index == 0 || c.layers[l.index-1].Dictionary != nil {
		return nil
	}
	next := c.layers[l.index-1].everything
	if id != 0 {
		terminal, sources := c.waysInto(id)
		if c.Symbols[terminal].Layer == l.index {
			return nil
		}
		next = c.nextBelow(l, terminal, sources)
	}
	awaited := l.newSet()
	for _, reduce := range slices.Concat(state.Reduces, state.EmptyReduces) {
		awaited.AddAll(reduce.Lookaheads)
	}
	for _, shift := range state.Shifts {
		if symbol := c.Symbols[shift.Symbol]; symbol.Layer < l.index {
			awaited.Add(int(symbol.Terminal))
		}
	}
	for ; l.index > 0 && c.layers[l.index-1].Dictionary == nil; l = c.layers[l.index-1] {
		below := c.layers[l.index-1]
		begins := c.leftCorners(l, awaited)
		awaited = below.newSet()
		for _, shift := range c.States[below.Entry].Shifts {
			symbol := c.Symbols[shift.Symbol]
			if begins[shift.Symbol] && (symbol.Nullable || next == nil || next.Meets(below.first[shift.Symbol])) {
				shifts = append(shifts, shift)
				if symbol.Layer < below.index {
					awaited.Add(int(symbol.Terminal))
				}
			}
		}
		next = nil
	}
	return shifts
}

// waysInto returns the symbol whose shift leads to a state, and the states it leads from.
func (c *compiler) waysInto(id table.StateID) (symbol table.Label, sources []table.StateID) {
	for source := range c.States {
		if c.States[source].Layer != c.States[id].Layer {
			continue
		}
		for _, shift := range c.States[source].Shifts {
			if shift.To == id {
				symbol, sources = shift.Symbol, append(sources, table.StateID(source))
			}
		}
	}
	return symbol, sources
}

// nextBelow returns the lower terminals that may come after a terminal of l,
// built by those of its rules that may come after the sources' own last terminal.
func (c *compiler) nextBelow(l *layer, terminal table.Label, sources []table.StateID) bitset.Set {
	below := c.layers[l.index-1]
	if c.Symbols[terminal].Nullable || below.index == 0 && below.ConnectCost == nil && below.BorderCost == nil {
		return below.everything
	}
	begins := below.newSet()
	for _, source := range sources {
		previous, _ := c.waysInto(source)
		if previous == table.End || c.Symbols[previous].Nullable {
			begins = below.everything
			break
		}
		for last := range l.last[previous].All() {
			begins.AddAll(below.union(below.across, below.last[l.Terminals[last]]))
		}
	}
	ends := below.newSet()
	for _, id := range c.Symbols[terminal].Rules {
		first := below.newSet()
		if c.addEnds(first, below.first, slices.All(c.Rules[id].Right)); first.Meets(begins) {
			c.addEnds(ends, below.last, slices.Backward(c.Rules[id].Right))
		}
	}
	return below.union(below.across, ends)
}

// leftCorners returns the symbols that can stand first in the given terminals of l.
func (c *compiler) leftCorners(l *layer, terminals bitset.Set) map[table.Label]bool {
	corners := map[table.Label]bool{}
	var visit func(table.Label)
	visit = func(symbol table.Label) {
		if c.Symbols[symbol].Layer != l.index-1 {
			return
		}
		for _, id := range c.Symbols[symbol].Rules {
			if right := c.Rules[id].Right; len(right) > 0 && !corners[right[0]] {
				corners[right[0]] = true
				visit(right[0])
			}
		}
	}
	for terminal := range terminals.All() {
		visit(l.Terminals[terminal])
	}
	return corners
}
