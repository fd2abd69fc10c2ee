package extglr

// This file is the analysis stack: Tomita's graph-structured stack, in flat arrays.
// It has O(n) nodes and O(n²) edges, or O(n) edges under a beam.

import (
	"cmp"
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/heads"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// stageID is an index into analysisStack.stages.
type stageID = run.Stage

const (
	noStage stageID = -1
	// bottom is the entry stage at the start of the sentence, the twin of stage 0.
	bottom stageID = 1
)

// analysisStack is that of one layer. A node is a state at a stage. An edge is a
// tree that was shifted, and stands for the shifts of that tree from every node
// of the stage where it starts.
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
	nodes, edges extent
	expects      table.Mask // the terminals that its nodes shift
	forward      int64      // the cost of the cheapest way here
	position     int32      // in runes
	// outputGap is the gap that it is, if symbols that are handed up start here.
	outputGap outputGapID
	// oldest is the earliest such gap that its stacks reach down to.
	oldest outputGapID
}

// extent is a part of an array.
type extent struct{ first, end int32 }

func (s *stage) isEntry() bool { return s.outputGap != noOutputGap }

type edge struct {
	cost   int64
	states table.Mask // the nodes that it leads to
	from   stageID
	symbol table.Label
	node   forest.ID
	args   term.ID
	head   heads.Candidate
}

func (s *analysisStack) reset() {
	s.stages, s.nodes, s.edges = s.stages[:0], s.nodes[:0], s.edges[:0]
}

func (s *analysisStack) current() stageID { return stageID(len(s.stages) - 1) }

func (s *analysisStack) nodesOf(at *stage) []table.StateID {
	return s.nodes[at.nodes.first:at.nodes.end]
}

// edgesOf returns the edges into a stage that has ended.
func (s *analysisStack) edgesOf(at *stage) []edge { return s.edges[at.edges.first:at.edges.end] }

func (s *analysisStack) beginStage(position int32) {
	s.clock++
	nodes, edges := int32(len(s.nodes)), int32(len(s.edges))
	s.stages = append(s.stages, stage{
		nodes: extent{nodes, nodes}, edges: extent{edges, edges}, position: position, outputGap: noOutputGap,
	})
}

// endStage drops the current stage's edges that lie outside the beam of its
// cheapest edge, or of the cheapest tree that it hands up.
func (s *analysisStack) endStage(handedCost, beam int64, width int) {
	top := &s.stages[s.current()]
	edges := s.edges[top.edges.first:]
	top.forward, top.oldest = unreached, noOutputGap
	for i := range edges {
		top.forward = min(top.forward, s.costThrough(&edges[i]))
	}
	if len(edges) > width {
		slices.SortStableFunc(edges, func(a, b edge) int { return cmp.Compare(s.costThrough(&a), s.costThrough(&b)) })
		edges = edges[:width]
	}
	limit, kept := min(top.forward, handedCost)+beam, int32(0)
	for i := range edges {
		if e := &edges[i]; s.costThrough(e) <= limit {
			top.oldest = min(top.oldest, s.stages[e.from].oldest)
			edges[kept] = *e
			kept++
		}
	}
	if kept == 0 {
		top.expects = 0
	}
	top.edges.end = top.edges.first + kept
	s.edges = s.edges[:top.edges.end]
}

// costThrough returns the cost of the cheapest stack that ends with an edge.
func (s *analysisStack) costThrough(e *edge) int64 { return s.stages[e.from].forward + e.cost }
