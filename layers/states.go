package layers

// This file is the table construction proper: the LR(0) automaton of each layer,
// by the subset construction, with SLR lookaheads on its reduces. An item is a
// step, with the dot after its symbol. A transition on a nonterminal is a shift
// like any other, so there is no GOTO part. A rule is reduced as soon as all that
// is left of it may be empty, as in the right-nulled tables of Scott and Johnstone.

import (
	"encoding/binary"
	"maps"
	"slices"

	"github.com/jparse/jparse/internal/layers/fold"
	"github.com/jparse/jparse/internal/layers/table"
)

// kernel is an LR(0) state: the steps whose symbol has just been shifted. One
// automaton serves all the symbols that a layer hands up, so the lowest
// layer's is a trie that every upper state shares.
type kernel struct {
	layer   *layer
	symbol  table.Label // that was shifted; End in an entry row
	steps   []table.StepID
	accepts bool
}

type automaton struct {
	*builder
	kernels []kernel
	known   map[string]table.StateID
	items   int
}

func (b *builder) buildStates() {
	a := &automaton{builder: b, known: map[string]table.StateID{}}
	for _, l := range slices.Backward(b.layers) {
		l.Entry = table.StateID(len(a.kernels))
		a.kernels = append(a.kernels, kernel{layer: l})
		for len(b.States) < len(a.kernels) {
			if len(a.kernels) > maxStates || a.items > maxItems {
				b.fail(l.Pos, "layer %q needs too large a table: the limits are %d states and %d items",
					l.Name, maxStates, maxItems)
				return
			}
			b.States = append(b.States, a.row(a.kernels[len(b.States)]))
		}
	}
	a.trim()
}

// row builds a state's actions, leaving out those that folding removes.
func (a *automaton) row(k kernel) table.State {
	l := k.layer
	state := table.State{Layer: l.index, Kernel: k.steps, Accepts: k.accepts}
	var shifted *fold.Ends
	if k.symbol != table.End {
		shifted = l.ends[k.symbol]
	}
	addReduce := func(to []table.Reduce, reduce table.Reduce) []table.Reduce {
		reduce.Lookaheads = l.folded.ReduceLookaheads(shifted, l.follow[a.Rules[reduce.Rule].Left])
		if reduce.On = table.Mask(reduce.Lookaheads.Folded()); reduce.On == 0 {
			return to
		}
		return append(to, reduce)
	}
	for _, id := range k.steps {
		if step := a.Steps[id]; a.nullable(a.Rules[step.Rule].Right[step.Position+1:]) {
			state.Reduces = addReduce(state.Reduces, table.Reduce{Rule: step.Rule, Step: id})
		}
	}

	pending, predicted := a.closure(k)
	for _, id := range predicted {
		if a.nullable(a.Rules[id].Right) {
			state.EmptyReduces = addReduce(state.EmptyReduces, table.Reduce{Rule: id})
		}
	}
	initial := len(a.States) == int(table.Initial)
	if initial && pending[a.Start] == nil {
		pending[a.Start] = []table.StepID{} // shifting it leads to accept
	}
	for _, symbol := range slices.Sorted(maps.Keys(pending)) {
		if l.folded.KeepsShift(shifted, l.ends[symbol]) {
			to := a.intern(kernel{
				layer: l, symbol: symbol, steps: pending[symbol], accepts: initial && symbol == a.Start,
			})
			state.Shifts = append(state.Shifts, table.Shift{Symbol: symbol, To: to})
		}
	}
	return state
}

// closure returns the steps that wait for each symbol, and the rules predicted.
func (a *automaton) closure(k kernel) (pending map[table.Label][]table.StepID, predicted []table.RuleID) {
	pending = map[table.Label][]table.StepID{}
	seen := map[table.Label]bool{}
	predict := func(symbol table.Label) {
		if a.Symbols[symbol].Layer == k.layer.index && !seen[symbol] {
			seen[symbol] = true
			predicted = append(predicted, a.Symbols[symbol].Rules...)
		}
	}
	await := func(step table.StepID) {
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
			await(rule.FirstStep)
		}
	}
	return pending, predicted
}

// intern returns the state that has a kernel, and adds it if it is new.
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
