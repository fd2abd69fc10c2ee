package leftcorner

// The trace, goal by goal. An event's analysis stack is the open goals, and its
// input is the words that may come next.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// The actions of this engine, besides run.Accept.
const (
	actionGoal  run.Action = "goal"  // a goal is set
	actionWord  run.Action = "word"  // the dictionary offers a word
	actionRule  run.Action = "rule"  // a rule begins with a finished part, and links to the goal
	actionFound run.Action = "found" // a symbol is finished, and enters the table
	actionExit  run.Action = "exit"  // all the answers to a goal are known
	actionFail  run.Action = "fail"  // it has none
)

// maxShown is how many goals, words or characters an event shows.
const maxShown = 12

func (c *chart) observeGoal(goal place) {
	if c.w.Request.Observe != nil {
		c.observe(actionGoal, c.name(goal.label), goal.start, goal.start)
	}
}

func (c *chart) observeResult(goal place) {
	if c.w.Request.Observe == nil {
		return
	}
	action, end := actionFail, goal.start
	for _, label := range c.stages[goal.start].labels {
		if label == goal.label || goal.label == anyHandedUp && c.isHandedUp(label) {
			for _, p := range c.finished[place{label, goal.start}] {
				if action = actionExit; c.position(p.end) > c.position(end) {
					end = p.end
				}
			}
		}
	}
	c.observe(action, c.name(goal.label), goal.start, end)
}

func (c *chart) observeRule(step *table.Step, start stageID, corner part) {
	if c.w.Request.Observe != nil && step.Position == 0 {
		c.observe(actionRule, c.w.Table.RuleString(step.Rule), start, corner.end)
	}
}

func (c *chart) observePart(start stageID, p part) {
	if c.w.Request.Observe == nil || !c.w.Table.IsSymbol(p.label) {
		return
	}
	action, what := actionFound, c.name(p.label)
	if isTerminal(c.w.Table, p.label, c.index) {
		action = actionWord
	}
	if args := c.w.Terms.Format(p.args); args != "" {
		what += "(" + args + ")"
	}
	c.observe(action, what+c.text(start, p), start, p.end)
}

func (c *chart) observeAccept() {
	if c.w.Request.Observe != nil {
		c.w.Request.Observe(run.Event{
			Layer: c.index, Action: run.Accept, What: c.name(c.w.Table.Start),
			Span:   run.Span{End: int32(len(c.w.Request.Text.Runes))},
			Stacks: func() ([]string, []string) { return nil, []string{c.name(table.End)} },
		})
	}
}

func (c *chart) observe(action run.Action, what string, start, end stageID) {
	c.w.Request.Observe(run.Event{
		Layer: c.index, Action: action, What: what,
		Span:   run.Span{Start: c.position(start), End: c.position(end)},
		Stacks: func() ([]string, []string) { return c.openGoals(), c.nextWords(end) },
	})
}

// text shows what a part covers, unless it is a character, whose name does.
func (c *chart) text(start stageID, p part) string {
	if c.w.Table.Symbols[p.label].Layer < 0 {
		return ""
	}
	runes := c.w.Request.Text.Runes[c.position(start):c.position(p.end)]
	if len(runes) > maxShown {
		return "[" + strings.TrimSpace(string(runes[:maxShown])) + "…]"
	}
	return "[" + strings.TrimSpace(string(runes)) + "]"
}

func (c *chart) position(stage stageID) int32 { return c.in.Gaps[c.stages[stage].gap].Position }

// name shows a symbol, or the symbols in the rest of a rule.
func (c *chart) name(label table.Label) string {
	t := c.w.Table
	switch {
	case label == anyHandedUp:
		return "*"
	case t.IsSymbol(label):
		return t.Symbols[label].Name
	}
	step := &t.Steps[t.Awaited(label)]
	var names []string
	for _, symbol := range t.Rules[step.Rule].Right[step.Position+1:] {
		names = append(names, t.Symbols[symbol].Name)
	}
	return strings.Join(names, " ")
}

func (c *chart) openGoals() (shown []string) {
	if len(c.goals) > maxShown {
		shown = []string{"…"}
	}
	for _, goal := range c.goals[max(len(c.goals)-maxShown, 0):] {
		shown = append(shown, "<"+c.name(goal.label)+">")
	}
	return shown
}

func (c *chart) nextWords(stage stageID) []string {
	var names []string
	for _, next := range c.wordsAt(c.stages[stage].gap) {
		if name := c.name(next.Symbol); len(names) < maxShown && !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return []string{strings.Join(names, "|")}
}
