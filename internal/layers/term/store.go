package term

import (
	"fmt"
	"slices"
)

// Limits on the terms of one sentence.
const (
	MaxSize  = 10_000   // atoms, functors and variables in the arguments of one symbol or rule
	MaxDepth = 1_000    // terms within terms
	MaxLists = 200_000  // different lists of arguments or bindings
	MaxBytes = 64 << 20 // all of them together

	maxSteps = 2_000_000 // on one application of a rule
)

var (
	errTooLarge = fmt.Errorf("the arguments of one symbol, with any goals that wait, grew past %d terms", MaxSize)
	errTooLong  = fmt.Errorf("the goals and arguments of one rule took more than %d steps", maxSteps)
	errTooDeep  = fmt.Errorf("the grammar's arguments grew more than %d terms deep", MaxDepth)
	errTooMany  = fmt.Errorf("the grammar's arguments took more than %d different values or %d MiB in one sentence",
		MaxLists, MaxBytes>>20)
)

// Store interns the arguments and bindings of one sentence, for one goroutine.
// The zero value is ready to use.
//
// A rule is applied by Begin, a Match for each symbol of its right-hand side, from right
// to left, and Finish. Once Err is set, every step that would unify fails.
type Store struct {
	lists []code // by ID, less one
	ids   map[code]ID
	bytes int

	solver
	bound, local, got, want []ref
	results                 []ID
	peeked                  ID
	peekedFirst             cell
}

// Reset forgets every ID, and the error.
func (s *Store) Reset() {
	clear(s.ids)
	clear(s.lists)
	s.lists, s.bytes, s.err = s.lists[:0], 0, nil
	s.steps, s.spent, s.peeked = 0, 0, None
}

// IgnoreWidth lets atoms unify that a dictionary would look up alike, such as kg and ｋｇ.
func (s *Store) IgnoreWidth() { s.anyWidth = true }

// Err reports the first limit passed since Reset.
func (s *Store) Err() error { return s.err }

// Steps returns the work since Reset.
func (s *Store) Steps() int64 { return s.spent + int64(s.steps) }

// Atoms returns a list of atoms.
func (s *Store) Atoms(values ...string) ID {
	b := s.packed[:0]
	for _, value := range values {
		b = appendFunctor(b, value, 0)
	}
	s.packed = b
	id, _ := s.intern(b)
	return id
}

// Begin returns the bindings of c before anything has matched.
func (s *Store) Begin(c *Clause) ID {
	if c == nil {
		return None
	}
	s.packed = append(s.packed[:0], c.start...)
	id, _ := s.intern(s.packed)
	return id
}

// MayMatch is a quick test of whether Match can succeed. It compares the first arguments'
// functors, which is what tells noun(年) from the many rules like it.
func (s *Store) MayMatch(c *Clause, position int, child ID) bool {
	want := &c.firsts[position]
	if want.variable || child == None {
		return true
	}
	if s.peeked != child { // one tree is tried in many rules in a row
		s.peeked, s.peekedFirst = child, firstOf(s.code(child))
	}
	got := &s.peekedFirst
	return got.variable || got.arity == want.arity && s.sameName(got.name, want.name)
}

// firstOf returns the functor of the first term of a list. An empty list is as free as a variable.
func firstOf(list code) cell {
	if list == "" {
		return cell{variable: true}
	}
	name, arity, variable := list.next()
	return cell{name: name, arity: int32(arity), variable: variable}
}

// Match unifies the arguments written at a position of the right-hand side with
// those of a finished child, and returns the new bindings. Where one list is
// longer, its further arguments are free.
func (s *Store) Match(c *Clause, position int, bindings, child ID) (ID, bool) {
	switch {
	case c == nil || c.right[position] == "":
		return bindings, true
	case c.body != "":
		return s.collect(bindings, child)
	case child == None:
		return bindings, true
	case !s.enter(bindings):
		return None, false
	}
	s.local = s.local[:0]
	s.got = s.unpack(s.got[:0], s.code(child), &s.local)
	want := s.instantiate(c, c.right[position])
	for i := range min(len(want), len(s.got)) {
		if !s.unify(want[i], s.got[i]) {
			return None, false
		}
	}
	return s.intern(s.pack(s.bound[:c.kept]))
}

// Finish runs the goals of c, and returns the arguments of its left-hand side in each
// of their solutions. The result is valid until the next call.
func (s *Store) Finish(c *Clause, bindings ID) []ID {
	switch s.results = s.results[:0]; {
	case c == nil:
		return s.Only(None)
	case c.body != "":
		s.finishOrdered(c, bindings)
	case s.enter(bindings) && s.runGoals(c):
		if id, ok := s.intern(s.pack(s.instantiate(c, c.left))); ok {
			return s.Only(id)
		}
	}
	return s.results
}

// Only returns an ID as a result like those of Finish.
func (s *Store) Only(id ID) []ID {
	s.results = append(s.results[:0], id)
	return s.results
}

func (s *Store) runGoals(c *Clause) bool {
	for i, written := range c.goals {
		at := s.instantiate(c, written)[0]
		if s.explain != nil {
			s.explain(int32(i)+1, at)
		}
		goal := s.cells[at]
		if isEquation := goal.is(Equals, 2); isEquation && !s.unify(goal.args, goal.args+1) ||
			!isEquation && !s.test(c.program.tests[goal.name], s.arguments(goal)) {
			return false
		}
	}
	return true
}

// Terms returns the arguments in a list, without the Private ones and the goals that wait.
func (s *Store) Terms(id ID) []Term {
	terms := s.code(id).terms()
	for len(terms) > 0 && terms[0].Name == Private {
		terms = terms[1:]
	}
	return slices.DeleteFunc(terms, func(t Term) bool { return t.Name == pending })
}

// Format returns a list as a grammar would write it between parentheses, such
// as "sg,likes(A,mary)". It is empty if there is nothing to show.
func (s *Store) Format(id ID) string { return Join(s.Terms(id)) }

// enter starts a step, with the rule's variables bound as in bindings.
func (s *Store) enter(bindings ID) bool {
	s.clear()
	s.local = s.local[:0]
	s.bound = s.unpack(s.bound[:0], s.code(bindings), &s.local)
	return s.Err() == nil
}

// instantiate builds terms of c under the bindings entered. The result is valid
// until the next call.
func (s *Store) instantiate(c *Clause, terms code) []ref {
	s.bound = s.bound[:c.kept]
	s.want = s.unpack(s.want[:0], terms, &s.bound)
	return s.want
}

func (s *Store) code(id ID) code {
	if id == None {
		return ""
	}
	return s.lists[id-1]
}

func (s *Store) intern(list []byte) (ID, bool) {
	if s.Err() != nil || len(list) == 0 {
		return None, s.Err() == nil
	}
	if id, ok := s.ids[code(list)]; ok {
		return id, true
	}
	if s.bytes += len(list); s.bytes > MaxBytes || len(s.lists) == MaxLists {
		s.err = errTooMany
		return None, false
	}
	if s.ids == nil {
		s.ids = map[code]ID{}
	}
	s.lists = append(s.lists, code(list))
	id := ID(len(s.lists))
	s.ids[s.code(id)] = id
	return id, true
}
