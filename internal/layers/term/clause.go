package term

import (
	"fmt"
	"slices"
)

// Clause is the arguments and goals of one rule. A nil Clause has none: it
// matches anything and gives None.
type Clause struct {
	left      code
	right     []code
	equations []code // each a pair of terms
	calls     []call
	// Bindings hold the first kept variables. The others are confined to one
	// symbol of the right-hand side, and forgetting them lets more trees pack.
	kept  int
	start code
}

// call is a registered test and its arguments.
type call struct {
	test Test
	args code
}

// Compile prepares a rule's arguments and goals. It returns nil if there are none.
func Compile(left []Term, right [][]Term, tests []Term, registered map[string]Test) (*Clause, error) {
	if len(left)+len(tests) == 0 && !slices.ContainsFunc(right, func(args []Term) bool { return len(args) > 0 }) {
		return nil, nil
	}
	kept := keptVariables(left, right, tests)
	c := &Clause{left: encode(left, kept), kept: len(kept)}
	for _, args := range right {
		c.right = append(c.right, encode(args, kept))
	}
	for _, goal := range tests {
		switch test := registered[goal.Name]; {
		case goal.Name == Equals && len(goal.Args) == 2:
			c.equations = append(c.equations, encode(goal.Args, kept))
		case test != nil && !goal.Variable:
			c.calls = append(c.calls, call{test, encode(goal.Args, kept)})
		default:
			return nil, fmt.Errorf("the test %s is not registered", quote(goal.Name))
		}
	}
	var start []byte
	for i := range kept {
		start = appendVariable(start, i)
	}
	c.start = code(start)
	return c, nil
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
