package term

// The facts and clauses that a DCG's goals call.

import (
	"fmt"
	"slices"
)

// Definition is a fact, whose Body is true, or a clause.
type Definition struct {
	Head, Body Term
	// Library says that it gives way to a registered test of its name.
	Library bool
}

// indicator names a predicate or a function.
type indicator struct {
	name  string
	arity int
}

func indicatorOf(t Term) indicator { return indicator{t.Name, len(t.Args)} }

// Names of the goals that hold other goals, and of the cut.
const (
	And  = ","
	Or   = ";"
	Then = "->"
	Not  = `\+`
	Cut  = "!"
)

var controls = []indicator{{And, 2}, {Or, 2}, {Then, 2}, {Not, 1}}

// Program is what goals may call. It is immutable.
type Program struct {
	predicates map[indicator]*predicate
	tests      map[string]Test
	isProlog   bool // there are built-in predicates, besides Equals
}

type predicate struct {
	clauses []code // each a head and a body
	all     []int32
	// index[i] lists the clauses by the functor of argument i, unless some have a variable there.
	index     []map[indicator][]int32
	calls     []Term // in its bodies
	definedAt []int  // the Definition of each of those
	cuts      bool
	recursive bool // it can call itself, or one that can
}

// NewProgram returns the Program of a YAML grammar, which has only equations and tests.
func NewProgram(tests map[string]Test) *Program { return &Program{tests: tests} }

// NewPrologProgram returns that of a DCG.
func NewPrologProgram(definitions []Definition, tests map[string]Test) *Program {
	p := &Program{predicates: map[indicator]*predicate{}, tests: tests, isProlog: true}
	for i, d := range definitions {
		if d.Library && tests[d.Head.Name] != nil {
			continue
		}
		if p.predicates[indicatorOf(d.Head)] == nil {
			p.predicates[indicatorOf(d.Head)] = newPredicate(len(d.Head.Args))
		}
		p.predicates[indicatorOf(d.Head)].add(d, i)
	}
	ended := map[*predicate]bool{}
	for _, called := range p.predicates {
		p.findRecursion(called, ended)
	}
	return p
}

func newPredicate(arity int) *predicate {
	p := &predicate{}
	for range arity {
		p.index = append(p.index, map[indicator][]int32{})
	}
	return p
}

func (p *predicate) add(d Definition, definition int) {
	number := int32(len(p.clauses))
	p.clauses, p.all = append(p.clauses, encode([]Term{d.Head, d.Body}, nil)), append(p.all, number)
	for i, arg := range d.Head.Args {
		if arg.Variable {
			p.index[i] = nil
		} else if p.index[i] != nil {
			p.index[i][indicatorOf(arg)] = append(p.index[i][indicatorOf(arg)], number)
		}
	}
	for _, goal := range Calls(nil, d.Body) {
		p.calls, p.definedAt = append(p.calls, goal), append(p.definedAt, definition)
		p.cuts = p.cuts || goal.Name == Cut
	}
}

// findRecursion sets recursive. A predicate is in ended, as false, while it is being searched.
func (p *Program) findRecursion(from *predicate, ended map[*predicate]bool) bool {
	if done, seen := ended[from]; seen {
		return !done || from.recursive
	}
	ended[from] = false
	for _, goal := range from.calls {
		if called := p.predicates[indicatorOf(goal)]; called != nil && p.findRecursion(called, ended) {
			from.recursive = true
		}
	}
	ended[from] = true
	return from.recursive
}

// Calls appends the goals that a goal is made of, less the conjunctions and the like.
func Calls(calls []Term, goal Term) []Term {
	if goal.Variable || !slices.Contains(controls, indicatorOf(goal)) {
		return append(calls, goal)
	}
	for _, part := range goal.Args {
		calls = Calls(calls, part)
	}
	return calls
}

// IsControl reports whether a goal is one that no clause may define.
func IsControl(goal Term) bool {
	name := indicatorOf(goal)
	return slices.Contains(controls, name) || name == indicator{Cut, 0} || name == indicator{Equals, 2}
}

// isTest reports whether a goal is a registered test. A grammar's own clauses come first.
func (p *Program) isTest(goal indicator) bool {
	return p.tests[goal.name] != nil && p.predicates[goal] == nil && goal != indicator{Equals, 2}
}

// UndefinedError is a goal that nothing defines.
type UndefinedError struct {
	Goal Term
	// Definition is the index of the clause that calls it, or -1 if the rule does.
	Definition int
	isProlog   bool
}

func (e *UndefinedError) Error() string {
	switch {
	case !e.isProlog:
		return fmt.Sprintf("the test %s is not registered", quote(e.Goal.Name))
	case e.Goal.Variable:
		return fmt.Sprintf("the variable %s cannot stand for a goal", e.Goal.Name)
	}
	return fmt.Sprintf("%s/%d is not defined: it is no fact or clause, is not built in, and is not a registered test",
		e.Goal.Name, len(e.Goal.Args))
}

// Checker finds the goals that nothing defines. A clause that no rule leads to may call anything.
type Checker struct {
	*Program
	checked map[*predicate]bool
}

// NewChecker returns a Checker, which looks at each clause once.
func (p *Program) NewChecker() Checker { return Checker{p, map[*predicate]bool{}} }

// Undefined returns those that some goals of a rule lead to.
func (c Checker) Undefined(goals []Term) (undefined []*UndefinedError) {
	var check func(goal Term, definition int)
	check = func(goal Term, definition int) {
		name := indicatorOf(goal)
		called := c.predicates[name]
		isBuiltIn := name == indicator{Equals, 2} || c.isProlog && (builtins[name] != nil || name == indicator{Cut, 0})
		if goal.Variable || called == nil && !isBuiltIn && !c.isTest(name) {
			undefined = append(undefined, &UndefinedError{goal, definition, c.isProlog})
		} else if called != nil && !c.checked[called] {
			c.checked[called] = true
			for i, inner := range called.calls {
				check(inner, called.definedAt[i])
			}
		}
	}
	for _, goal := range goals {
		calls := []Term{goal}
		if c.isProlog {
			calls = Calls(nil, goal)
		}
		for _, call := range calls {
			check(call, -1)
		}
	}
	return undefined
}
