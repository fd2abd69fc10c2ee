package extglr

import (
	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
)

// This file is the inner loop for a layer whose one rule of two symbols is
// P -> P P, when only the best tree is wanted. Every stage of such a layer has the
// same nodes, so its stack is just a triangle of costs: an edge for each first and
// last lookahead tree. The loop does the reductions of reduce.go on that array,
// a window at a time, and adds only the best tree to the forest.

// dependency is the state of that loop.
type dependency struct {
	*dependencyRows
	leaves []dependencyLeaf
	pairs  []neighbours // in order of right
	// costs[last*len(leaves)+first] is the cheapest P from one leaf to another, and
	// splits the pair at which it was joined.
	costs  []int64
	splits []int32
	// carried is the P that earlier windows built, as the first leaf of this one.
	carried dependencyLeaf
}

type dependencyLeaf struct {
	cost     int64
	from, to int32 // gaps
	terminal int32
	head     int32 // its candidate
	node     forest.ID
	pairs    int32 // where those that have it on the right start
}

// neighbours is two leaves that the connection table lets stand side by side.
type neighbours struct{ left, right, cost int32 }

// runDependency takes the layer through each window that its feed has all of.
func (l *layer) runDependency() {
	h := &l.heads
	for l.in.ready > 0 && !h.final && l.openWindow() {
		l.listLeaves()
		if !l.joinLeaves() {
			return
		}
		if h.final {
			l.finishSentence()
		} else if !l.carry() {
			h.final = true // no tree gets past this window
		}
	}
}

func (l *layer) listLeaves() {
	d, h := l.dependency, &l.heads
	d.leaves, d.pairs = d.leaves[:0], d.pairs[:0]
	if h.start > 0 {
		d.leaves = append(d.leaves, d.carried)
	}
	for i, head := range h.candidate {
		t := &l.in.trees[int(h.firstTree)+i]
		terminal := l.w.table.Symbols[t.symbol].Terminal
		rule := &d.units[terminal]
		if head == noHead || rule.builds == table.End {
			continue
		}
		firstPair := int32(len(d.pairs))
		for left := range d.leaves {
			if leaf := &d.leaves[left]; leaf.to == t.from {
				if cost := l.ConnectCost.Cost(int(leaf.terminal), int(terminal)); cost != conntable.Forbidden {
					d.pairs = append(d.pairs, neighbours{int32(left), int32(len(d.leaves)), cost + d.join.cost})
				}
			}
		}
		cost := l.w.forest.Nodes[t.node].Cost + int64(t.cost) + int64(rule.cost)
		d.leaves = append(d.leaves, dependencyLeaf{cost, t.from, t.to, terminal, head, t.node, firstPair})
	}
}

// joinLeaves fills the triangle, and reports whether it stayed within the limits.
func (l *layer) joinLeaves() bool {
	d, n := l.dependency, len(l.dependency.leaves)
	if size := int64(n) * int64(n); size > checkEvery && !l.w.checkWith(size) {
		return false
	}
	if cap(d.costs) < n*n {
		d.costs, d.splits = make([]int64, n*n), make([]int32, n*n)
	}
	d.costs, d.splits = d.costs[:n*n], d.splits[:n*n]
	for last := range d.leaves {
		costs, splits := d.costs[last*n:][:last+1], d.splits[last*n:][:last+1]
		for first := range costs {
			costs[first] = unreached
		}
		costs[last] = d.leaves[last].cost
		pairs := d.pairs
		if last+1 < n {
			pairs = pairs[:d.leaves[last+1].pairs]
		}
		// From the right, so that the P after each pair is complete.
		for i := len(pairs) - 1; i >= 0; i-- {
			pair := &pairs[i]
			if costs[pair.right] >= unreached/2 {
				continue
			}
			arc := l.heads.arc(d.leaves[pair.left].head, d.leaves[last].head)
			if arc == conntable.Forbidden {
				continue
			}
			rest := costs[pair.right] + int64(pair.cost) + int64(arc)
			lefts := d.costs[int(pair.left)*n:][:pair.left+1]
			costs, splits := costs[:len(lefts)], splits[:len(lefts)]
			for first, left := range lefts {
				if cost := left + rest; cost < costs[first] {
					costs[first], splits[first] = cost, int32(i)
				}
			}
		}
		// A join here takes a fraction of a step of the general loop.
		if l.w.steps += int64(len(pairs)) * int64(last) / 16; l.w.steps >= l.w.nextCheck && !l.w.check() {
			return false
		}
	}
	return true
}

// cheapestTo returns the first leaf of the cheapest P from the window's start to a leaf.
func (l *layer) cheapestTo(last int) (first int, cost int64) {
	d := l.dependency
	cost = unreached / 2
	for i := 0; i <= last && d.leaves[i].from == 0; i++ {
		if c := d.costs[last*len(d.leaves)+i]; c < cost {
			first, cost = i, c
		}
	}
	return first, cost
}

// carry makes the window's tree the first leaf of the next, if it has one.
func (l *layer) carry() bool {
	d := l.dependency
	for last, leaf := range d.leaves {
		if first, cost := l.cheapestTo(last); leaf.to == l.heads.end && cost < unreached/2 {
			d.carried = dependencyLeaf{cost: cost, to: leaf.to, terminal: leaf.terminal, node: l.plant(first, last)}
			return true
		}
	}
	return false
}

// finishSentence hands the best tree to accept.
func (l *layer) finishSentence() {
	d, h := l.dependency, &l.handed
	best, first, last, endCost := int64(unreached/2), 0, 0, int32(0)
	for _, end := range l.in.trees[l.heads.firstTree:] {
		if end.symbol != table.End {
			continue
		}
		if end.from == 0 {
			h.ends = append(h.ends, end)
		}
		for i := range d.leaves {
			if d.leaves[i].to != end.from {
				continue
			}
			connection := l.ConnectCost.Cost(int(d.leaves[i].terminal), 0)
			from, cost := l.cheapestTo(i)
			if total := cost + int64(connection) + int64(end.cost); connection != conntable.Forbidden && cost < unreached/2 && total < best {
				best, first, last, endCost = total, from, i, connection+end.cost
			}
		}
	}
	if best == unreached/2 {
		return
	}
	node := l.plant(first, last)
	if d.root.builds != table.End {
		node = l.w.forest.Add(forest.Node{Cost: l.w.forest.Nodes[node].Cost + int64(d.root.cost), Label: d.root.builds, Left: node, Rule: d.root.rule})
	}
	h.trees, h.ends = append(h.trees, lookahead{to: 1, node: node}), append(h.ends, lookahead{from: 1, cost: endCost})
}

// plant adds the cheapest P from one leaf to another to the forest.
func (l *layer) plant(first, last int) forest.ID {
	d, at := l.dependency, last*len(l.dependency.leaves)+first
	node := forest.Node{Cost: d.costs[at], Label: d.join.builds, Rule: d.join.rule}
	switch leaf := &d.leaves[first]; {
	case first < last:
		pair := d.pairs[d.splits[at]]
		node.Left, node.Right = l.plant(first, int(pair.left)), l.plant(int(pair.right), last)
	case first == 0 && l.heads.start > 0:
		return leaf.node
	default:
		node.Left, node.Rule = leaf.node, d.units[leaf.terminal].rule
	}
	return l.w.forest.Add(node)
}
