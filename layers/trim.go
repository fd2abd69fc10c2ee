package layers

// This file removes the states that folding left dead, and numbers the rest in the
// order in which they are reached.

import (
	"slices"

	"github.com/jparse/jparse/internal/layers/table"
)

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
