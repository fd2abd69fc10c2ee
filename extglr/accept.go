package extglr

import "github.com/jparse/jparse/internal/engine/forest"

// accept packs the trees of the start symbol that the top layer finished before
// the end of the sentence into the root of the forest.
func (l *layer) accept() {
	w := l.w
	root := forest.Node{Cost: unreached, Label: forest.Top}
	add := func(node forest.ID, end sentenceEnd) {
		cost := w.Forest.Nodes[node].Cost + int64(end.cost)
		if cost < root.Cost {
			root.Cost, root.Left = cost, node
		}
		if w.Request.Packed {
			root.Ways = w.Forest.AddWayCosting(cost, forest.Way{Left: node, Next: root.Ways})
		}
	}
	for _, end := range l.out.ends {
		for _, t := range l.out.trees {
			if t.to == end.at {
				add(t.node, end)
			}
		}
		if end.at == outputStart && w.Table.Symbols[w.Table.Start].Nullable {
			for _, empty := range w.empties.trees(w.Table.Start) {
				add(empty.node, end)
			}
		}
	}
	if root.Left != forest.None {
		w.Forest.Root = w.Forest.Add(root)
	}
}
