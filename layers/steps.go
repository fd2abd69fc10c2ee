package layers

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/layers/table"
)

func (c *compiler) cutSteps() {
	c.findNullable()
	for id := range c.Rules {
		rule := &c.Rules[id]
		rule.Steps = int32(len(c.Steps))
		for i, symbol := range rule.Right {
			step := table.Step{
				Pops: symbol, Builds: rule.Left, Rule: int32(id), Position: int32(i), Cost: rule.Cost,
				Last: i == len(rule.Right)-1, Nullable: c.Symbols[symbol].Nullable, Clause: rule.Clause,
			}
			if i > 0 {
				step.Builds, step.Cost = c.Awaiting(rule.Steps+int32(i)-1), 0
			}
			c.Steps = append(c.Steps, step)
		}
	}
	c.rankLabels()
}

func (c *compiler) findNullable() {
	for grew := true; grew; {
		grew = false
		for _, rule := range c.Rules {
			if left := &c.Symbols[rule.Left]; !left.Nullable && c.nullable(rule.Right) {
				left.Nullable, grew = true, true
			}
		}
	}
}

func (c *compiler) nullable(symbols []table.Label) bool {
	return !slices.ContainsFunc(symbols, func(symbol table.Label) bool { return !c.Symbols[symbol].Nullable })
}

// rankLabels sorts the labels by "may be built from, with nothing else". A
// cycle in that relation would give a sentence infinitely many trees.
func (c *compiler) rankLabels() {
	count := len(c.Symbols) + len(c.Steps)
	builtFrom := make([][]table.Label, count)
	for i, step := range c.Steps {
		if c.nullable(c.Rules[step.Rule].Right[step.Position+1:]) {
			builtFrom[step.Builds] = append(builtFrom[step.Builds], step.Pops)
		}
		if step.Nullable && !step.Last {
			builtFrom[step.Builds] = append(builtFrom[step.Builds], c.Awaiting(int32(i)))
		}
	}
	const unseen, onPath = 0, -1
	c.Ranks = make([]int32, count)
	var path []table.Label
	var ranked int32
	var visit func(table.Label)
	visit = func(label table.Label) {
		switch c.Ranks[label] {
		case onPath:
			c.refuseCycle(path[slices.Index(path, label):])
		case unseen:
			c.Ranks[label] = onPath
			path = append(path, label)
			for _, part := range builtFrom[label] {
				visit(part)
			}
			path = path[:len(path)-1]
			ranked++
			c.Ranks[label] = ranked
		}
	}
	for label := range count {
		visit(table.Label(label))
	}
}

func (c *compiler) refuseCycle(cycle []table.Label) {
	if len(c.errors) == maxErrors {
		return
	}
	cycle = slices.DeleteFunc(slices.Clone(cycle), func(label table.Label) bool { return !c.IsSymbol(label) })
	cycle = append(cycle, cycle[0])
	var names []string
	for _, symbol := range cycle {
		names = append(names, c.Symbols[symbol].Name)
	}
	for _, id := range c.Symbols[cycle[0]].Rules {
		rule := c.Rules[id]
		for i, symbol := range rule.Right {
			if symbol == cycle[1] && c.nullable(rule.Right[:i]) && c.nullable(rule.Right[i+1:]) {
				c.fail(rule.Source.Pos.Errorf("cycle %s: a symbol that derives itself alone has infinitely many trees", strings.Join(names, " -> ")))
				return
			}
		}
	}
}
