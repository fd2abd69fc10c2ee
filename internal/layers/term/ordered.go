package term

// A rule whose symbols and goals must be taken from left to right, as solve.go explains.
// A reduction pops from the right, so its bindings only collect the children's arguments,
// and all the work is done when it has the last.

import (
	"encoding/binary"
	"slices"
)

// Names that no grammar can write.
const (
	// child stands in a body for a symbol, and has its arguments.
	child = "\x00child"
	// unifyLists is the goal that matches those with the ones that the child has.
	unifyLists = "\x00unify"
	// pending wraps the goals that wait, as the last of a symbol's arguments.
	pending = "\x00pending"
)

// Mode says what is known of the rule above an ordered one.
type Mode uint8

// The modes.
const (
	Inner     Mode = iota // it may bind the arguments
	Outermost             // there is none
	// Estimate knows nothing of any variable, and takes it that a goal which waits holds.
	// It never calls a registered test.
	Estimate
)

// NeedsOrder reports whether a rule has a goal that is neither an equation nor a registered test.
func (p *Program) NeedsOrder(goals []Term) bool {
	return slices.ContainsFunc(goals, func(goal Term) bool {
		return indicatorOf(goal) != indicator{Equals, 2} && !p.isTest(indicatorOf(goal))
	})
}

// CompileOrdered is Compile for a rule that NeedsOrder, or whose children may have goals
// that wait. Registered tests come last, as in any rule.
func (p *Program) CompileOrdered(r Rule, mode Mode) *Clause {
	c := &Clause{program: p, mode: mode, right: make([]code, len(r.Right))}
	body, next := []Term{{Name: child, Args: r.Left}}, 0
	var tests []Term
	addChildren := func(end int) {
		for ; next < end; next++ {
			if args := r.Right[next]; len(args) > 0 {
				body, c.right[next] = append(body, Term{Name: child, Args: args}), encode(args, nil)
			}
		}
	}
	for i, goal := range r.Goals {
		switch {
		case !p.isTest(indicatorOf(goal)):
			addChildren(r.place(i))
			body = append(body, goal)
		case mode != Estimate:
			tests = append(tests, goal)
		}
	}
	addChildren(len(r.Right))
	c.findFirsts()
	c.body = encode(append(body, tests...), nil)
	return c
}

// collect adds a child before those that bindings holds. The IDs take four bytes each.
func (s *Store) collect(bindings, child ID) (ID, bool) {
	s.packed = append(binary.LittleEndian.AppendUint32(s.packed[:0], uint32(child)), s.code(bindings)...)
	return s.intern(s.packed)
}

func (s *Store) finishOrdered(c *Clause, bindings ID) {
	s.clear()
	s.program, s.frames, s.local = c.program, s.frames[:0], s.local[:0]
	s.want = s.unpack(s.want[:0], c.body, &s.local)
	left := s.arguments(s.cells[s.want[0]])
	if s.open, s.allOpen = nil, c.mode == Estimate; c.mode == Inner {
		s.open = left
	}
	goals, at := s.goalsOf(s.want[1:], []byte(s.code(bindings))), noFrame
	for i, goal := range slices.Backward(goals) {
		at = s.push(goal, at, 0, int32(i)+1)
	}
	s.solve(at, func(waiting frameID) {
		roots := left
		if waiting != noFrame && c.mode != Estimate {
			goals := s.goalsFrom(waiting)
			if !s.mayUnify(goals) {
				return
			}
			roots = append(slices.Clip(left), s.compound(pending, goals...))
		}
		if id, ok := s.intern(s.pack(roots)); ok {
			s.results = append(s.results, id)
		}
	})
}

// goalsOf returns a body with each child replaced by its unification, and what waits in it.
func (s *Store) goalsOf(body []ref, children []byte) (goals []ref) {
	for _, item := range body {
		if s.cells[item].name != child {
			goals = append(goals, item)
			continue
		}
		s.local = s.local[:0]
		args := s.unpack(s.got[:0], s.code(ID(binary.LittleEndian.Uint32(children))), &s.local)
		s.got, children = args, children[4:]
		var waiting []ref
		if last := len(args) - 1; last >= 0 && s.cells[args[last]].name == pending {
			args, waiting = args[:last], s.arguments(s.cells[args[last]])
		}
		goals = append(append(goals, s.compound(unifyLists, item, s.compound(child, args...))), waiting...)
	}
	return goals
}

// goalsFrom lists the goals of a frame and those after it. None is a cut: what a cut
// belongs to starts only when it has no open variable, and so never waits.
func (s *solver) goalsFrom(at frameID) (goals []ref) {
	for ; at != noFrame; at = s.frames[at].next {
		goals = append(goals, s.frames[at].goal)
	}
	return goals
}

// mayUnify tries the unifications among goals that wait, so that a hopeless tree goes no further.
func (s *solver) mayUnify(goals []ref) bool {
	defer s.undo(s.mark())
	return !slices.ContainsFunc(goals, func(r ref) bool {
		goal := s.cells[s.resolve(r)]
		return goal.is(unifyLists, 2) && !s.unifyCommon(goal.args, goal.args+1) ||
			goal.is(Equals, 2) && !s.unify(goal.args, goal.args+1)
	})
}
