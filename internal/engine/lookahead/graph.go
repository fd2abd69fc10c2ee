package lookahead

// This file reads a graph of characters for a lowest layer of rules. Each node is a gap. What
// may be passed over before a word is no tree of its own, but a part of the word's first character.

import (
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// ReadGraph is ReadCharacters for uncertain input. It tells spend of its work, and stops with
// the lattice open if that says so.
func (l *Lattice) ReadGraph(w *run.Workspace, spend func(steps int64) bool) {
	g, leaves := w.Result.Graph, make([]forest.ID, len(w.Result.Graph.Arcs))
	for id, arc := range g.Arcs {
		leaves[id] = w.Forest.AddLeaf(w.Table.Layers[0].Terminals[w.Table.Alphabet.Terminal(arc.Rune)], int32(id))
	}
	for _, node := range g.Nodes {
		l.Gaps = append(l.Gaps, Gap{Position: node.Depth})
	}
	// A grammar of one layer has no words to skip between.
	afterPass := OnlyFirst
	if g.Allowed && len(w.Table.Layers) == 1 {
		afterPass = Anywhere
	}
	for at := range graph.NodeID(len(g.Nodes)) {
		l.Seal()
		for id := g.Nodes[at].First; id < g.Nodes[at].End; id++ {
			place := Anywhere
			if !startsWord(&g.Arcs[id]) {
				place = NotFirst
			}
			l.addArc(w, leaves, id, Tree{From: GapID(at), Place: place}, graph.Weight{})
		}
		for _, pass := range g.From(at) {
			for id := g.Nodes[pass.To].First; id < g.Nodes[pass.To].End && pass.To != at; id++ {
				if startsWord(&g.Arcs[id]) {
					l.addArc(w, leaves, id, Tree{From: GapID(at), Place: afterPass}, pass.Weight)
				}
			}
		}
		if end, ok := g.ToEnd(at); ok {
			l.Trees = append(l.Trees, Tree{From: GapID(at), Symbol: table.End, Cost: end.Cost})
		}
		if !spend(int64(l.NextTree() - l.Gaps[at].First)) {
			return
		}
	}
	l.Closed = true
}

func startsWord(arc *graph.Arc) bool { return arc.Flags&(chars.Space|chars.Joined) == 0 }

// addArc is AddCharacter. It completes a tree whose start and place are set.
func (l *Lattice) addArc(w *run.Workspace, leaves []forest.ID, id graph.ArcID, t Tree, before graph.Weight) {
	g, f := w.Result.Graph, &w.Forest
	arc := &g.Arcs[id]
	weight := before.Then(arc.Weight)
	leaf := g.Weighed(f, leaves[id], weight.Paths)
	t.To, t.Symbol, t.Node, t.Cost = GapID(arc.To), f.Nodes[leaf].Label, leaf, weight.Cost
	l.Trees = append(l.Trees, t)
	for _, token := range arc.Tokens {
		node, to := forest.Node{Label: w.Table.Token, Left: leaf, Args: w.Terms.Atoms(token.Atom)}, arc.To
		for range token.Length - 1 {
			next := g.Nodes[to].First
			if node.Right != forest.None {
				node.Left = f.AddTree(0, node.Label, node.Left, node.Right, 0)
			}
			node.Right, to = leaves[next], g.Arcs[next].To
		}
		t.To, t.Symbol, t.Node = GapID(to), node.Label, f.Add(node)
		l.Trees = append(l.Trees, t)
	}
}
