package term

// This file says why a rule did not apply, for the message about a rejected sentence.

// Obstacle runs Finish again where it gave nothing, and returns the goal that stood in the
// way, with what was bound at its turn. It is not found if arguments failed to unify.
func (s *Store) Obstacle(c *Clause, bindings ID) (goal Term, isInvalid, found bool) {
	furthest := int32(0)
	s.explain = func(step int32, at ref) {
		if step <= furthest {
			return
		}
		furthest, found = step, false
		if packed := code(s.pack([]ref{at})); s.err == nil && s.cells[s.resolve(at)].name != unifyLists {
			goal, found = packed.term(), true
		}
	}
	s.invalid = false
	s.Finish(c, bindings)
	s.explain = nil
	return goal, s.invalid, found
}

// Waits reports whether a symbol's arguments carry goals that wait.
func (s *Store) Waits(id ID) bool {
	terms := s.code(id).terms()
	return len(terms) > 0 && terms[len(terms)-1].Name == pending
}
