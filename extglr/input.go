package extglr

import (
	"math"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// inputStack holds the trees that end at the current stage and wait to be
// shifted: those that came from the layer below, and those that reductions push.
//
// The shortest is on top, and of equal spans the one that the others may be
// built from. So a tree is complete, with every way packed into it and its cost
// final, by the time it is popped, and it is popped once.
type inputStack struct {
	trees []tree
	order []slot // the top last
}

// tree is a symbol, or the right end of a rule that is still being popped.
type tree struct {
	cost  int64
	from  int32 // stage
	label table.Label
	args  term.ID
	head  int32
	// node is set if the forest has the tree already; if not, the rest will make it.
	node        forest.ID
	left, right forest.ID
	rule        int32
	ways        int32
	next        int32 // another tree from the same stage, or -1
}

type slot struct {
	priority uint64
	tree     int32
}

func (s *inputStack) clear() { s.trees, s.order = s.trees[:0], s.order[:0] }

func (s *inputStack) push(t tree, rank int32) {
	pushed := slot{uint64(t.from)<<32 | uint64(math.MaxInt32-rank), int32(len(s.trees))}
	s.trees = append(s.trees, t)
	s.order = append(s.order, pushed)
	i := len(s.order) - 1
	for ; i > 0 && s.order[i-1].priority > pushed.priority; i-- {
		s.order[i] = s.order[i-1]
	}
	s.order[i] = pushed
}

// pop returns the top tree, which is valid until the next push.
func (s *inputStack) pop() *tree {
	top := s.order[len(s.order)-1]
	s.order = s.order[:len(s.order)-1]
	return &s.trees[top.tree]
}
