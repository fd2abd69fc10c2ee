package forest

import (
	"cmp"
	"slices"
)

// Ranking lists a forest's trees from the cheapest, by the lazy algorithm of
// Huang and Chiang (2005): the next tree costs work along one path of the last.
// Each tree is added to the forest as nodes with one way.
type Ranking struct {
	forest *Forest
	atom   func(ID) (identity uint64, ok bool)
	lists  map[ID]*ranked
}

// ranked is the trees of one node.
type ranked struct {
	trees      []rankedTree
	candidates []candidate // the cheapest last
	taken      *candidate  // whose successors are not yet candidates
	seen       map[uint64]bool
}

type rankedTree struct {
	id   ID
	hash uint64
}

// candidate is a way, with the rank of the tree chosen for each child.
type candidate struct {
	way         Way
	left, right int
	cost        int64
}

// Rank returns the ranking of f's trees. atom picks the nodes whose insides do
// not matter, and says what they are; trees that differ only in atoms of one
// identity count once. Every leaf must be an atom.
func (f *Forest) Rank(atom func(ID) (identity uint64, ok bool)) *Ranking {
	return &Ranking{f, atom, map[ID]*ranked{None: {trees: []rankedTree{{}}}}}
}

// Tree returns the tree of the given rank, from 0, or None if there are no more.
func (r *Ranking) Tree(rank int) ID {
	tree, _ := r.tree(r.forest.Root, rank)
	return tree.id
}

func (r *Ranking) tree(id ID, rank int) (rankedTree, bool) {
	list := r.list(id)
	for rank >= len(list.trees) {
		if last := list.taken; last != nil {
			list.taken = nil
			r.propose(list, last.way, last.left, last.right+1)
			if last.right == 0 {
				r.propose(list, last.way, last.left+1, 0)
			}
		}
		if len(list.candidates) == 0 {
			return rankedTree{}, false
		}
		r.take(id, list)
	}
	return list.trees[rank], true
}

func (r *Ranking) list(id ID) *ranked {
	if list := r.lists[id]; list != nil {
		return list
	}
	list := &ranked{}
	r.lists[id] = list
	if identity, ok := r.atom(id); ok {
		list.trees = []rankedTree{{id, identity}}
		return list
	}
	nodes := r.forest.Nodes
	for way := range r.forest.WaysOf(id) {
		list.candidates = append(list.candidates, candidate{
			way: way, cost: int64(way.Cost) + nodes[way.Left].Cost + nodes[way.Right].Cost,
		})
	}
	// Ways are listed newest first, and of equal ways the parser prefers the oldest.
	slices.SortStableFunc(list.candidates, costlierFirst)
	return list
}

func costlierFirst(a, b candidate) int { return cmp.Compare(b.cost, a.cost) }

func (r *Ranking) propose(list *ranked, way Way, leftRank, rightRank int) {
	left, ok := r.tree(way.Left, leftRank)
	if !ok {
		return
	}
	right, ok := r.tree(way.Right, rightRank)
	if !ok {
		return
	}
	nodes := r.forest.Nodes
	next := candidate{way, leftRank, rightRank, int64(way.Cost) + nodes[left.id].Cost + nodes[right.id].Cost}
	at, _ := slices.BinarySearchFunc(list.candidates, next, costlierFirst)
	list.candidates = slices.Insert(list.candidates, at, next)
}

func (r *Ranking) take(id ID, list *ranked) {
	best := list.candidates[len(list.candidates)-1]
	list.candidates, list.taken = list.candidates[:len(list.candidates)-1], &best
	left, _ := r.tree(best.way.Left, best.left)
	right, _ := r.tree(best.way.Right, best.right)
	node := r.forest.Nodes[id]
	hash := Mix(Mix(Mix(uint64(node.Label), uint64(node.Args)), left.hash), right.hash)
	if len(list.trees) > 0 {
		if list.seen == nil {
			list.seen = map[uint64]bool{list.trees[0].hash: true}
		}
		if list.seen[hash] {
			return
		}
		list.seen[hash] = true
	}
	node.Cost, node.Left, node.Right, node.Rule, node.Ways = best.cost, left.id, right.id, best.way.Rule, 0
	list.trees = append(list.trees, rankedTree{r.forest.Add(node), hash})
}

// Mix combines two hashes, in order.
func Mix(a, b uint64) uint64 {
	h := (a+0x9e3779b97f4a7c15)*0xbf58476d1ce4e5b9 ^ b
	h = (h ^ h>>31) * 0x94d049bb133111eb
	return h ^ h>>29
}
