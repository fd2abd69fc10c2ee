package extglr

// This file finds what symbols that are yet to come can do to the connection tables. All that the
// tables remember of a text is the last terminal of each layer. So a symbol is a relation between such
// memories, which is found when it is first asked for, by a search with a table of finished calls.

import (
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/layers/table"
)

// memory is what the tables of one layer, and of those below it, remember.
type memory struct {
	below   *memory // nil in the lowest layer. Equal ones are one pointer
	last    table.Terminal
	opening bool // a symbol that is to be handed up has begun, and has no terminal yet
}

// call asks what a symbol can make of a memory.
type call struct {
	symbol table.Label
	from   memory
}

// attempt is a rule that has been applied to a call as far as a dot.
type attempt struct {
	call
	rule table.RuleID
	dot  int
	at   memory
}

// answers is what is known of a call.
type answers struct {
	memories []memory
	waiting  []attempt // for those, with the dot moved on
}

// deriver does that for one layer.
type deriver struct {
	*layer
	lower    *deriver // or nil
	calls    map[call]*answers
	tried    map[attempt]bool
	pending  []attempt
	interned map[memory]*memory
}

func newDeriver(l *layer, lower *deriver) *deriver {
	return &deriver{
		layer: l, lower: lower, calls: map[call]*answers{}, tried: map[attempt]bool{}, interned: map[memory]*memory{},
	}
}

func (d *deriver) intern(m memory) *memory {
	if d.interned[m] == nil {
		d.interned[m] = &m
	}
	return d.interned[m]
}

// read returns the memory after one of the layer's terminals, if the tables allow that there.
func (d *deriver) read(m memory, terminal table.Label, below *memory) (_ memory, allowed bool) {
	symbol := &d.w.Table.Symbols[terminal]
	switch {
	case symbol.Space:
		return m, !m.opening
	case d.ConnectCost(m.last, symbol.Terminal) == conntable.Forbidden,
		m.opening && d.BoundaryCost(m.last, symbol.Terminal) == conntable.Forbidden:
		return m, false
	case d.Constrains(symbol.Terminal):
		return memory{below: below, last: symbol.Terminal}, true
	}
	return memory{below: below}, true
}

// mayEnd reports whether the tables let the sentence end.
func (d *deriver) mayEnd(m memory) bool {
	return d.ConnectCost(m.last, table.EndTerminal) != conntable.Forbidden &&
		(d.lower == nil || d.lower.mayEnd(*m.below))
}

// derive returns every memory that some text of some symbols can leave.
func (d *deriver) derive(symbols []table.Label, from memory) []memory {
	reached := []memory{from}
	for _, symbol := range symbols {
		var next []memory
		for _, m := range reached {
			known := d.ask(call{symbol, m})
			d.finish()
			for _, after := range known.memories {
				if !slices.Contains(next, after) {
					next = append(next, after)
				}
			}
		}
		reached = next
	}
	return reached
}

// ask starts on a call if it is new. A terminal's answers are whole at once.
func (d *deriver) ask(c call) *answers {
	if known := d.calls[c]; known != nil {
		return known
	}
	known, symbol := new(answers), &d.w.Table.Symbols[c.symbol]
	switch d.calls[c] = known; {
	case symbol.Layer == d.index:
		for _, rule := range symbol.Rules {
			d.pending = append(d.pending, attempt{c, rule, 0, c.from})
		}
	case d.lower == nil:
		if after, allowed := d.read(c.from, c.symbol, nil); allowed {
			d.answer(known, after)
		}
	default:
		opening := *c.from.below
		opening.opening = true
		for _, below := range d.lower.derive([]table.Label{c.symbol}, opening) {
			if isEmpty := below.opening; isEmpty {
				d.answer(known, c.from)
			} else if after, allowed := d.read(c.from, c.symbol, d.lower.intern(below)); allowed {
				d.answer(known, after)
			}
		}
	}
	return known
}

func (d *deriver) answer(known *answers, m memory) {
	if d.w.steps += int64(len(known.memories)); slices.Contains(known.memories, m) {
		return
	}
	known.memories = append(known.memories, m)
	for _, a := range known.waiting {
		a.at = m
		d.pending = append(d.pending, a)
	}
}

// stepsPerAttempt is how many steps of the general loop take as long as one, and hold as much.
const stepsPerAttempt = 50

// finish runs until no call can gain an answer.
func (d *deriver) finish() {
	for len(d.pending) > 0 && d.w.spend(stepsPerAttempt) {
		a := d.pending[len(d.pending)-1]
		if d.pending = d.pending[:len(d.pending)-1]; d.tried[a] {
			continue
		}
		d.tried[a] = true
		right := d.w.Table.Rules[a.rule].Right
		if a.dot == len(right) {
			d.answer(d.calls[a.call], a.at)
			continue
		}
		known := d.ask(call{right[a.dot], a.at})
		a.dot++
		known.waiting = append(known.waiting, a)
		for _, a.at = range known.memories {
			d.pending = append(d.pending, a)
		}
	}
}
