package incremental

import (
	"maps"
	"math/bits"
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
)

// This file finds the finished subtrees that every live stack contains. It
// counts the stacks, and the stacks that hold each node, by inside-outside over
// the part of the stack that is not yet certain; a node is shared when the two
// counts are equal. Counts are modulo a 61-bit prime, as they can be vast.

// maxWork bounds the steps spent on following one sentence's stacks. Past it,
// the rest is reported when the sentence ends.
const maxWork = 5_000_000

// stacks is what is known of a sentence that is followed a character at a time.
type stacks struct {
	grammar *topLayer
	work    int
	tops    []run.Stage // the live stages when last looked at
	// shared holds the nodes known to be shared and to have one tree, with their words.
	shared map[forest.ID]int
	// candidates holds the partial trees that may yet become certain.
	candidates []*partial
	certain    []*partial
	tooMany    bool // partial trees to list them
}

func (s *stacks) reset() { *s = stacks{grammar: s.grammar, shared: map[forest.ID]int{}} }

func (s *Stream) followStacks() {
	if s.stacks.work > maxWork {
		return
	}
	view := s.worker.Stacks()
	tops := view.Tops()
	stages := make([]run.Stage, len(tops))
	for i, top := range tops {
		if stages[i] = top.Stage; view.IsBottom(top.Stage) {
			return // not even the first word is certain
		}
	}
	if len(tops) == 0 || slices.Equal(stages, s.stacks.tops) {
		return
	}
	s.stacks.tops = stages
	subtrees, words := s.sharedSubtrees(view, tops)
	for _, node := range subtrees {
		for _, word := range s.wordsUnder(node) {
			s.reportWord(word)
		}
	}
	if !s.stacks.grammar.leftRecursive && !s.stacks.tooMany && s.reportPartialTrees(view, tops, words) {
		return
	}
	for _, node := range subtrees {
		if s.stacks.shared[node] > 1 {
			s.reportTree(words, s.result.Forest.Add(forest.Node{Label: forest.Top, Left: node}))
		}
	}
}

// tally is the inside and outside counts of a node of the forest or the stack.
type tally struct {
	inside, outside count
	words           int
	covered         bool // by a larger shared subtree
}

// sharedSubtrees returns the largest subtrees that have newly become shared, from
// the left, and the most words that a live stack has read.
func (s *Stream) sharedSubtrees(view run.Stacks, tops []run.Top) (subtrees []forest.ID, words int) {
	f := s.result.Forest
	stack, links, nodes := s.reachable(view, tops)
	stackOrder := slices.SortedFunc(maps.Keys(stack), func(a, b run.Node) int { return int(a.Stage - b.Stage) })
	nodeOrder := slices.Sorted(maps.Keys(nodes))[1:]
	for _, id := range nodeOrder {
		if t := nodes[id]; t.inside == 0 {
			for way := range f.WaysOf(id) {
				t.inside = t.inside.plus(nodes[way.Left].inside.times(nodes[way.Right].inside))
				t.words = nodes[way.Left].words + nodes[way.Right].words
			}
		}
	}
	for _, id := range stackOrder {
		t := stack[id]
		if view.IsBottom(id.Stage) {
			t.inside = 1
		}
		for _, e := range links[id] {
			t.inside = t.inside.plus(stack[e.From].inside.times(nodes[e.Tree].inside))
			t.words = max(t.words, stack[e.From].words+nodes[e.Tree].words)
		}
	}

	var total count
	for _, top := range tops {
		for _, node := range view.Nodes(top.Stage) {
			stack[node].outside = 1
			total, words = total.plus(stack[node].inside), max(words, stack[node].words)
		}
		for _, id := range top.Finished {
			nodes[id].outside = 1
			total, words = total.plus(nodes[id].inside), max(words, nodes[id].words)
		}
	}
	spread := func(parent, left, right *tally) {
		left.outside = left.outside.plus(parent.outside.times(right.inside))
		right.outside = right.outside.plus(parent.outside.times(left.inside))
	}
	for _, id := range slices.Backward(stackOrder) {
		for _, e := range links[id] {
			spread(stack[id], stack[e.From], nodes[e.Tree])
		}
	}
	for _, id := range slices.Backward(nodeOrder) {
		t := nodes[id]
		if _, known := s.stacks.shared[id]; known {
			continue
		}
		inEveryTree := t.inside == 1 && t.outside == total
		if inEveryTree && !t.covered && t.words > 0 && s.analyzer.Table.IsSymbol(f.Nodes[id].Label) {
			// A hidden symbol is no tree, but its children are.
			s.stacks.shared[id] = t.words
			if t.covered = s.isWord(id) || !s.analyzer.Table.Symbols[f.Nodes[id].Label].Hidden; t.covered {
				subtrees = append(subtrees, id)
			}
		}
		if !s.isWord(id) {
			for way := range f.WaysOf(id) {
				spread(t, nodes[way.Left], nodes[way.Right])
				nodes[way.Left].covered = nodes[way.Left].covered || t.covered
				nodes[way.Right].covered = nodes[way.Right].covered || t.covered
			}
		}
	}
	slices.SortFunc(subtrees, func(a, b forest.ID) int {
		return int(s.wordsUnder(a)[0].Start - s.wordsUnder(b)[0].Start)
	})
	return subtrees, words
}

// reachable returns the nodes of the stack and of the forest under the tops, down to words and to
// nodes that are already shared, whose inside counts it sets.
func (s *Stream) reachable(
	view run.Stacks, tops []run.Top,
) (stack map[run.Node]*tally, links map[run.Node][]run.Link, nodes map[forest.ID]*tally) {
	stack, links = map[run.Node]*tally{}, map[run.Node][]run.Link{}
	nodes = map[forest.ID]*tally{forest.None: {inside: 1}}
	var pendingStack []run.Node
	var pendingNodes []forest.ID
	for _, top := range tops {
		pendingStack = append(pendingStack, view.Nodes(top.Stage)...)
		pendingNodes = append(pendingNodes, top.Finished...)
	}
	for i := 0; i < len(pendingStack); i++ { //nolint:intrange // the list grows
		if id := pendingStack[i]; stack[id] == nil {
			stack[id], links[id] = &tally{}, view.Links(id)
			for _, e := range links[id] {
				pendingStack, pendingNodes = append(pendingStack, e.From), append(pendingNodes, e.Tree)
			}
		}
	}
	for i := 0; i < len(pendingNodes); i++ { //nolint:intrange // the list grows
		id := pendingNodes[i]
		if nodes[id] != nil {
			continue
		}
		if words, known := s.stacks.shared[id]; known {
			nodes[id] = &tally{inside: 1, words: words}
		} else if s.isWord(id) {
			nodes[id] = &tally{inside: 1, words: len(s.wordsUnder(id))}
		} else {
			nodes[id] = &tally{}
			for way := range s.result.Forest.WaysOf(id) {
				pendingNodes = append(pendingNodes, way.Left, way.Right)
			}
		}
	}
	s.stacks.work += len(pendingNodes) + len(pendingStack)
	return stack, links, nodes
}

func (s *Stream) isWord(id forest.ID) bool {
	return s.analyzer.Table.IsWord(s.result.Forest.Nodes[id].Label)
}

// count is a number modulo prime.
type count uint64

const prime = 1<<61 - 1

func (a count) plus(b count) count { return (a + b) % prime }

func (a count) times(b count) count {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return count(bits.Rem64(high, low, prime))
}
