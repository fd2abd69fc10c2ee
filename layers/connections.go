package layers

import (
	"slices"
	"unicode/utf8"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/layers/grammar"
)

func (c *compiler) buildConnections() {
	for _, l := range c.layers {
		l.ConnectCost = c.connectionTable(l, l.Connect)
		l.BorderCost = c.connectionTable(l, l.Boundary)
		for terminal := range l.Terminals {
			// Nothing begins at the end of the sentence, so no boundary lies there.
			if l.BorderCost.HasRow(terminal) {
				l.BorderCost.Set(terminal, 0, 0)
			}
		}
	}
}

func (c *compiler) connectionTable(l *layer, rows []grammar.Row) *conntable.Table {
	if len(rows) == 0 {
		return nil
	}
	if len(l.Terminals)*len(l.Terminals) > maxCells {
		c.fail(rows[0].Pos.Errorf("a connection table over %d terminals has more than %d cells", len(l.Terminals), maxCells))
		return nil
	}
	t := conntable.New(len(l.Terminals))
	// What is said of one character overrides what is said of its class.
	rows = slices.Clone(rows)
	slices.SortStableFunc(rows, func(a, b grammar.Row) int { return l.precision(a.Name) - l.precision(b.Name) })
	for _, row := range rows {
		cells := slices.Clone(row.Cells)
		slices.SortStableFunc(cells, func(a, b grammar.Cell) int { return l.precision(a.Name) - l.precision(b.Name) })
		for _, left := range c.terminalsNamed(l, row.Name, row.Pos) {
			t.SetRow(int(left), conntable.Forbidden)
			for _, cell := range cells {
				c.setCell(l, t, int(left), cell)
			}
		}
	}
	return t
}

func (c *compiler) setCell(l *layer, t *conntable.Table, left int, cell grammar.Cell) {
	cost := int32(conntable.Forbidden)
	if !cell.Forbidden {
		cost = cell.Cost
	}
	switch cell.Name {
	case grammar.Any:
		t.SetRow(left, cost)
	case grammar.End:
		t.Set(left, 0, cost)
	default:
		for _, right := range c.terminalsNamed(l, cell.Name, cell.Pos) {
			t.Set(left, int(right), cost)
		}
	}
}

func (l *layer) precision(name string) int {
	if name == grammar.Any {
		return 0
	}
	if _, isClass := l.classes[name]; isClass {
		return 1
	}
	return 2
}

func (c *compiler) terminalsNamed(l *layer, name string, pos grammar.Pos) []int32 {
	if terminals, ok := l.classes[name]; ok {
		return terminals
	}
	if l.index == 0 {
		if r, size := utf8.DecodeRuneInString(name); size > 0 && size == len(name) {
			return []int32{c.Alphabet.Terminal(r)}
		}
		c.fail(pos.Errorf("%q in a connection table of the lowest layer is neither one character nor a class", name))
		return nil
	}
	below := c.layers[l.index-1]
	label, ok := below.names[name]
	if !ok {
		c.fail(pos.Errorf("%q is not a terminal of layer %q: layer %q does not build it", name, l.Name, below.Name))
		return nil
	}
	if terminal := c.Symbols[label].Terminal; terminal != 0 {
		return []int32{terminal}
	}
	return nil // no rule of this layer uses it, so it has no neighbours
}
