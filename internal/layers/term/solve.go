package term

// This file runs a rule's goals as Prolog would, though the parse goes from the bottom up.
//
// Prolog enters a rule with some of its arguments bound, and goes from left to right.
// Here the rule above comes last, so a variable in the left-hand side is open: it may
// yet be bound. Unification gives the same in any order, but X \= Y or N > 0 does not.
// A goal like those that meets an open variable waits, with all that follows it. What waits
// goes up as a part of the arguments, and runs where the rule above calls this one. In the
// outermost rule nothing is open, so every goal has its turn, with just the bindings that
// Prolog would have at that point.
//
// The search is depth-first over a stack of choices, and takes at most maxSteps.

import "slices"

// frame is a goal, and the goals after it.
type frame struct {
	goal ref // or cutOnly
	next frameID
	cut  int32 // how many choices a cut leaves
	// step counts the rule's own goals and symbols, from 1. It is 0 for what they call.
	step int32
}

type frameID int32

const (
	// noFrame ends a list of goals, and failed is one that cannot hold.
	noFrame, failed frameID = -1, -2
	// cutOnly is the cut after the condition of an if-then-else.
	cutOnly ref = -1
)

// choice is where the search goes back to.
type choice struct {
	heap   mark
	frames int
	resume frameID
	// If called is set, resume is its goal, and clauses are those yet to try.
	called  *predicate
	clauses []int32
}

type solver struct {
	heap
	program *Program
	frames  []frame
	choices []choice
	open    []ref // the terms whose variables are open
	allOpen bool
	scope   []ref
	// explain, if set, is told of each of the rule's own steps as it starts.
	explain func(step int32, goal ref)
	invalid bool // the last search ended at a goal that Prolog would raise an error for
}

func (s *solver) push(goal ref, next frameID, cut, step int32) frameID {
	s.frames = append(s.frames, frame{goal, next, cut, step})
	return frameID(len(s.frames) - 1)
}

// solve calls found for each solution of a list of goals, with those that wait.
func (s *solver) solve(at frameID, found func(waiting frameID)) {
	s.choices, s.invalid = s.choices[:0], false
	for s.step() {
		result := fails
		switch at {
		case failed:
		case noFrame:
			found(noFrame)
		default:
			var next frameID
			if next, result = s.run(at); result == waits {
				found(at)
			}
			at = next
		}
		if s.invalid = result == invalid; s.invalid || result != holds && len(s.choices) == 0 {
			return
		}
		if result != holds {
			at = s.backtrack()
		}
	}
}

// run takes the first goal of a list, and returns the list that is left if it holds.
func (s *solver) run(at frameID) (frameID, outcome) {
	f := s.frames[at]
	if f.step > 0 && s.explain != nil {
		s.explain(f.step, f.goal)
	}
	if f.goal == cutOnly || s.cells[s.resolve(f.goal)].is(Cut, 0) {
		s.choices = s.choices[:f.cut]
		return f.next, holds
	}
	goal := s.cells[s.resolve(f.goal)]
	name, first, second := indicator{goal.name, int(goal.arity)}, goal.args, goal.args+1
	then := func(goal ref) frameID { return s.push(goal, f.next, f.cut, 0) }
	switch called := s.program.predicates[name]; {
	case goal.is(unifyLists, 2):
		return f.next, outcomeOf(s.unifyCommon(first, second))
	case goal.is(And, 2):
		return s.push(first, then(second), f.cut, 0), holds
	case goal.is(Or, 2) && s.cells[s.resolve(first)].is(Then, 2):
		condition := s.cells[s.resolve(first)].args
		return s.branch(condition, then(condition+1), then(second))
	case goal.is(Or, 2):
		s.choose(choice{resume: then(second)})
		return then(first), holds
	case goal.is(Then, 2):
		return s.branch(first, then(second), failed)
	case goal.is(Not, 1):
		return s.branch(first, failed, f.next)
	case called != nil:
		return s.call(at, called)
	case s.program.isTest(name) && s.anyOpen(f.goal):
		return noFrame, waits
	case s.program.isTest(name):
		return f.next, outcomeOf(s.test(s.program.tests[goal.name], s.arguments(goal)))
	}
	return f.next, builtins[name](s, goal.args)
}

func (s *solver) choose(c choice) {
	c.heap, c.frames = s.mark(), len(s.frames)
	s.choices = append(s.choices, c)
}

