package term

// Prolog's built-in predicates that have one solution at most.

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// outcome is what becomes of a goal.
type outcome uint8

const (
	fails outcome = iota
	holds
	waits   // for the rule above, which may yet bind what it looks at
	invalid // Prolog would raise an error
)

func outcomeOf(held bool) outcome {
	if held {
		return holds
	}
	return fails
}

// builtin is given the first of a goal's arguments, which lie side by side.
type builtin func(s *solver, args ref) outcome

var builtins = map[indicator]builtin{
	{"true", 0}:  func(*solver, ref) outcome { return holds },
	{"fail", 0}:  func(*solver, ref) outcome { return fails },
	{"false", 0}: func(*solver, ref) outcome { return fails },
	{Equals, 2}:  func(s *solver, args ref) outcome { return outcomeOf(s.unify(args, args+1)) },
	{`\=`, 2}:    differs,

	{"is", 2}:  is,
	{"=:=", 2}: comparing(0),
	{`=\=`, 2}: comparing(-1, 1),
	{"<", 2}:   comparing(-1),
	{">", 2}:   comparing(1),
	{"=<", 2}:  comparing(-1, 0),
	{">=", 2}:  comparing(0, 1),

	{"==", 2}:  ordering(0),
	{`\==`, 2}: ordering(-1, 1),
	{"@<", 2}:  ordering(-1),
	{"@>", 2}:  ordering(1),
	{"@=<", 2}: ordering(-1, 0),
	{"@>=", 2}: ordering(0, 1),

	{"var", 1}:      kindTest(func(c cell) bool { return c.variable }),
	{"nonvar", 1}:   kindTest(func(c cell) bool { return !c.variable }),
	{"atomic", 1}:   kindTest(cell.isAtomic),
	{"compound", 1}: kindTest(func(c cell) bool { return c.arity > 0 }),
	{"atom", 1}:     kindTest(func(c cell) bool { return c.isAtomic() && !IsNumber(c.name) }),
	{"number", 1}:   kindTest(func(c cell) bool { return c.isAtomic() && IsNumber(c.name) }),
	{"integer", 1}:  kindTest(func(c cell) bool { return c.isAtomic() && isInteger(c.name) }),
	{"float", 1}:    kindTest(func(c cell) bool { return c.isAtomic() && IsNumber(c.name) && !isInteger(c.name) }),
	{"is_list", 1}:  isList,

	{"atom_length", 2}: atomLength,
	{"atom_concat", 3}: atomConcat,
}

func differs(s *solver, args ref) outcome {
	before := s.mark()
	unified := s.unify(args, args+1)
	if s.undo(before); unified && s.anyOpen(args, args+1) {
		return waits
	}
	return outcomeOf(!unified)
}

func is(s *solver, args ref) outcome {
	if s.anyOpen(args + 1) {
		return waits
	}
	value, ok := s.evaluate(args + 1)
	if !ok {
		return invalid
	}
	return outcomeOf(s.unify(args, s.atom(value.String())))
}

// comparing holds of two expressions whose values compare in one of the given ways.
func comparing(orders ...int) builtin {
	return func(s *solver, args ref) outcome {
		if s.anyOpen(args, args+1) {
			return waits
		}
		x, hasX := s.evaluate(args)
		y, hasY := s.evaluate(args + 1)
		if !hasX || !hasY {
			return invalid
		}
		return outcomeOf(slices.Contains(orders, x.compare(y)))
	}
}

// ordering is comparing for the standard order of terms.
func ordering(orders ...int) builtin {
	return func(s *solver, args ref) outcome {
		if s.anyOpen(args, args+1) {
			return waits
		}
		return outcomeOf(slices.Contains(orders, s.order(args, args+1)))
	}
}

// order puts variables first, then numbers, atoms and compound terms.
func (h *heap) order(a, b ref) int {
	a, b = h.resolve(a), h.resolve(b)
	x, y := h.cells[a], h.cells[b]
	switch {
	case a == b || !h.step():
		return 0
	case x.variable && y.variable:
		return cmp.Compare(a, b)
	case x.variable:
		return -1
	case y.variable:
		return 1
	case x.arity != y.arity:
		return cmp.Compare(x.arity, y.arity)
	}
	order := orderOfNames(x.name, y.name)
	for i := ref(0); order == 0 && i < x.arity; i++ {
		order = h.order(x.args+i, y.args+i)
	}
	return order
}

func orderOfNames(a, b string) int {
	x, aIsNumber := parseNumber(a)
	y, bIsNumber := parseNumber(b)
	switch {
	case aIsNumber && bIsNumber:
		return cmp.Or(x.compare(y), strings.Compare(b, a)) // 1.0 comes before 1
	case aIsNumber:
		return -1
	case bIsNumber:
		return 1
	}
	return strings.Compare(a, b)
}

func kindTest(test func(cell) bool) builtin {
	return func(s *solver, args ref) outcome {
		c := s.cells[s.resolve(args)]
		if c.variable && s.anyOpen(args) {
			return waits
		}
		return outcomeOf(test(c))
	}
}

func isList(s *solver, list ref) outcome {
	for list = s.resolve(list); s.cells[list].is(Cons, 2) && s.step(); {
		list = s.resolve(s.cells[list].args + 1)
	}
	return kindTest(func(c cell) bool { return c.is(Nil, 0) })(s, list)
}

func atomLength(s *solver, args ref) outcome {
	switch atom := s.cells[s.resolve(args)]; {
	case atom.isAtomic():
		return outcomeOf(s.unify(args+1, s.atom(strconv.Itoa(utf8.RuneCountInString(atom.name)))))
	case s.anyOpen(args):
		return waits
	}
	return invalid
}

// atomConcat needs two of its three atoms.
func atomConcat(s *solver, args ref) outcome {
	head, tail, whole := s.cells[s.resolve(args)], s.cells[s.resolve(args+1)], s.cells[s.resolve(args+2)]
	s.steps += len(head.name) + len(tail.name)
	switch {
	case head.isAtomic() && tail.isAtomic():
		return outcomeOf(s.unify(args+2, s.atom(head.name+tail.name)))
	case head.isAtomic() && whole.isAtomic():
		rest, found := strings.CutPrefix(whole.name, head.name)
		return outcomeOf(found && s.unify(args+1, s.atom(rest)))
	case tail.isAtomic() && whole.isAtomic():
		rest, found := strings.CutSuffix(whole.name, tail.name)
		return outcomeOf(found && s.unify(args, s.atom(rest)))
	case s.anyOpen(args, args+1, args+2):
		return waits
	}
	return invalid
}
