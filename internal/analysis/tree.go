package analysis

import (
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/term"
)

// Undecided is the Args of a forest node for a symbol that is expected and not yet read.
const Undecided term.ID = -1

// Node is a node of a tree as its grammar's author sees it.
type Node struct {
	Symbol, Args string
	Trace        bool
	Undecided    bool
	// Start is where it begins if it is a word or text, and otherwise where the
	// text before it ends.
	Start int32
	Text  string
}

// Walk visits the tree in order, without recursion and without hidden symbols.
// leave is told where the node ends. Words have no children, except in a grammar
// of one layer, where text between symbols is a node with no Symbol.
func (a *Analysis) Walk(enter func(Node), leave func(end int32)) {
	if a.Result == nil {
		return
	}
	f, t := a.Result.Forest, a.program.Table
	var position int32
	textFrom := int32(-1)
	flushText := func() {
		if textFrom >= 0 {
			enter(Node{Start: textFrom, Text: a.Text[textFrom:position]})
			leave(position)
			textFrom = -1
		}
	}
	var children []forest.ID
	// None marks the end of a node's children.
	for pending := f.Children(t, a.Root, nil); len(pending) > 0; {
		id := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if id == forest.None {
			flushText()
			leave(position)
			continue
		}
		symbol := &t.Symbols[f.Nodes[id].Label]
		if f.Nodes[id].Args == Undecided {
			enter(Node{Symbol: symbol.Name, Undecided: true, Start: position})
			leave(position)
			continue
		}
		node := Node{
			Symbol: symbol.Name, Args: a.Result.Terms.Format(f.Nodes[id].Args), Trace: symbol.Trace, Start: position,
		}
		switch {
		case symbol.Layer < 0:
			start, end, _ := a.Extent(id)
			if start > position {
				flushText() // some was skipped
			}
			if position = end; textFrom < 0 {
				textFrom = start
			}
			continue
		case symbol.Layer == 0 && len(t.Layers) > 1:
			if start, end, ok := a.Extent(id); ok {
				node.Start, node.Text, position = start, a.Text[start:end], end
			}
			if symbol.Hidden {
				node.Symbol, node.Args = "", ""
			}
			if !symbol.Hidden || node.Text != "" {
				enter(node)
				leave(position)
			}
			continue
		case !symbol.Hidden:
			flushText()
			enter(node)
			pending = append(pending, forest.None)
		}
		children = f.Children(t, id, children[:0])
		slices.Reverse(children)
		pending = append(pending, children...)
	}
}
