package extglr

// This file keeps a head-final layer's stack within the windows of package heads.

import (
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/heads"
)

// openWindow prices the next window, if the lattice has all of it.
func (l *layer) openWindow() bool {
	if !l.window.Next() || !l.w.mayAllocate(l.window.Size()) {
		return false
	}
	l.windowNode = forest.ID(len(l.w.Forest.Nodes))
	l.window.PriceArcs()
	return true
}

// closeWindow keeps, of the current stage, the edges that reach the start of
// the sentence, and forgets the rest of the window.
func (l *layer) closeWindow() {
	s := &l.analysis
	top := s.stages[s.current()]
	kept := slices.DeleteFunc(s.edges[top.edges.first:], func(e edge) bool { return e.from != bottom })
	roots := l.sweep.roots[:0]
	for _, e := range kept {
		roots = append(roots, e.node)
	}
	if l.sweep.roots = roots; !l.w.Request.Packed {
		l.w.Forest.Sweep(l.windowNode, roots, &l.sweep.scratch)
		l.w.empties.reset()
	}
	for i := range kept {
		kept[i].node, kept[i].head = roots[i], heads.Carried
	}
	bottomNodes := s.stages[bottom].nodes.end
	s.edges = append(s.edges[:0], kept...)
	s.nodes = append(s.nodes[:bottomNodes], s.nodes[top.nodes.first:]...)
	top.edges.first, top.nodes = 0, extent{bottomNodes, int32(len(s.nodes))}
	s.stages = append(s.stages[:bottom+1], top)
}
