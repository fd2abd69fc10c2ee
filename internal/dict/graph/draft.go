package graph

// This file turns a graph that may have empty arcs and dead ends into one that has neither.
// An empty arc is folded into each arc that can follow it. Equal arcs then become one, which
// remembers how many paths it stands for. So time follows the arcs, and not the paths. A run
// of n places that may each be empty gives n² arcs.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
)

// draft is a graph under construction. Its first node is the start, and the rest are in any order.
type draft struct {
	nodes    []draftNode
	arcs     int      // in the nodes that are closed
	finished []NodeID // those, each after all that it leads to
}

type draftNode struct {
	arcs   []Arc // an empty one has no Source
	mayEnd bool
	ending Weight
	closed bool
	rest   int32
}

func (n *draftNode) isLive() bool { return n.mayEnd || len(n.arcs) > 0 }

func (d *draft) addNode() NodeID {
	d.nodes = append(d.nodes, draftNode{})
	return NodeID(len(d.nodes) - 1)
}

// addChain joins two nodes by some characters, or by an empty arc if there are none.
func (d *draft) addChain(from, to NodeID, weight Weight, chain []Arc) {
	if len(chain) == 0 {
		d.nodes[from].arcs = append(d.nodes[from].arcs, Arc{To: to, Weight: weight})
	}
	for i, arc := range chain {
		if arc.To, arc.Weight, weight = to, weight, (Weight{}); i < len(chain)-1 {
			arc.To = d.addNode()
		}
		d.nodes[from].arcs, from = append(d.nodes[from].arcs, arc), arc.To
	}
}

// close leaves a node with arcs that have a character and lead somewhere, the cheapest way first.
func (d *draft) close(id NodeID) {
	n := &d.nodes[id]
	if n.closed || d.arcs > maxArcs {
		return
	}
	for i := range n.arcs {
		d.close(n.arcs[i].To)
	}
	n.arcs = slices.DeleteFunc(n.arcs, func(arc Arc) bool { return !d.nodes[arc.To].isLive() })
	if d.arcs <= maxArcs && slices.ContainsFunc(n.arcs, func(arc Arc) bool { return arc.Source == "" }) {
		d.foldEmpty(n)
	}
	through := func(arc *Arc) int32 { return arc.Cost + d.nodes[arc.To].rest }
	byCost := func(a, b Arc) int { return cmp.Compare(through(&a), through(&b)) }
	slices.SortStableFunc(n.arcs, byCost)
	if n.rest = n.ending.Cost; len(n.arcs) > 0 && (!n.mayEnd || through(&n.arcs[0]) < n.rest) {
		n.rest = through(&n.arcs[0])
	}
	n.closed, d.arcs, d.finished = true, d.arcs+len(n.arcs), append(d.finished, id)
}

func (d *draft) foldEmpty(n *draftNode) {
	type identity struct {
		to      NodeID
		source  string
		flags   chars.Flag
		opening int32
	}
	var arcs []Arc
	places := map[identity]int{}
	add := func(arc Arc) {
		key := identity{arc.To, arc.Source, arc.Flags, arc.Opening}
		if i, known := places[key]; known {
			arcs[i].Weight = arcs[i].or(arc.Weight)
		} else {
			places[key], arcs = len(arcs), append(arcs, arc)
		}
	}
	for _, arc := range n.arcs {
		if arc.Source != "" {
			add(arc)
			continue
		}
		next := &d.nodes[arc.To]
		if d.arcs += len(next.arcs); d.arcs > maxArcs { // the work counts, though most may merge
			return
		}
		for _, after := range next.arcs {
			after.Weight = arc.Then(after.Weight)
			add(after)
		}
		switch ending := arc.Then(next.ending); {
		case next.mayEnd && n.mayEnd:
			n.ending = n.ending.or(ending)
		case next.mayEnd:
			n.mayEnd, n.ending = true, ending
		}
	}
	n.arcs = arcs
}

// finish returns nil if no path reaches an end.
func (d *draft) finish() (*Graph, error) {
	if d.close(Start); d.arcs > maxArcs {
		return nil, fmt.Errorf("%w: its lattice has too long a run of places that may be empty", ErrLimit)
	}
	if !d.nodes[Start].isLive() {
		return nil, nil
	}
	depths, reached, arcs := make([]int32, len(d.nodes)), make([]NodeID, 0, len(d.finished)), 0
	for _, id := range slices.Backward(d.finished) {
		if id != Start && depths[id] == 0 {
			continue // only empty arcs led to it
		}
		reached, arcs = append(reached, id), arcs+len(d.nodes[id].arcs)
		for i := range d.nodes[id].arcs {
			to := d.nodes[id].arcs[i].To
			depths[to] = max(depths[to], depths[id]+1)
		}
	}
	slices.SortFunc(reached, func(a, b NodeID) int {
		return cmp.Or(cmp.Compare(depths[a], depths[b]), cmp.Compare(a, b))
	})
	renamed := make([]NodeID, len(d.nodes))
	for i, id := range reached {
		renamed[id] = NodeID(i)
	}

	g := &Graph{Nodes: make([]Node, len(reached)), Arcs: make([]Arc, 0, arcs)}
	for i, id := range reached {
		from, n := &d.nodes[id], &g.Nodes[i]
		n.Depth, n.Rest, n.MayEnd, n.Ending = depths[id], from.rest, from.mayEnd, from.ending
		n.First, n.End, g.Length = ArcID(len(g.Arcs)), ArcID(len(g.Arcs)+len(from.arcs)), n.Depth
		for _, arc := range from.arcs {
			arc.From, arc.To = NodeID(i), renamed[arc.To]
			g.Arcs = append(g.Arcs, arc)
			g.Nodes[arc.To].Before = cmp.Or(g.Nodes[arc.To].Before, arc.Rune)
		}
	}
	return g, nil
}