// branch goes on one way with the first solution of a condition, and another if it has none.
func (s *solver) branch(condition ref, then, otherwise frameID) (frameID, outcome) {
	if s.anyOpen(condition) {
		return noFrame, waits
	}
	before := int32(len(s.choices))
	s.choose(choice{resume: otherwise})
	return s.push(condition, s.push(cutOnly, then, before, 0), before+1, 0), holds
}

// call starts on a predicate's clauses. A cut depends on which clause is the first to
// hold, and a recursion with a choice in it may not end, so those wait.
func (s *solver) call(at frameID, called *predicate) (frameID, outcome) {
	goal := s.frames[at].goal
	clauses := s.candidates(s.cells[s.resolve(goal)], called)
	if (called.cuts || called.recursive && s.severalMatch(goal, called, clauses)) && s.anyOpen(goal) {
		return noFrame, waits
	}
	return s.try(at, called, clauses), holds
}

// candidates returns the fewest clauses that the index can say a goal may match.
func (s *solver) candidates(goal cell, called *predicate) []int32 {
	clauses := called.all
	for i, index := range called.index {
		if arg := s.cells[s.resolve(goal.args+ref(i))]; index != nil && !arg.variable {
			if listed := index[indicator{arg.name, int(arg.arity)}]; len(listed) < len(clauses) {
				clauses = listed
			}
		}
	}
	return clauses
}

func (s *solver) severalMatch(goal ref, called *predicate, clauses []int32) bool {
	before, matched := s.mark(), 0
	for i := 0; i < len(clauses) && matched < 2 && matched+len(clauses)-i > 1; i++ {
		clause := called.clauses[clauses[i]]
		if s.scope = s.scope[:0]; s.match(&clause, goal, &s.scope) {
			matched++
		}
		s.undo(before)
	}
	return matched > 1
}

// try enters the first of the clauses whose head matches a goal, and leaves the rest as a choice.
func (s *solver) try(at frameID, called *predicate, clauses []int32) frameID {
	f, before, cut := s.frames[at], s.mark(), int32(len(s.choices))
	for i, number := range clauses {
		clause := called.clauses[number]
		if s.scope = s.scope[:0]; !s.match(&clause, f.goal, &s.scope) {
			s.undo(before)
			continue
		}
		if i+1 < len(clauses) {
			s.choices = append(s.choices, choice{before, len(s.frames), at, called, clauses[i+1:]})
		}
		body := s.allocate(1)
		s.build(body, &clause, &s.scope)
		return s.push(body, f.next, cut, 0)
	}
	return failed
}

func (s *solver) backtrack() frameID {
	c := s.choices[len(s.choices)-1]
	s.choices, s.frames = s.choices[:len(s.choices)-1], s.frames[:c.frames]
	if s.undo(c.heap); c.called != nil {
		return s.try(c.resume, c.called, c.clauses)
	}
	return c.resume
}

// anyOpen reports whether the rule above may yet bind a variable of the terms.
func (s *solver) anyOpen(terms ...ref) bool {
	if len(s.open) == 0 && !s.allOpen {
		return false
	}
	isOpen := func(variable ref) bool {
		return s.allOpen || slices.ContainsFunc(s.open, func(in ref) bool { return s.occurs(variable, in) })
	}
	return slices.ContainsFunc(terms, func(r ref) bool { return s.hasVariable(r, isOpen) })
}

func (h *heap) hasVariable(r ref, wanted func(variable ref) bool) bool {
	r = h.resolve(r)
	if c := h.cells[r]; c.variable || !h.step() {
		return wanted(r)
	}
	for i := range h.cells[r].arity {
		if h.hasVariable(h.cells[r].args+i, wanted) {
			return true
		}
	}
	return false
}

// unifyCommon unifies the arguments of two terms, as far as both have them.
func (h *heap) unifyCommon(a, b ref) bool {
	x, y := h.cells[h.resolve(a)], h.cells[h.resolve(b)]
	for i := range min(x.arity, y.arity) {
		if !h.unify(x.args+i, y.args+i) {
			return false
		}
	}
	return true
}

// test calls a registered test.
func (h *heap) test(test Test, args []ref) bool {
	packed := code(h.pack(args))
	return h.err == nil && test(values(packed.terms()))
}
