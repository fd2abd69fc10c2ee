package extglr

import (
	"slices"

	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

// This file finds, in a layer's rows, the shapes that have inner loops of their own.

// reduction is a rule that a state with no other choice reduces by.
type reduction struct {
	rule, cost int32
	builds     table.Label
	handUp     table.Mask
	goesOn     bool // what it builds can take another word
}

// sequenceRows is the rows of a layer whose rules are all A -> t, A -> B t or
// A -> C, with one B, where the terminal t decides A and C decides A.
type sequenceRows struct {
	terminals []int32           // by the tag of a word
	actions   []sequenceActions // by terminal
	expects   table.Mask        // after B
}

// sequenceActions is what follows the shift of a terminal.
type sequenceActions struct {
	symbol         table.Label
	opens, extends bool
	open, extend   reduction   // from the entry row, and after B
	run            []reduction // that one, and then those of one symbol
}

// onlyReduction returns the one reduction of a state, if it pops so many symbols.
func onlyReduction(t *table.Table, id table.StateID, length int) (reduction, bool) {
	reduces := t.States[id].Reduces
	if id == 0 || len(reduces) != 1 {
		return reduction{}, false
	}
	number := t.Steps[reduces[0].Step].Rule
	rule := &t.Rules[number]
	return reduction{rule: number, cost: rule.Cost, builds: rule.Left}, len(rule.Right) == length
}

// isPlain reports whether no rule of a layer has arguments or a part that may be empty.
func isPlain(t *table.Table, layer int32) bool {
	return !slices.ContainsFunc(t.Steps, func(step table.Step) bool {
		return t.Symbols[t.Rules[step.Rule].Left].Layer == layer && (step.Nullable || step.Clause != nil)
	})
}

// findSequence returns the rows of a layer as a sequence, or nil if they are not one.
func findSequence(p *run.Program, l *layer) *sequenceRows {
	t := p.Table
	s := &sequenceRows{terminals: p.TerminalOfEachTag(), actions: make([]sequenceActions, len(l.Terminals))}
	if l.index != 1 || s.terminals == nil || l.HeadFinal || len(l.Terminals) > 64 || !isPlain(t, l.index) {
		return nil
	}
	entry, body := &t.States[l.Entry], &table.State{}
	for _, shift := range entry.Shifts {
		if to := &t.States[shift.To]; len(to.Shifts) > 0 {
			if body.Shifts != nil || t.Symbols[shift.Symbol].Layer != l.index {
				return nil
			}
			body, s.expects = to, to.Expects
		}
	}
	if slices.ContainsFunc(body.Shifts, func(s table.Shift) bool {
		return t.Symbols[s.Symbol].Layer == l.index || len(t.States[s.To].Shifts) > 0
	}) {
		return nil
	}
	for terminal, symbol := range l.Terminals {
		a := &s.actions[terminal]
		a.symbol = symbol
		a.open, a.opens = onlyReduction(t, entry.Shift(symbol), 1)
		a.extend, a.extends = onlyReduction(t, body.Shift(symbol), 2)
		if a.opens != (entry.Shift(symbol) != 0) || a.extends != (body.Shift(symbol) != 0) || a.opens && a.extends && a.open.builds != a.extend.builds {
			return nil
		}
		next, more := a.open, a.opens
		if !more {
			next, more = a.extend, a.extends
		}
		for more {
			to := entry.Shift(next.builds)
			next.handUp, next.goesOn = t.Symbols[next.builds].HandUp, to != 0 && &t.States[to] == body
			a.run = append(a.run, next)
			if next, more = onlyReduction(t, to, 1); !more && to != 0 && len(t.States[to].Reduces) > 0 {
				return nil
			}
		}
	}
	return s
}

// dependencyRows is the rows of a head-final layer whose rules are P -> P P, one
// P -> t for each terminal, and at most S -> P and an empty S for its start.
type dependencyRows struct {
	units []reduction // by terminal; one that builds End is missing
	join  reduction
	root  reduction // likewise
}

// findDependency returns the rows of a layer as those, or nil if they are not.
func findDependency(t *table.Table, l *layer) *dependencyRows {
	if !l.HeadFinal || l.Beam != grammar.NoBeam || !isPlain(t, l.index) {
		return nil
	}
	d := &dependencyRows{units: make([]reduction, len(l.Terminals))}
	for id, rule := range t.Rules {
		if t.Symbols[rule.Left].Layer != l.index || len(rule.Right) == 0 || rule.Impossible {
			continue
		}
		var slot *reduction
		switch first := t.Symbols[rule.Right[0]]; {
		case slices.Equal(rule.Right, []table.Label{rule.Left, rule.Left}):
			slot = &d.join
		case len(rule.Right) > 1:
			return nil
		case first.Layer < l.index:
			slot = &d.units[first.Terminal]
		default:
			slot = &d.root
		}
		if slot.builds != table.End {
			return nil
		}
		*slot = reduction{rule: int32(id), cost: rule.Cost, builds: rule.Left}
	}
	phrase := d.join.builds
	buildsOther := func(r reduction) bool { return r.builds != table.End && r.builds != phrase }
	rooted := d.root.builds == t.Start && phrase != t.Start && t.Rules[d.root.rule].Right[0] == phrase
	if phrase == table.End || slices.ContainsFunc(d.units, buildsOther) || !rooted && (phrase != t.Start || d.root.builds != table.End) {
		return nil
	}
	return d
}
