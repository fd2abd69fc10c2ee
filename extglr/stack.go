package extglr

import (
	"cmp"
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

const noStage = -1

// analysisStack is the graph-structured stack of one layer. A node is a state
// at a stage. An edge is a tree that was shifted, and stands for the shifts of
// that tree from every node of the stage where it starts.
type analysisStack struct {
	rows   []table.State
	stages []stage
	nodes  []table.StateID
	edges  []edge
	// clock counts stages, across sentences, so that stamps need no clearing.
	clock  int64
	merged []int64 // for each state, the clock when it last became a node
}

// stage is the stack tops that have read up to one gap and remember one last
// terminal. Their input stacks are the same, so equal states merge.
type stage struct {
	nodes, nodesEnd int32
	edges, edgesEnd int32
	expects         table.Mask // the terminals that its nodes shift
	forward         int64      // the cost of the cheapest way here
	// packed starts the list of input stack trees that start here, if stamp is the clock.
	stamp    int64
	packed   int32
	position int32 // in runes
	// above is its gap in the layer above, if symbols that are handed up start here.
	above int32
	// oldest is the earliest such gap that its stacks reach down to.
	oldest int32
}

type edge struct {
	cost   int64
	states table.Mask // the nodes that it leads to
	from   int32      // stage
	symbol table.Label
	node   forest.ID
	args   term.ID
	head   int32
}

func (s *analysisStack) reset() {
	s.stages, s.nodes, s.edges = s.stages[:0], s.nodes[:0], s.edges[:0]
}

func (s *analysisStack) current() int32 { return int32(len(s.stages) - 1) }

func (s *analysisStack) beginStage(position int32) {
	s.clock++
	nodes, edges := int32(len(s.nodes)), int32(len(s.edges))
	s.stages = append(s.stages, stage{nodes: nodes, nodesEnd: nodes, edges: edges, edgesEnd: edges, position: position, above: noStage})
}

// merge makes state a node of the current stage, unless it is one already, and
// so too the states that empty symbols lead on to.
func (s *analysisStack) merge(state table.StateID, lookaheads table.Mask) {
	if s.merged[state] == s.clock {
		return
	}
	s.merged[state] = s.clock
	s.nodes = append(s.nodes, state)
	top, row := &s.stages[len(s.stages)-1], &s.rows[state]
	top.nodesEnd++
	top.expects |= row.Expects
	for _, next := range row.Empties {
		if s.rows[next].Expects&lookaheads != 0 {
			s.merge(next, lookaheads)
		}
	}
}

// endStage drops the current stage's edges that lie outside the beam of its
// cheapest edge, or of the cheapest tree that it hands up.
func (s *analysisStack) endStage(handedCost, beam int64, width int) {
	top := &s.stages[len(s.stages)-1]
	edges := s.edges[top.edges:]
	top.forward, top.oldest = unreached, noGap
	for i := range edges {
		from := &s.stages[edges[i].from]
		top.forward = min(top.forward, from.forward+edges[i].cost)
	}
	if len(edges) > width {
		edges = s.byForwardCost(edges)[:width]
	}
	limit, kept := min(top.forward, handedCost)+beam, 0
	for i := range edges {
		if from := &s.stages[edges[i].from]; from.forward+edges[i].cost <= limit {
			top.oldest = min(top.oldest, from.oldest)
			edges[kept] = edges[i]
			kept++
		}
	}
	if kept == 0 {
		top.expects = 0
	}
	top.edgesEnd = top.edges + int32(kept)
	s.edges = s.edges[:top.edgesEnd]
}

func (s *analysisStack) byForwardCost(edges []edge) []edge {
	slices.SortStableFunc(edges, func(a, b edge) int {
		return cmp.Compare(s.stages[a.from].forward+a.cost, s.stages[b.from].forward+b.cost)
	})
	return edges
}
