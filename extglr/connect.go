package extglr

import (
	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/layers/table"
)

// This file prices a stage's lookahead trees: by the layer's connection tables,
// the model, and the boundaries that the text or a constraint forces or forbids.

// option is a lookahead tree that the connection table allows at this stage.
type option struct {
	tree     int32
	terminal int32
	// join is the cost of continuing a symbol with it, and part of starting the
	// next one. Either may be conntable.Forbidden.
	join, part int32
}

// listOptions prices the lookahead trees of a stage. It returns the terminals
// that may continue a symbol, and those that may follow one that is handed up.
func (l *layer) listOptions(at int32) (joins, parts table.Mask) {
	l.options = l.options[:0]
	first, end := l.in.treesFrom(at)
	for i := first; i < end; i++ {
		o, ok := l.price(i)
		if !ok {
			continue
		}
		if o.join != conntable.Forbidden {
			joins |= table.Bit(o.terminal)
		}
		if o.part != conntable.Forbidden {
			parts |= table.Bit(o.terminal)
		}
		l.options = append(l.options, o)
	}
	if l.w.diagnosing {
		return table.Everything, table.Everything
	}
	return joins, parts
}

// price applies the connection tables to a lookahead tree.
func (l *layer) price(tree int32) (o option, allowed bool) {
	t := &l.in.trees[tree]
	symbol := &l.w.table.Symbols[t.symbol]
	o = option{tree: tree, terminal: symbol.Terminal}
	if l.hasTables && !symbol.Space {
		if o.join = l.ConnectCost.Cost(int(l.last), int(o.terminal)); o.join == conntable.Forbidden {
			return o, false
		}
		o.part = o.join
	}
	if t.symbol == table.End {
		o.join = conntable.Forbidden
	} else {
		l.priceBoundary(&o, t)
	}
	return o, true
}

func (l *layer) priceBoundary(o *option, t *lookahead) {
	var flags chars.Flag
	if l.mustPart != 0 && t.from > 0 {
		flags = l.flagsAfter(l.in.gaps[t.from].position)
	}
	border := l.BorderCost.Cost(int(l.last), int(o.terminal))
	switch {
	case t.place == notFirst || t.from > 0 && l.top || border == conntable.Forbidden || flags&l.mustJoin != 0:
		o.part = conntable.Forbidden
	case border == 0 && l.scored && t.from > 0:
		join, part := l.w.scorer.Boundary(t.from, t.to)
		o.join, o.part = o.join+join, o.part+part
	default:
		o.part += border
	}
	if t.place == onlyFirst || flags&l.mustPart != 0 {
		o.join = conntable.Forbidden
	}
}

// flagsAfter returns the flags of the gap at a position, white space included.
func (l *layer) flagsAfter(position int32) chars.Flag {
	flags := l.w.request.Text.Flags[position:]
	all := flags[0]
	for i := 1; l.w.request.Constrained && i < len(flags) && flags[i-1]&chars.Space != 0; i++ {
		all |= flags[i]
	}
	if all&(chars.Space|chars.WordStart) != 0 {
		all &^= chars.Joined
	}
	return all
}
