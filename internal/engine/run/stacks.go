package run

import (
	"context"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
)

// StreamEngine is an Engine that can also read a text while it grows.
type StreamEngine interface {
	Engine
	// Begin starts a sentence.
	Begin(request Request)
	// Advance reads what the text has gained. The forest has its root once the
	// text is closed.
	Advance(ctx context.Context) (*Result, error)
	// Lookaheads appends the top layer's lookahead trees from the given one on.
	// Each lies on a path from the start of the text to the last convergence point.
	Lookaheads(first int, nodes []forest.ID) []forest.ID
	// Stacks returns the top layer's analysis stack, after an eager Advance.
	Stacks() Stacks
	// Next returns what can still lead to a sentence, after an eager Advance.
	Next(ctx context.Context) (Followers, error)
}

// Followers is the terminals of the lowest layer that may come next.
type Followers struct {
	Joining []table.Label // as a part of the word that is being read
	Opening []table.Label // as the start of another
	MayEnd  bool
}

// Stage names the stack tops that have read up to one place in the text.
type Stage int32

// Stacks is a view of the top layer's analysis stack while the text goes on.
// Stages are numbered so that every edge runs from a lower one.
type Stacks interface {
	// Tops returns the stages from which the text may yet continue or end.
	Tops() []Top
	// IsBottom reports whether a stage is the start of the sentence.
	IsBottom(stage Stage) bool
	// Edges returns the trees that end at a stage and await what follows them.
	Edges(stage Stage) []Edge
	// Nodes returns the nodes of a stage that its edges lead to, or else its entry row.
	Nodes(stage Stage) []Node
	// Links returns the ways into a node. Unlike the edges of its stage, each is a part of
	// some whole stack.
	Links(node Node) []Link
	// Shifts reports whether a stage awaits a symbol.
	Shifts(stage Stage, symbol table.Label) bool
	// Empties returns the trees of a symbol that cover no text.
	Empties(symbol table.Label) []forest.ID
}

// Top is a live stage.
type Top struct {
	Stage    Stage
	Finished []forest.ID // the trees of the whole sentence, should it end there
}

// Edge is a tree on the analysis stack.
type Edge struct {
	From Stage
	Tree forest.ID
}

// Node is a state at a stage.
type Node struct {
	Stage Stage
	State table.StateID
}

// Link is an edge between two nodes.
type Link struct {
	From Node
	Tree forest.ID
}
