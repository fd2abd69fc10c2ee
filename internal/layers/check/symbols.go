package check

// Symbols that are undefined, unproductive or unreachable.

import (
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/term"
)

// wordArguments is how many a dictionary's word has.
const wordArguments = 4

// maxSuggestions bounds the searches for a similar name, each of which reads all names.
const maxSuggestions = 100

// definition is what is known of a symbol that a layer builds.
type definition struct {
	first     grammar.Symbol // its first left-hand side
	arguments int            // the most that it is given
	class     bool
}

type definitions map[string]*definition

func define(layer *grammar.Layer) definitions {
	defined := definitions{}
	add := func(s grammar.Symbol, arguments int) *definition {
		if defined[s.Name] == nil {
			defined[s.Name] = &definition{first: s}
		}
		d := defined[s.Name]
		d.arguments = max(d.arguments, arguments)
		return d
	}
	for _, rule := range layer.Rules {
		add(rule.Left, len(rule.Left.Args))
	}
	for _, class := range layer.Classes {
		add(grammar.Symbol{Name: class.Name, Pos: class.Pos}, 0).class = true
	}
	if layer.Tokens != nil {
		add(grammar.Symbol{Name: grammar.Token}, 1).class = true
	}
	if d := layer.Dictionary; d != nil {
		for _, word := range d.Words {
			add(grammar.Symbol{Name: word.Name, Pos: word.Pos}, wordArguments)
		}
		if d.Otherwise != "" {
			add(grammar.Symbol{Name: d.Otherwise, Pos: d.Pos}, wordArguments)
		}
	}
	return defined
}

// lookUp returns the definition that a name has in a layer's rules, or nil.
func (c *checker) lookUp(layer int, name string) *definition {
	if d := c.layers[layer][name]; d != nil || layer == 0 {
		return d
	}
	if d := c.layers[layer-1][name]; d != nil && !d.class {
		return d
	}
	return nil
}

func (c *checker) suggest(name string, from ...definitions) string {
	if len(c.findings) > maxSuggestions {
		return ""
	}
	var names []string
	for _, defined := range from {
		names = append(names, slices.Sorted(maps.Keys(defined))...)
	}
	return grammar.Suggest(name, names)
}

func (c *checker) findUndefined() {
	top := len(c.layers) - 1
	if start := c.written.Start; c.layers[top][start.Name] == nil {
		c.fail(start.Pos, "the start symbol %q has no rule in the top layer%s",
			start.Name, c.suggest(start.Name, c.layers[top]))
	}
	for _, s := range c.written.Match {
		c.checkMention(top, s, 0)
	}
	if c.written.Prolog != nil {
		g := c.written.WithNegation(c.tests())
		for _, undefined := range g.UndefinedGoals(g.Program(c.tests())) {
			c.fail(undefined.Pos, "%s", undefined.Message)
		}
	}
	for i, layer := range c.written.Layers {
		traced := tracedArguments(layer)
		for _, rule := range layer.Rules {
			for _, s := range rule.Right {
				c.checkMention(i, s, traced[s.Name])
			}
			for _, goal := range rule.Tests {
				if c.written.Prolog == nil && !c.isKnown(goal) {
					c.fail(rule.Pos, "the test %q is not registered; only a Go program can supply it%s",
						goal.Name, grammar.Suggest(goal.Name, c.Tests))
				}
			}
		}
		for _, row := range slices.Concat(layer.Connect, layer.Boundary) {
			c.checkTerminal(i, row.Name, row.Pos)
			for _, cell := range row.Cells {
				if cell.Name != grammar.End && cell.Name != grammar.Any {
					c.checkTerminal(i, cell.Name, cell.Pos)
				}
			}
		}
	}
}

func (c *checker) isKnown(goal term.Term) bool {
	return goal.Name == term.Equals && len(goal.Args) == 2 || slices.Contains(c.Tests, goal.Name)
}

// tracedArguments returns the most arguments that a slash gives each symbol's trace.
func tracedArguments(layer *grammar.Layer) map[string]int {
	traced := map[string]int{}
	for _, rule := range layer.Rules {
		for _, s := range rule.Right {
			if s.Slash == nil {
				continue
			}
			for _, m := range s.Slash.Missing {
				traced[m.Name] = max(traced[m.Name], len(m.Args))
			}
		}
	}
	return traced
}

func (c *checker) takesStrings(layer int) bool {
	return layer == 0 || c.written.Layers[0].Dictionary != nil
}

func (c *checker) checkMention(layer int, s grammar.Symbol, traced int) {
	switch d := c.lookUp(layer, s.Name); {
	case s.Quoted && !c.takesStrings(layer):
		c.fail(s.Pos, "the quoted string %q may stand only in the lowest layer or above a dictionary: "+
			"give it a symbol in the lowest", s.Name)
	case s.Quoted:
	case d == nil && c.written.Layers[layer].Lenient:
		c.warn(s.Pos, "%q has no rules, so this rule is never used", s.Label())
	case d == nil:
		hint := c.suggest(s.Name, c.layers[max(layer-1, 0):layer+1]...)
		if hint == "" && layer == 0 {
			hint = "; text goes in quotes"
		}
		c.fail(s.Pos, "undefined symbol %q%s", s.Name, hint)
	case len(s.Args) > max(d.arguments, traced):
		c.warn(s.Pos, "nothing gives %q an argument number %d, so any value matches there", s.Name, len(s.Args))
	}
}

// checkTerminal checks a name in a connection table.
func (c *checker) checkTerminal(layer int, name string, p grammar.Pos) {
	if layer > 0 {
		if d := c.layers[layer-1][name]; d == nil || d.class {
			c.fail(p, "%q is not a terminal: layer %q does not build it%s", name,
				c.written.Layers[layer-1].Name, c.suggest(name, c.layers[layer-1]))
		}
	} else if d := c.layers[0][name]; utf8.RuneCountInString(name) != 1 && (d == nil || !d.class) {
		c.fail(p, "%q is neither one character nor a class%s", name, c.suggest(name, c.layers[0]))
	}
}

// findUnproductive reports symbols whose rules never come to an end. One that
// merely uses an undefined symbol, or one from below, is not reported again.
func (c *checker) findUnproductive() {
	for _, layer := range c.written.Layers {
		hasRules := map[string]bool{}
		for _, rule := range layer.Rules {
			hasRules[rule.Left.Name] = true
		}
		productive := grammar.Productive(layer.Rules, func(s grammar.Symbol) bool {
			return s.Quoted || !hasRules[s.Name]
		})
		for _, rule := range layer.Rules {
			if left := rule.Left; !productive[left.Name] {
				report := c.fail
				if layer.Lenient {
					report = c.warn
				}
				report(left.Pos, "%q is unproductive: each of its rules needs a symbol that can never be finished",
					left.Label())
				productive[left.Name] = true
			}
		}
	}
}

func (c *checker) findUnreachable() {
	roots := []string{c.written.Start.Name}
	if c.layers[len(c.layers)-1][roots[0]] == nil {
		return
	}
	for _, s := range c.written.Match {
		roots = append(roots, s.Name)
	}
	for i, layer := range slices.Backward(c.written.Layers) {
		reachable := grammar.Reachable(layer.Rules, roots)
		for name, d := range c.layers[i] {
			if !reachable[name] && !d.class && !d.first.Hidden {
				c.warn(d.first.Pos, "%q is unreachable from the start symbol", d.first.Label())
			}
		}
		roots = slices.DeleteFunc(slices.Collect(maps.Keys(reachable)), func(name string) bool {
			return c.layers[i][name] != nil
		})
	}
}
