package leftcorner

// The link relation: which labels can stand first in a goal, and by which rules.
// A label is a symbol or the rest of a rule, so every rule has two parts here.

import "github.com/jparse/jparse/internal/layers/table"

// link holds every label that can begin a goal, with the ways up from it.
type link map[table.Label][]climb

// climb is a step of a rule, taken from its left corner.
type climb struct {
	step table.StepID
	// afterEmpty says that the step's symbol is empty, and the corner is the rest of the rule.
	afterEmpty bool
}

// links works out each goal's link when it is first needed.
type links struct {
	table    *table.Table
	ofGoal   []link // by label
	handedUp []link // by layer: of all the symbols that it hands up
}

func newLinks(t *table.Table) links {
	return links{t, make([]link, len(t.Symbols)+len(t.Steps)), make([]link, len(t.Layers))}
}

func (l *links) of(goal table.Label, layer int32) link {
	if l.ofGoal[goal] == nil {
		l.ofGoal[goal] = l.build(layer, goal)
	}
	return l.ofGoal[goal]
}

func (l *links) ofHandedUp(layer int32) link {
	if l.handedUp[layer] == nil {
		l.handedUp[layer] = l.build(layer, l.table.Layers[layer+1].Terminals[1:]...)
	}
	return l.handedUp[layer]
}

func (l *links) build(layer int32, goals ...table.Label) link {
	corners := link{}
	var queue []table.Label
	add := func(corner table.Label, up ...climb) {
		if _, seen := corners[corner]; !seen {
			queue = append(queue, corner)
		}
		corners[corner] = append(corners[corner], up...)
	}
	for _, goal := range goals {
		add(goal)
	}
	for ; len(queue) > 0; queue = queue[1:] {
		if isTerminal(l.table, queue[0], layer) {
			continue
		}
		for _, id := range stepsBuilding(l.table, queue[0]) {
			step := &l.table.Steps[id]
			add(step.Pops, climb{step: id})
			if step.Nullable && !step.Last {
				add(l.table.Awaiting(id), climb{id, true})
			}
		}
	}
	return corners
}

func isTerminal(t *table.Table, label table.Label, layer int32) bool {
	return t.IsSymbol(label) && t.Symbols[label].Layer < layer
}

// stepsBuilding returns the first steps of a symbol's rules, or the one step
// that builds the rest of a rule.
func stepsBuilding(t *table.Table, label table.Label) (steps []table.StepID) {
	if !t.IsSymbol(label) {
		return []table.StepID{t.Awaited(label) + 1}
	}
	for _, id := range t.Symbols[label].Rules {
		if rule := &t.Rules[id]; len(rule.Right) > 0 {
			steps = append(steps, rule.FirstStep)
		}
	}
	return steps
}
