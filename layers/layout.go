package layers

// This file adds to finished states what the engine looks up: each row as an array, what it
// expects, and which rules are never reduced. The cache keeps none of it.

import "github.com/jparse/jparse/internal/layers/table"

// maxRow is the widest span of symbols whose shifts are also kept as an array.
const maxRow = 128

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
