package term

import (
	"slices"
)

// Clause is the arguments and goals of one rule. A nil Clause has none: it
// matches anything and gives None.
type Clause struct {
	program *Program
	left    code
	right   []code
	firsts  []cell // of right
	goals   []code // the equations, and then the tests
	// Bindings hold the first kept variables. The others are confined to one
	// symbol of the right-hand side, and forgetting them lets more trees pack.
	kept  int
	start code

	// An ordered rule has only right and firsts, and these. Its body is its left-hand side, and then
	// its symbols and goals.
	body code
	mode Mode
}

// Rule is the terms of a rule.
type Rule struct {
	Left  []Term
	Right [][]Term
	Goals []Term
	// Places says how many symbols stand before each goal. If it is nil, all of them do.
	Places []int
}

// place returns how many symbols stand before a goal.
func (r Rule) place(goal int) int {
	if r.Places == nil {
		return len(r.Right)
	}
	return r.Places[goal]
}

// Compile prepares a rule whose goals are equations and registered tests. It returns nil
// if the rule has no terms.
func (p *Program) Compile(r Rule) *Clause {
	if len(r.Left)+len(r.Goals) == 0 && !slices.ContainsFunc(r.Right, func(args []Term) bool { return len(args) > 0 }) {
		return nil
	}
	kept := keptVariables(r.Left, r.Right, r.Goals)
	c := &Clause{program: p, left: encode(r.Left, kept), kept: len(kept)}
	for _, args := range r.Right {
		c.right = append(c.right, encode(args, kept))
	}
	c.findFirsts()
	for _, tests := range []bool{false, true} {
		for _, goal := range r.Goals {
			if p.isTest(indicatorOf(goal)) == tests {
				c.goals = append(c.goals, encode([]Term{goal}, kept))
			}
		}
	}
	var start []byte
	for i := range kept {
		start = appendVariable(start, i)
	}
	c.start = code(start)
	return c
}

func (c *Clause) findFirsts() {
	for _, args := range c.right {
		c.firsts = append(c.firsts, firstOf(args))
	}
}

// keptVariables returns the variables that must outlive the match of one symbol.
func keptVariables(left []Term, right [][]Term, tests []Term) []string {
	kept := Variables(Variables(nil, left...), tests...)
	seen := map[string]bool{}
	for _, args := range right {
		for _, name := range Variables(nil, args...) {
			if seen[name] && !slices.Contains(kept, name) {
				kept = append(kept, name)
			}
			seen[name] = true
		}
	}
	return kept
}

// encode numbers the variables of terms, starting with those in names.
func encode(terms []Term, names []string) code {
	names = slices.Clip(names)
	var b []byte
	var add func(terms []Term)
	add = func(terms []Term) {
		for _, t := range terms {
			if !t.Variable {
				b = appendFunctor(b, t.Name, len(t.Args))
				add(t.Args)
				continue
			}
			number := slices.Index(names, t.Name)
			if number < 0 || t.Name == Anonymous {
				number, names = len(names), append(names, t.Name)
			}
			b = appendVariable(b, number)
		}
	}
	add(terms)
	return code(b)
}
