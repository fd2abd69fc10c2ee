package layers

// This file removes the states that folding left dead, numbers the rest in the
// order in which they are reached, and lays each row out for the engine.

import (
	"slices"

	"github.com/jparse/jparse/internal/layers/table"
)

// maxRow is the widest span of symbols whose shifts are also kept as an array.
const maxRow = 128

// trim drops the states that the connection tables left with no way on or no
// way in, and numbers the rest. The lower layers' entry rows come last.
func (a *automaton) trim() {
	useful := a.usefulStates()
	renumbered := make([]table.StateID, len(a.States))
	order := []table.StateID{table.Initial}
	expand := func(id table.StateID) {
		state := &a.States[id]
		state.Shifts = slices.DeleteFunc(state.Shifts, func(s table.Shift) bool { return !useful[s.To] })
		for i, shift := range state.Shifts {
			if renumbered[shift.To] == table.NoState {
				renumbered[shift.To] = table.StateID(len(order))
				order = append(order, shift.To)
			}
			state.Shifts[i].To = renumbered[shift.To]
		}
	}
	done := 1
	for _, l := range slices.Backward(a.layers) {
		for expand(l.Entry); done < len(order); done++ {
			expand(order[done])
		}
	}
	for _, l := range a.layers[:len(a.layers)-1] {
		order = append(order, l.Entry)
		l.Entry = table.StateID(len(order) - 1)
	}

	states := make([]table.State, len(order))
	for id, old := range order {
		states[id] = a.States[old]
	}
	a.States = states
}

func (a *automaton) layOutStates() {
	for id := range a.States {
		a.layOut(&a.States[id])
		for _, step := range a.States[id].Kernel {
			a.Steps[step].States |= table.Bit(int32(id))
		}
	}
	a.spreadExpectations()
	a.markImpossibleRules()
}

// usefulStates finds the states from which a reduce or accept can be reached.
func (a *automaton) usefulStates() []bool {
	useful := make([]bool, len(a.States))
	for grew := true; grew; {
		grew = false
		for id, state := range slices.Backward(a.States) {
			leadsOn := func(s table.Shift) bool { return useful[s.To] }
			finishes := state.Accepts || len(state.Reduces) > 0
			if !useful[id] && (finishes || slices.ContainsFunc(state.Shifts, leadsOn)) {
				useful[id], grew = true, true
			}
		}
	}
	return useful
}

func (a *automaton) layOut(state *table.State) {
	if len(state.Shifts) == 0 {
		return
	}
	state.First = state.Shifts[0].Symbol
	if width := state.Shifts[len(state.Shifts)-1].Symbol - state.First + 1; width <= maxRow {
		state.Row = make([]table.StateID, width)
	}
	for _, shift := range state.Shifts {
		symbol := &a.Symbols[shift.Symbol]
		if state.Row != nil {
			state.Row[shift.Symbol-state.First] = shift.To
		}
		if symbol.Layer < state.Layer {
			state.Expects |= table.Bit(symbol.Terminal)
		}
		if symbol.Nullable {
			state.Empties = append(state.Empties, shift.To)
		}
	}
}

// spreadExpectations lets a state expect what it can shift after empty symbols.
func (a *automaton) spreadExpectations() {
	for grew := true; grew; {
		grew = false
		for id := range a.States {
			state := &a.States[id]
			for _, next := range state.Empties {
				grew = grew || a.States[next].Expects&^state.Expects != 0
				state.Expects |= a.States[next].Expects
			}
		}
	}
}

func (a *automaton) markImpossibleRules() {
	for id := range a.Rules {
		a.Rules[id].Impossible = !a.nullable(a.Rules[id].Right)
	}
	for _, state := range a.States {
		for _, reduce := range state.Reduces {
			a.Rules[reduce.Rule].Impossible = false
		}
	}
}
