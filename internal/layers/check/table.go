package check

// What only the compiler knows: cycles, and rules that connection tables rule out.

import (
	"slices"

	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
	"github.com/jparse/jparse/layers"
)

func (c *checker) compile() {
	sound := !Failed(c.findings)
	g := c.written
	if _, err := g.Plain(); err != nil {
		c.failAll(err)
		sound = false
	}
	if !sound {
		g = c.soundPart()
	}
	g, err := g.Plain()
	if err != nil {
		return
	}
	tests := c.tests()
	folded, err := layers.Build(g, table.Options{Tests: tests})
	if c.failAll(err); err == nil && sound {
		c.findImpossible(folded, tests)
	}
}

// tests stands in for those that a program will register.
func (c *checker) tests() map[string]term.Test {
	tests := map[string]term.Test{}
	for _, name := range c.Tests {
		tests[name] = func([]string) bool { return true }
	}
	return tests
}

// soundPart returns the grammar without what has been reported, so that the
// compiler gets as far as its cycles.
func (c *checker) soundPart() *grammar.Grammar {
	g := c.written.WithoutConnections(func(int) bool { return true })
	for i, layer := range g.Layers {
		layer.Rules = nil
		for _, rule := range c.written.Layers[i].Rules {
			if rule.Tests != nil || slices.ContainsFunc(rule.Right, func(s grammar.Symbol) bool {
				return c.isUnusable(i, s)
			}) {
				layer.Rules = append(layer.Rules, grammar.Impossible(rule)...)
			} else {
				layer.Rules = append(layer.Rules, rule)
			}
		}
	}
	return g
}

func (c *checker) isUnusable(layer int, s grammar.Symbol) bool {
	if s.Quoted {
		return !c.takesStrings(layer)
	}
	return s.Slash != nil || s.Repeat != "" || c.lookUp(layer, s.Name) == nil
}

func (c *checker) findImpossible(folded *table.Table, tests map[string]term.Test) {
	if !folded.Grammar.HasConnections() {
		return
	}
	unfolded := folded.Grammar.WithoutConnections(func(int) bool { return true })
	bare, err := layers.Build(unfolded, table.Options{Tests: tests})
	if c.failAll(err); err != nil {
		return
	}
	before, after := possibleRules(bare), possibleRules(folded)
	for _, layer := range c.written.Layers {
		for _, rule := range layer.Rules {
			if before[rule.Pos] && !after[rule.Pos] {
				c.warn(rule.Pos, "the connection tables make this rule impossible: %v", rule)
			}
		}
	}
}

// possibleRules returns the places of the written rules that a table can use.
func possibleRules(t *table.Table) map[grammar.Pos]bool {
	possible := map[grammar.Pos]bool{}
	for _, rule := range t.Rules {
		if rule.Source != nil && !rule.Source.IsHelper() && !rule.Impossible {
			possible[rule.Source.Pos] = true
		}
	}
	return possible
}
