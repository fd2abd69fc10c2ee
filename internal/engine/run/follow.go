package run

// This file reads the forest of a graph. A leaf is then an arc, or a word on some arcs. Each
// tree lies on one path, and once the result follows that, it looks like the result of a text.

import (
	"math/big"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/engine/forest"
)

// OnGraph is what a Result knows of its graph.
type OnGraph struct {
	*graph.Passer
	PathCost int32 // of the path that is followed

	paths map[forest.ID]*big.Int // of the leaves that stand for more than one

	text   chars.Text
	runeOf []int32 // by arc, on the path that is followed
}

// Weighed returns a leaf that stands for so many paths of the input. If that is nil, it is the given one.
func (o *OnGraph) Weighed(f *forest.Forest, leaf forest.ID, paths *big.Int) forest.ID {
	if paths == nil {
		return leaf
	}
	if o.paths == nil {
		o.paths = map[forest.ID]*big.Int{}
	}
	twin := f.Add(f.Nodes[leaf])
	o.paths[twin] = paths
	return twin
}

// pathOf returns the arcs of a leaf, and the node from which the text goes on.
func (r *Result) pathOf(leaf int32) ([]graph.ArcID, graph.NodeID) {
	if r.Words != nil {
		return r.Words.overGraph.Path(leaf)
	}
	return []graph.ArcID{graph.ArcID(leaf)}, r.Graph.Arcs[leaf].To
}

// Follow makes the Text that of a tree's path, and puts the tree's leaves in their places there.
// It returns the source of that text, and the stretches of it that were skipped, in bytes.
func (r *Result) Follow(tree forest.ID) (source string, skipped []Span) {
	o, trail := r.Graph, r.Graph.NewTrail()
	for _, leaf := range r.Forest.Leaves(tree, new([]forest.ID), nil) {
		if start := trail.Add(r.pathOf(leaf)); r.Words != nil {
			w := &r.Words.Lattice().Words[leaf]
			w.Start, w.End = start, int32(len(trail.Arcs))
		}
	}
	trail.End()
	o.PathCost = trail.Cost

	o.runeOf = append(o.runeOf, make([]int32, len(o.Arcs)-len(o.runeOf))...)
	for i, arc := range trail.Arcs {
		o.runeOf[arc] = int32(i)
	}
	source, r.Text = o.Spell(&o.text, r.Text.Mode, trail.Arcs), &o.text
	for _, passed := range trail.Passed {
		if span := (Span{passed[0], passed[1]}).Trimmed(r.Text); span.Start < span.End {
			skipped = append(skipped, Span{r.Text.Offsets[span.Start], r.Text.Offsets[span.End]})
		}
	}
	return source, skipped
}

// Trimmed returns the span without the white space at its ends.
func (s Span) Trimmed(text *chars.Text) Span {
	for s.Start < s.End && text.Flags[s.Start]&chars.Space != 0 {
		s.Start++
	}
	for s.Start < s.End && text.Flags[s.End-1]&chars.Space != 0 {
		s.End--
	}
	return s
}

// Count returns the number of trees. On a graph, it is the sum over the paths.
func (r *Result) Count() *big.Int {
	f := r.Forest
	if r.Graph == nil || f.Root == forest.None {
		return f.Count()
	}
	total, counts := new(big.Int), f.Counts(r.Graph.paths)
	var stack []forest.ID
	for way := range f.WaysOf(f.Root) {
		// All the trees of one way end at the same node, and no leaf stands for what follows that.
		last := graph.Start
		if leaves := f.Leaves(way.Left, &stack, nil); len(leaves) > 0 {
			_, last = r.pathOf(leaves[len(leaves)-1])
		}
		end, _ := r.Graph.ToEnd(last)
		total.Add(total, end.Then(graph.Weight{Paths: &counts[way.Left]}).Paths)
	}
	return total
}
