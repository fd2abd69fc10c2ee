package extglr

// This file finds, in a layer's rows, the shapes that have inner loops of their own.
// It reads the table and not the grammar's names, so a user's grammar gets them too.

import (
	"slices"

	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

// reduction is a rule that a state with no other choice reduces by.
type reduction struct {
	rule   table.RuleID
	cost   int32
	builds table.Label
	handUp table.Mask
	goesOn bool // what it builds can take another word
}

func reductionBy(t *table.Table, id table.RuleID) reduction {
	return reduction{rule: id, cost: t.Rules[id].Cost, builds: t.Rules[id].Left}
}

// exists reports whether r is not the zero value.
func (r *reduction) exists() bool { return r.builds != table.End }

// onlyReduction returns the one reduction of a state, if it pops so many symbols.
func onlyReduction(t *table.Table, id table.StateID, length int) (reduction, bool) {
	reduces := t.States[id].Reduces
	if id == table.NoState || len(reduces) != 1 {
		return reduction{}, false
	}
	return reductionBy(t, reduces[0].Rule), len(t.Rules[reduces[0].Rule].Right) == length
}

// isPlain reports whether no rule of a layer has arguments or a symbol that may be empty.
func isPlain(t *table.Table, layer int32) bool {
	return !slices.ContainsFunc(t.Steps, func(step table.Step) bool {
		return t.Symbols[t.Rules[step.Rule].Left].Layer == layer && (step.Nullable || step.Clause != nil)
	})
}

// sequenceRows is the rows of a layer whose rules are all A -> t, A -> B t or
// A -> C, with one B, where the terminal t decides A and C decides A.
type sequenceRows struct {
	terminals []table.Terminal  // by the tag of a word
	actions   []sequenceActions // by terminal
	expects   table.Mask        // after B
}

// sequenceActions is what follows the shift of a terminal.
type sequenceActions struct {
	symbol         table.Label
	opens, extends bool
	open, extend   reduction   // from the entry row, and after B
	chain          []reduction // that one, and then those of one symbol
}

// exactMask is the most terminals that a table.Mask tells apart.
const exactMask = 64

// findSequence returns the rows of a layer as a sequence, or nil if they are not one.
func findSequence(p *run.Program, l *layer) *sequenceRows {
	t, terminals := p.Table, p.TerminalOfEachTag()
	readsWords := l.index == 1 && terminals != nil
	if !readsWords || l.HeadFinal || len(l.Terminals) > exactMask || !isPlain(t, l.index) {
		return nil
	}
	entry := &t.States[l.Entry]
	body, ok := findBody(t, entry)
	if !ok {
		return nil
	}
	s := &sequenceRows{terminals: terminals, actions: make([]sequenceActions, len(l.Terminals)), expects: body.Expects}
	for terminal, symbol := range l.Terminals {
		if s.actions[terminal], ok = findActions(t, entry, body, symbol); !ok {
			return nil
		}
	}
	return s
}

// findBody returns the state after B: the only one past the entry row that shifts
// anything, and then only terminals that end a rule. It is empty if there is no B.
func findBody(t *table.Table, entry *table.State) (body *table.State, ok bool) {
	isTerminal := func(s table.Shift) bool { return t.Symbols[s.Symbol].Layer != entry.Layer }
	shiftsOn := func(s table.Shift) bool { return len(t.States[s.To].Shifts) > 0 }
	body = &table.State{}
	for _, shift := range entry.Shifts {
		if !shiftsOn(shift) {
			continue
		}
		if body.Shifts != nil || isTerminal(shift) {
			return nil, false
		}
		body = &t.States[shift.To]
	}
	return body, !slices.ContainsFunc(body.Shifts, func(s table.Shift) bool { return !isTerminal(s) || shiftsOn(s) })
}

// findActions returns what follows the shift of a terminal, unless there is a choice.
func findActions(t *table.Table, entry, body *table.State, symbol table.Label) (a sequenceActions, ok bool) {
	opened, extended := entry.Shift(symbol), body.Shift(symbol)
	a.symbol = symbol
	a.open, a.opens = onlyReduction(t, opened, 1)
	a.extend, a.extends = onlyReduction(t, extended, 2)
	deterministic := a.opens == (opened != table.NoState) && a.extends == (extended != table.NoState)
	if buildsTwo := a.opens && a.extends && a.open.builds != a.extend.builds; buildsTwo || !deterministic {
		return a, false
	}
	next, more := a.open, a.opens
	if !more {
		next, more = a.extend, a.extends
	}
	for more {
		to := entry.Shift(next.builds)
		next.handUp, next.goesOn = t.Symbols[next.builds].HandUp, to != table.NoState && &t.States[to] == body
		a.chain = append(a.chain, next)
		if next, more = onlyReduction(t, to, 1); !more && to != table.NoState && len(t.States[to].Reduces) > 0 {
			return a, false
		}
	}
	return a, true
}

// dependencyRows is the rows of a head-final layer whose rules are P -> P P, one
// P -> t for each terminal, and at most S -> P and an empty S for its start.
type dependencyRows struct {
	units      []reduction // by terminal
	join, root reduction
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
		if slot.exists() {
			return nil
		}
		*slot = reductionBy(t, table.RuleID(id))
	}
	phrase := d.join.builds
	buildsOther := func(r reduction) bool { return r.exists() && r.builds != phrase }
	if !d.join.exists() || slices.ContainsFunc(d.units, buildsOther) {
		return nil
	}
	phraseIsStart := phrase == t.Start && !d.root.exists()
	startIsOverPhrase := phrase != t.Start && d.root.builds == t.Start && t.Rules[d.root.rule].Right[0] == phrase
	if !phraseIsStart && !startIsOverPhrase {
		return nil
	}
	return d
}
