// Package forest is the packed forest that a parse builds, and what can be read
// from it: the best tree, the N best, the number of trees and their marginals.
//
// Nodes are binary, so the forest is at most cubic in the sentence however long
// the rules are. A node's children come before it, so one pass over the nodes
// in order computes anything bottom-up.
package forest

import (
	"iter"
	"math/big"
	"slices"

	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// ID is the index of a Node.
type ID int32

// None stands for a missing child.
const None ID = 0

// Top is the label of the root, whose ways are the trees of the start symbol.
const Top table.Label = -1

// Node is a symbol over some text, or the right end of a rule. Its own fields
// give its cheapest way, so any ID also stands for one tree.
type Node struct {
	Cost  int64 // of the cheapest way, children included
	Label table.Label
	// Left is a symbol. Right is a symbol or the rest of the rule. An empty rule
	// and a leaf have neither.
	Left, Right ID
	// Rule is the rule applied. In a leaf it is ^i, for rune i or lattice word i.
	Rule table.RuleID
	Args term.ID
	Ways int32 // the first of all its ways in Forest.Ways, or 0 if only the cheapest was kept
}

// Leaf returns the index of the node's rune or word, if it is a leaf.
func (n *Node) Leaf() (index int32, ok bool) { return int32(^n.Rule), n.Rule < 0 }

// Way is one derivation of a Node: a packed node, in the terms of GLR parsing.
type Way struct {
	Left, Right ID
	Rule        table.RuleID
	Cost        int32 // without the children's
	Next        int32 // the node's next way, or 0
}

// Forest is the trees of one sentence.
type Forest struct {
	Nodes []Node
	Ways  []Way
	Root  ID // None if there is no parse
}

// Reset empties the forest, and keeps its memory.
func (f *Forest) Reset() {
	f.Nodes = append(f.Nodes[:0], Node{})
	f.Ways = append(f.Ways[:0], Way{})
	f.Root = None
}

// Add appends a node whose children are already there.
func (f *Forest) Add(node Node) ID {
	f.Nodes = append(f.Nodes, node)
	return ID(len(f.Nodes) - 1)
}

// AddTree is Add for a node with no arguments and one way. It writes the fields in place,
// where the compiler would build a Node and copy it twice.
func (f *Forest) AddTree(cost int64, label table.Label, left, right ID, rule table.RuleID) ID {
	id := len(f.Nodes)
	f.Nodes = append(f.Nodes, Node{})
	n := &f.Nodes[id]
	n.Cost, n.Label, n.Left, n.Right, n.Rule = cost, label, left, right, rule
	return ID(id)
}

// AddLeaf appends the leaf for a rune or a word of the lattice.
func (f *Forest) AddLeaf(symbol table.Label, index int32) ID {
	return f.AddTree(0, symbol, None, None, ^table.RuleID(index))
}

// AddWayCosting is AddWay for a way whose cost is given with its children's.
func (f *Forest) AddWayCosting(total int64, way Way) int32 {
	way.Cost = int32(total - f.Nodes[way.Left].Cost - f.Nodes[way.Right].Cost)
	return f.AddWay(way)
}

// AddWay appends a way, and returns the new start of its list.
func (f *Forest) AddWay(way Way) int32 {
	f.Ways = append(f.Ways, way)
	return int32(len(f.Ways) - 1)
}

// Cheapest returns the way that a node's own fields give.
func (f *Forest) Cheapest(id ID) Way {
	n := &f.Nodes[id]
	return Way{
		Left: n.Left, Right: n.Right, Rule: n.Rule, Cost: int32(n.Cost - f.Nodes[n.Left].Cost - f.Nodes[n.Right].Cost),
	}
}

// WaysOf yields every way to build a node. A leaf has one, with no children.
func (f *Forest) WaysOf(id ID) iter.Seq[Way] {
	return func(yield func(Way) bool) {
		next := f.Nodes[id].Ways
		if next == 0 {
			yield(f.Cheapest(id))
		}
		for next != 0 && yield(f.Ways[next]) {
			next = f.Ways[next].Next
		}
	}
}

// Reprice adds a cost to every way of a node that keeps them all, and finds the
// cheapest again. Its children must be up to date.
func (f *Forest) Reprice(id ID, extra int32) {
	n := &f.Nodes[id]
	for next := n.Ways; next != 0; next = f.Ways[next].Next {
		way := &f.Ways[next]
		way.Cost += extra
		if cost := int64(way.Cost) + f.Nodes[way.Left].Cost + f.Nodes[way.Right].Cost; next == n.Ways ||
			cost <= n.Cost {
			n.Cost, n.Left, n.Right, n.Rule = cost, way.Left, way.Right, way.Rule
		}
	}
}

// Children appends the symbols that make up the cheapest way of a node.
func (f *Forest) Children(t *table.Table, id ID, children []ID) []ID {
	for {
		n := &f.Nodes[id]
		if n.Left != None {
			children = append(children, n.Left)
		}
		if id = n.Right; id == None {
			return children
		}
		if t.IsSymbol(f.Nodes[id].Label) {
			return append(children, id)
		}
	}
}

// Leaves appends the index of each leaf under a node, in order. It uses the
// spare room of *stack, since a tree may be millions deep.
func (f *Forest) Leaves(id ID, stack *[]ID, leaves []int32) []int32 {
	// From right to left, since the trees of words and bunsetsu branch to the left and so need no stack.
	nodes, pending, first := f.Nodes, (*stack)[:0], len(leaves)
	for {
		n := &nodes[id]
		if id = n.Left; n.Right != None {
			if index, isLeaf := nodes[n.Right].Leaf(); isLeaf {
				leaves = append(leaves, index)
			} else {
				pending, id = append(pending, id), n.Right
			}
		} else if index, isLeaf := n.Leaf(); isLeaf {
			leaves = append(leaves, index)
		}
		if id != None {
			continue
		}
		if len(pending) == 0 {
			break
		}
		id, pending = pending[len(pending)-1], pending[:len(pending)-1]
	}
	*stack = pending
	slices.Reverse(leaves[first:])
	return leaves
}

// Used reports, for each node up to the root, whether some tree holds it.
func (f *Forest) Used() []bool {
	used := make([]bool, f.Root+1)
	used[f.Root] = true
	for id := f.Root; id > None; id-- {
		if used[id] {
			for way := range f.WaysOf(id) {
				used[way.Left], used[way.Right] = true, true
			}
		}
	}
	return used
}

// Count returns the number of trees.
func (f *Forest) Count() *big.Int {
	if f.Root == None {
		return new(big.Int)
	}
	return new(big.Int).Set(&f.Counts(nil)[f.Root])
}

// Counts returns the number of trees of each node that the root uses. Some leaves may stand for several.
func (f *Forest) Counts(ofLeaves map[ID]*big.Int) []big.Int {
	counts := make([]big.Int, f.Root+1)
	counts[None].SetInt64(1)
	var product big.Int
	for id, used := range f.Used() {
		if given := ofLeaves[ID(id)]; given != nil {
			counts[id].Set(given)
		} else if used && ID(id) != None {
			for way := range f.WaysOf(ID(id)) {
				counts[id].Add(&counts[id], product.Mul(&counts[way.Left], &counts[way.Right]))
			}
		}
	}
	return counts
}

// Sweep drops the nodes from first on that are not part of the cheapest tree
// of any of the roots, which it renumbers. The forest must keep no other ways.
func (f *Forest) Sweep(first ID, roots []ID, scratch *[]ID) {
	*scratch = append((*scratch)[:0], make([]ID, ID(len(f.Nodes))-first)...)
	moved := *scratch
	mark := func(id ID) {
		if id >= first {
			moved[id-first] = id
		}
	}
	renumber := func(id *ID) {
		if *id >= first {
			*id = moved[*id-first]
		}
	}
	for _, root := range roots {
		mark(root)
	}
	for i := len(moved) - 1; i >= 0; i-- {
		if id := moved[i]; id != None {
			mark(f.Nodes[id].Left)
			mark(f.Nodes[id].Right)
		}
	}
	next := first
	for i, id := range moved {
		if id != None {
			n := f.Nodes[id]
			renumber(&n.Left)
			renumber(&n.Right)
			f.Nodes[next], moved[i] = n, next
			next++
		}
	}
	f.Nodes = f.Nodes[:next]
	for i := range roots {
		renumber(&roots[i])
	}
}
