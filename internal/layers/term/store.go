package term

import "fmt"

// Limits on the terms of one sentence.
const (
	MaxSize  = 10_000   // atoms, functors and variables in the arguments of one symbol or rule
	MaxDepth = 1_000    // terms within terms
	MaxLists = 200_000  // different lists of arguments or bindings
	MaxBytes = 64 << 20 // all of them together

	maxSteps = 100 * MaxSize
)

var (
	errTooLarge = fmt.Errorf("the grammar's arguments grew past %d terms on one symbol", MaxSize)
	errTooDeep  = fmt.Errorf("the grammar's arguments grew more than %d terms deep", MaxDepth)
	errTooMany  = fmt.Errorf("the grammar's arguments took more than %d different values or %d MiB in one sentence",
		MaxLists, MaxBytes>>20)
)

// Store interns the arguments and bindings of one sentence, for one goroutine.
// The zero value is ready to use.
//
// A rule is applied by Begin, a Match for each symbol of its right-hand side, in any
// order, and Finish. Once Err is set, every step that would unify fails.
type Store struct {
	lists []code // by ID, less one
	ids   map[code]ID
	bytes int

	heap                    heap
	scope, local, got, want []ref
}

// Reset forgets every ID, and the error.
func (s *Store) Reset() {
	clear(s.ids)
	clear(s.lists)
	s.lists, s.bytes, s.heap.err = s.lists[:0], 0, nil
}

// IgnoreWidth lets atoms unify that a dictionary would look up alike, such as kg and ｋｇ.
func (s *Store) IgnoreWidth() { s.heap.anyWidth = true }

// Err reports the first limit passed since Reset.
func (s *Store) Err() error { return s.heap.err }

// Atoms returns a list of atoms.
func (s *Store) Atoms(values ...string) ID {
	b := s.heap.packed[:0]
	for _, value := range values {
		b = appendFunctor(b, value, 0)
	}
	s.heap.packed = b
	id, _ := s.intern(b)
	return id
}

// Begin returns the bindings of c before anything has matched.
func (s *Store) Begin(c *Clause) ID {
	if c == nil {
		return None
	}
	s.heap.packed = append(s.heap.packed[:0], c.start...)
	id, _ := s.intern(s.heap.packed)
	return id
}

// Match unifies the arguments written at a position of the right-hand side with
// those of a finished child, and returns the new bindings. Where one list is
// longer, its further arguments are free.
func (s *Store) Match(c *Clause, position int, bindings, child ID) (ID, bool) {
	if c == nil || c.right[position] == "" || child == None {
		return bindings, true
	}
	if !s.enter(bindings) {
		return None, false
	}
	s.local = s.local[:0]
	s.got = s.heap.unpack(s.got[:0], s.code(child), &s.local)
	want := s.instantiate(c, c.right[position])
	for i := range min(len(want), len(s.got)) {
		if !s.heap.unify(want[i], s.got[i]) {
			return None, false
		}
	}
	return s.intern(s.heap.pack(s.scope[:c.kept]))
}

// Finish solves the equations of c, then calls its tests, and returns the
// arguments of its left-hand side.
func (s *Store) Finish(c *Clause, bindings ID) (ID, bool) {
	if c == nil {
		return None, true
	}
	if !s.enter(bindings) {
		return None, false
	}
	for _, equation := range c.equations {
		if sides := s.instantiate(c, equation); !s.heap.unify(sides[0], sides[1]) {
			return None, false
		}
	}
	for _, call := range c.calls {
		args := code(s.heap.pack(s.instantiate(c, call.args)))
		if s.Err() != nil || !call.test(values(args.terms())) {
			return None, false
		}
	}
	return s.intern(s.heap.pack(s.instantiate(c, c.left)))
}

// Terms returns the arguments in a list, without the Private ones.
func (s *Store) Terms(id ID) []Term {
	terms := s.code(id).terms()
	for len(terms) > 0 && terms[0].Name == Private {
		terms = terms[1:]
	}
	return terms
}

// Format returns a list as a grammar would write it between parentheses, such
// as "sg,likes(A,mary)". It is empty if there is nothing to show.
func (s *Store) Format(id ID) string { return Join(s.Terms(id)) }

// enter starts a step, with the rule's variables bound as in bindings.
func (s *Store) enter(bindings ID) bool {
	s.heap.clear()
	s.local = s.local[:0]
	s.scope = s.heap.unpack(s.scope[:0], s.code(bindings), &s.local)
	return s.Err() == nil
}

// instantiate builds terms of c under the bindings entered. The result is valid
// until the next call.
func (s *Store) instantiate(c *Clause, terms code) []ref {
	s.scope = s.scope[:c.kept]
	s.want = s.heap.unpack(s.want[:0], terms, &s.scope)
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
		s.heap.err = errTooMany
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
