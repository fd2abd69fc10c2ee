package extglr

// This file is merge: stack tops that will act alike from here on become one node.
//
// The paper asks for the same state, stage and input stack. Here the tops of a stage
// share one input stack, so the state decides, and a stamp finds it in constant time.

import "github.com/jparse/jparse/internal/layers/table"

// merge makes state a node of the current stage, unless it is one already, and
// so too the states that empty symbols lead on to.
func (s *analysisStack) merge(state table.StateID, lookaheads table.Mask) {
	if s.merged[state] == s.clock {
		return
	}
	s.merged[state] = s.clock
	s.nodes = append(s.nodes, state)
	top, row := &s.stages[s.current()], &s.rows[state]
	top.nodes.end++
	top.expects |= row.Expects
	for _, next := range row.Empties {
		if s.rows[next].Expects&lookaheads != 0 {
			s.merge(next, lookaheads)
		}
	}
}
