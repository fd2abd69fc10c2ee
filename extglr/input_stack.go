package extglr

// This file is the input stack. It holds the trees that end at the current stage
// and wait to be shifted: those from the layer below, and those that reductions push.
//
// The shortest is on top, and of equal spans the one that the others may be built
// from. So a tree is complete, with every way packed into it and its cost final, by
// the time it is popped, and it is popped once. A push is an insertion sort's step,
// and reductions are ordered so that most trees go on top.

import (
	"math"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
)

type inputStack struct {
	trees []inputTree
	order []slot // the top last
}

// inputID is an index into inputStack.trees.
type inputID int32

const noInput inputID = -1

// inputTree is a symbol, or the suffix of a rule that is still being popped.
type inputTree struct {
	cost int64
	from stageID
	packKey
	// node is set if the forest has the tree already; if not, the rest will make it.
	node        forest.ID
	left, right forest.ID
	rule        table.RuleID
	ways        int32
	next        inputID // another tree from the same stage
}

type slot struct {
	priority uint64 // the stage, and below it the complement of the rank
	tree     inputID
}

// terminalRank is below every one of table.Table.Ranks.
const terminalRank = 0

func (s *inputStack) clear() { s.trees, s.order = s.trees[:0], s.order[:0] }

func (s *inputStack) isEmpty() bool { return len(s.order) == 0 }

func (s *inputStack) push(t inputTree, rank int32) inputID {
	pushed := slot{uint64(t.from)<<32 | uint64(math.MaxInt32-rank), inputID(len(s.trees))}
	s.trees = append(s.trees, t)
	s.order = append(s.order, pushed)
	i := len(s.order) - 1
	for ; i > 0 && s.order[i-1].priority > pushed.priority; i-- {
		s.order[i] = s.order[i-1]
	}
	s.order[i] = pushed
	return pushed.tree
}

// pop returns the top tree, which is valid until the next push.
func (s *inputStack) pop() *inputTree {
	top := s.order[len(s.order)-1]
	s.order = s.order[:len(s.order)-1]
	return &s.trees[top.tree]
}

// addTo returns the node of a tree that is complete.
func (t *inputTree) addTo(f *forest.Forest) forest.ID {
	if t.node != forest.None {
		return t.node
	}
	return f.Add(forest.Node{
		Cost: t.cost, Label: t.label, Left: t.left, Right: t.right, Rule: t.rule, Args: t.args, Ways: t.ways,
	})
}
