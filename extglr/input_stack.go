package extglr

// This file is the input stack. It holds the trees that end at the current stage
// and wait to be shifted: those from the layer below, and those that reductions push.
//
// The shortest is on top, and of equal spans the one that the others may be built
// from. So a tree is complete, with every way packed into it and its cost final, by
// the time it is popped, and it is popped once. Reductions are ordered so that
// most trees go on top.

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
)

type inputStack struct {
	trees []inputTree
	order []slot // the top last
	// index is a hash table of the trees that reductions have pushed. Its size is a power of
	// two, and an entry is valid if it has the current generation.
	index      []indexEntry
	generation uint32
}

type indexEntry struct {
	generation uint32
	tree       inputID
}

// inputID is an index into inputStack.trees.
type inputID int32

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
}

type slot struct {
	priority uint64 // the stage, and below it the complement of the rank
	tree     inputID
}

// terminalRank is below every one of table.Table.Ranks.
const terminalRank = 0

func (s *inputStack) clear() {
	s.trees, s.order = s.trees[:0], s.order[:0]
	if s.generation++; s.generation == 0 || s.index == nil {
		s.index, s.generation = make([]indexEntry, 64), 1
	}
}

func (s *inputStack) isEmpty() bool { return len(s.order) == 0 }

func (s *inputStack) push(t inputTree, rank int32) inputID {
	pushed := slot{uint64(t.from)<<32 | uint64(math.MaxInt32-rank), inputID(len(s.trees))}
	s.trees = append(s.trees, t)
	i := len(s.order)
	if i > 0 && s.order[i-1].priority > pushed.priority {
		i = sort.Search(i, func(i int) bool { return s.order[i].priority > pushed.priority })
	}
	s.order = slices.Insert(s.order, i, pushed)
	return pushed.tree
}

// entryOf returns the index's entry for a tree, or the free one that it would have.
func (s *inputStack) entryOf(from stageID, key packKey) *indexEntry {
	const golden = 0x9E3779B97F4A7C15
	hash := ((uint64(from)<<32^uint64(key.label))*golden + (uint64(key.args)<<32 ^ uint64(uint32(key.head)))) * golden
	for i := int(hash >> 33); ; i++ {
		entry := &s.index[i&(len(s.index)-1)]
		if entry.generation != s.generation {
			return entry
		}
		if t := &s.trees[entry.tree]; t.from == from && t.packKey == key {
			return entry
		}
	}
}

// packInto returns the tree that a reduction has pushed with a start and a key. If there
// is none it pushes one, with no way to build it yet.
func (s *inputStack) packInto(from stageID, key packKey, ranks []int32) *inputTree {
	if 2*len(s.trees) >= len(s.index) {
		s.growIndex()
	}
	entry := s.entryOf(from, key)
	if entry.generation != s.generation {
		fresh := inputTree{packKey: key, cost: unreached, from: from}
		*entry = indexEntry{s.generation, s.push(fresh, ranks[key.label])}
	}
	return &s.trees[entry.tree]
}

func (s *inputStack) growIndex() {
	old := s.index
	s.index = make([]indexEntry, 1<<bits.Len(uint(4*len(s.trees))))
	for _, entry := range old {
		if entry.generation == s.generation {
			*s.entryOf(s.trees[entry.tree].from, s.trees[entry.tree].packKey) = entry
		}
	}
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
