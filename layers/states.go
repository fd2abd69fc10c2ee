package layers

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/jparse/jparse/internal/layers/table"
)

// kernel is an LR(0) state: the steps whose symbol has just been shifted. One
// automaton serves all the symbols that a layer hands up, so the lowest
// layer's is a trie that every upper state shares.
type kernel struct {
	layer   *layer
	symbol  table.Label // that was shifted; End in an entry row
	steps   []int32
	accepts bool
}

type automaton struct {
	*compiler
	kernels []kernel
	known   map[string]table.StateID
	items   int
}

func (c *compiler) buildStates() {
	a := &automaton{compiler: c, known: map[string]table.StateID{}}
	for _, l := range slices.Backward(c.layers) {
		l.Entry = table.StateID(len(a.kernels))
		a.kernels = append(a.kernels, kernel{layer: l})
		for len(c.States) < len(a.kernels) {
			if len(a.kernels) > maxStates || a.items > maxItems {
				c.fail(l.Pos.Errorf("layer %q needs too large a table: the limits are %d states and %d items", l.Name, maxStates, maxItems))
				return
			}
			c.States = append(c.States, a.row(a.kernels[len(c.States)]))
		}
	}
	a.trim()
}

// row builds a state's actions, leaving out those that would join a forbidden pair.
func (a *automaton) row(k kernel) table.State {
	l := k.layer
	state := table.State{Layer: l.index, Kernel: k.steps, Accepts: k.accepts}
	next := l.everything
	if k.symbol != table.End && !a.Symbols[k.symbol].Nullable {
		next = l.after[k.symbol]
	}
	reduce := func(to []table.Reduce, id int32, rule *table.Rule) []table.Reduce {
		lookaheads := l.follow[rule.Left].And(next)
		if lookaheads.Folded() == 0 {
			return to
		}
		return append(to, table.Reduce{Step: id, On: table.Mask(lookaheads.Folded()), Lookaheads: lookaheads})
	}
	for _, id := range k.steps {
		step := a.Steps[id]
		if rule := &a.Rules[step.Rule]; a.nullable(rule.Right[step.Position+1:]) {
			state.Reduces = reduce(state.Reduces, id, rule)
		}
	}

	pending, predicted := a.closure(k)
	for _, id := range predicted {
		if rule := &a.Rules[id]; a.nullable(rule.Right) {
			state.EmptyReduces = reduce(state.EmptyReduces, id, rule)
		}
	}
	initial := len(a.States) == 0
	if initial && pending[a.Start] == nil {
		pending[a.Start] = []int32{}
	}
	for _, symbol := range slices.Sorted(maps.Keys(pending)) {
		if a.Symbols[symbol].Nullable || next.Meets(l.first[symbol]) {
			to := a.intern(kernel{l, symbol, pending[symbol], initial && symbol == a.Start})
			state.Shifts = append(state.Shifts, table.Shift{Symbol: symbol, To: to})
		}
	}
	return state
}

// closure returns the steps that wait for each symbol, and the rules predicted.
func (a *automaton) closure(k kernel) (pending map[table.Label][]int32, predicted []int32) {
	pending = map[table.Label][]int32{}
	seen := map[table.Label]bool{}
	predict := func(symbol table.Label) {
		if a.Symbols[symbol].Layer == k.layer.index && !seen[symbol] {
			seen[symbol] = true
			predicted = append(predicted, a.Symbols[symbol].Rules...)
		}
	}
	await := func(step int32) {
		symbol := a.Steps[step].Pops
		pending[symbol] = append(pending[symbol], step)
		predict(symbol)
		a.items++
	}
	if k.symbol == table.End {
		for _, symbol := range a.handedUp(k.layer) {
			predict(symbol)
		}
	}
	for _, step := range k.steps {
		if !a.Steps[step].Last {
			await(step + 1)
		}
	}
	for i := 0; i < len(predicted); i++ { //nolint:intrange // the list grows
		if rule := a.Rules[predicted[i]]; len(rule.Right) > 0 {
			await(rule.Steps)
		}
	}
	return pending, predicted
}

func (a *automaton) intern(k kernel) table.StateID {
	slices.Sort(k.steps)
	var key []byte
	if k.accepts {
		key = append(key, 0)
	}
	for _, step := range k.steps {
		key = binary.LittleEndian.AppendUint32(key, uint32(step))
	}
	id, ok := a.known[string(key)]
	if !ok {
		id = table.StateID(len(a.kernels))
		a.known[string(key)] = id
		a.kernels = append(a.kernels, k)
	}
	return id
}
