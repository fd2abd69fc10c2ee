package layers

import (
	"iter"
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/layers/bitset"
	"github.com/jparse/jparse/internal/layers/table"
)

// findNeighbours works out which terminals of each layer may be neighbours:
// those that its own table allows, and whose touching ends every lower table allows.
func (c *compiler) findNeighbours() {
	for _, l := range c.layers {
		l.everything = bitset.Full(len(l.Terminals))
		l.first = c.ends(l, slices.All[[]table.Label])
		l.last = c.ends(l, slices.Backward[[]table.Label])
		l.after = map[table.Label]bitset.Set{}
		allowed := make([]bitset.Set, len(l.Terminals))
		l.across = make([]bitset.Set, len(l.Terminals))
		for terminal, symbol := range l.Terminals {
			allowed[terminal] = c.filter(l, l.ConnectCost, terminal, c.allowedBelow(l, symbol))
			l.across[terminal] = c.filter(l, l.BorderCost, terminal, allowed[terminal])
			l.after[symbol] = allowed[terminal]
		}
		for _, symbol := range l.names {
			l.after[symbol] = l.union(allowed, l.last[symbol])
		}
	}
}

// ends returns the terminals that each symbol can have at one end.
func (c *compiler) ends(l *layer, inward func([]table.Label) iter.Seq2[int, table.Label]) map[table.Label]bitset.Set {
	ends := map[table.Label]bitset.Set{}
	for terminal, symbol := range l.Terminals {
		ends[symbol] = l.newSet()
		ends[symbol].Add(terminal)
	}
	for _, symbol := range l.names {
		ends[symbol] = l.newSet()
	}
	for grew := true; grew; {
		grew = false
		for _, id := range l.rules {
			grew = c.addEnds(ends[c.Rules[id].Left], ends, inward(c.Rules[id].Right)) || grew
		}
	}
	return ends
}

// addEnds adds the ends of the symbols up to the first that cannot be empty.
func (c *compiler) addEnds(to bitset.Set, ends map[table.Label]bitset.Set, symbols iter.Seq2[int, table.Label]) (grew bool) {
	for _, symbol := range symbols {
		grew = to.AddAll(ends[symbol]) || grew
		if !c.Symbols[symbol].Nullable {
			break
		}
	}
	return grew
}

// union joins the sets of the given terminals.
func (l *layer) union(sets []bitset.Set, terminals bitset.Set) bitset.Set {
	all := l.newSet()
	for terminal := range terminals.All() {
		all.AddAll(sets[terminal])
	}
	return all
}

// allowedBelow returns the terminals of l that the lower layers let follow one.
func (c *compiler) allowedBelow(l *layer, symbol table.Label) bitset.Set {
	if l.index == 0 || symbol == table.End || c.layers[l.index-1].Dictionary != nil {
		return l.everything
	}
	below := c.layers[l.index-1]
	next := below.union(below.across, below.last[symbol])
	allowed := l.newSet()
	for terminal, follower := range l.Terminals {
		if next.Meets(below.first[follower]) {
			allowed.Add(terminal)
		}
	}
	return allowed
}

// filter returns the followers that a table does not forbid after left. White
// space hides its neighbours from one another here; the engine sees past it.
func (c *compiler) filter(l *layer, t *conntable.Table, left int, followers bitset.Set) bitset.Set {
	if !t.HasRow(left) || c.Symbols[l.Terminals[left]].Space {
		return followers
	}
	followers = slices.Clone(followers)
	for right, symbol := range l.Terminals {
		if t.Cost(left, right) == conntable.Forbidden && !c.Symbols[symbol].Space {
			followers.Remove(right)
		}
	}
	return followers
}
