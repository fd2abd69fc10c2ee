package layers

// This file turns the rows that a grammar writes, by name, into tables over terminals.

import (
	"slices"
	"unicode/utf8"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

func (b *builder) buildConnections() {
	for _, l := range b.layers {
		l.ConnectTable = b.connectionTable(l, l.Connect)
		l.BoundaryTable = b.connectionTable(l, l.Boundary)
		for terminal := range l.Terminals {
			// Nothing begins at the end of the sentence, so no boundary lies there.
			if l.BoundaryTable.HasRow(terminal) {
				l.BoundaryTable.Set(terminal, int(table.EndTerminal), 0)
			}
		}
	}
}

func (b *builder) connectionTable(l *layer, rows []grammar.Row) *conntable.Table {
	if len(rows) == 0 {
		return nil
	}
	if len(l.Terminals)*len(l.Terminals) > maxCells {
		b.fail(rows[0].Pos, "a connection table over %d terminals has more than %d cells", len(l.Terminals), maxCells)
		return nil
	}
	t := conntable.New(len(l.Terminals))
	// What is said of one character overrides what is said of its class.
	rows = slices.Clone(rows)
	slices.SortStableFunc(rows, func(x, y grammar.Row) int { return l.specificity(x.Name) - l.specificity(y.Name) })
	for _, row := range rows {
		cells := slices.Clone(row.Cells)
		slices.SortStableFunc(cells, func(x, y grammar.Cell) int {
			return l.specificity(x.Name) - l.specificity(y.Name)
		})
		for _, left := range b.terminalsNamed(l, row.Name, row.Pos) {
			t.SetRow(int(left), conntable.Forbidden)
			for _, cell := range cells {
				b.setCell(l, t, int(left), cell)
			}
		}
	}
	return t
}

func (b *builder) setCell(l *layer, t *conntable.Table, left int, cell grammar.Cell) {
	cost := int32(conntable.Forbidden)
	if !cell.Forbidden {
		cost = cell.Cost
	}
	switch cell.Name {
	case grammar.Any:
		t.SetRow(left, cost)
	case grammar.End:
		t.Set(left, int(table.EndTerminal), cost)
	default:
		for _, right := range b.terminalsNamed(l, cell.Name, cell.Pos) {
			t.Set(left, int(right), cost)
		}
	}
}

// specificity ranks a name in a table: "*" lowest, then a class, then one terminal.
func (l *layer) specificity(name string) int {
	const anything, class, terminal = 0, 1, 2
	if name == grammar.Any {
		return anything
	}
	if _, isClass := l.classes[name]; isClass {
		return class
	}
	return terminal
}

func (b *builder) terminalsNamed(l *layer, name string, pos grammar.Pos) []table.Terminal {
	if terminals, ok := l.classes[name]; ok {
		return terminals
	}
	if l.below == nil {
		if r, size := utf8.DecodeRuneInString(name); size > 0 && size == len(name) {
			return []table.Terminal{b.Alphabet.Terminal(r)}
		}
		b.fail(pos, "%q in a connection table of the lowest layer is neither one character nor a class", name)
		return nil
	}
	below := l.below
	label, ok := below.names[name]
	if !ok {
		b.fail(pos, "%q is not a terminal of layer %q: layer %q does not build it", name, l.Name, below.Name)
		return nil
	}
	if terminal := b.Symbols[label].Terminal; terminal != table.EndTerminal {
		return []table.Terminal{terminal}
	}
	return nil // no rule of this layer uses it, so it has no neighbours
}
