// Package extglr is the extended GLR parser. It runs a table from package
// layers with a graph-structured analysis stack and an input stack of lookahead
// trees, and builds a packed forest in cubic time. It knows nothing of Japanese.
//
// A reduce pops the analysis stack and pushes the rule's left-hand side on the
// input stack, where it is the next lookahead; a shift moves the top of the input
// stack to the analysis stack. That is why the table needs no GOTO part. Each of
// shift, reduce, merge and pack has a file of its name, and stage.go orders them.
//
// That general loop runs any grammar. When only the best tree is wanted, a layer with one
// of two common shapes takes a fast path instead, which is derived from the same rows of the
// table and keeps no stacks. Both layers of rules in the default grammar do. layer.go chooses.
//
// Most programs want package jparse, which adds dictionaries, models and results
// made of words and bunsetsu.
package extglr

import (
	"context"
	"errors"
	"math/big"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/layers"
)

// Forest is every tree of one sentence.
type Forest struct {
	table    *table.Table
	sentence string
	result   *run.Result
}

// Parse returns the forest of a sentence, which is empty if the grammar rejects
// it. A grammar may name an embedded dictionary, and gets no model.
func Parse(ctx context.Context, grammar *layers.Table, sentence string) (*Forest, error) {
	t := table.Reveal(grammar)
	var lex *lexicon.Lexicon
	if d := t.Layers[0].Dictionary; d != nil {
		if system.Named(d.Name) == nil {
			return nil, d.Pos.Errorf("a dictionary other than ja or ipa needs package jparse")
		}
		var err error
		if lex, err = system.Load(system.Named(d.Name), system.Options{}); err != nil {
			return nil, err
		}
	}
	program := run.NewProgram(t, lex, nil)
	program.Providers = system.Providers(lex, program.Mode(), program.WholeNumerals())
	var text chars.Text
	text.Set(program.Mode(), sentence)
	result, err := newWorker(program).Parse(ctx, run.Request{Text: &text, Packed: true, Wide: true, Unexplained: true})
	if _, rejected := errors.AsType[*run.Rejection](err); rejected {
		return &Forest{t, sentence, &run.Result{Forest: &forest.Forest{}}}, nil
	}
	if err != nil {
		return nil, err
	}
	return &Forest{t, sentence, result}, nil
}

// Count returns the exact number of trees.
func (f *Forest) Count() *big.Int { return f.result.Forest.Count() }

// Tree is a symbol and what it was built from, down to characters or to
// dictionary words. Symbols that package jparse hides are there too.
type Tree struct {
	Symbol   string
	Text     string // of a character or a dictionary word
	Children []*Tree
}

// Best returns the cheapest tree and its cost, or nil if there is no tree. An empty
// tree that stands in several places is one Tree.
func (f *Forest) Best() (tree *Tree, cost int64) {
	nodes := f.result.Forest
	if nodes.Root == forest.None {
		return nil, 0
	}
	type unread struct {
		tree *Tree
		node forest.ID
	}
	top, read := &Tree{}, map[forest.ID]*Tree{}
	for pending := []unread{{top, nodes.Root}}; len(pending) > 0; {
		parent := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		for _, id := range nodes.Children(f.table, parent.node, nil) {
			if shared := read[id]; shared != nil {
				parent.tree.Children = append(parent.tree.Children, shared)
				continue
			}
			symbol := &f.table.Symbols[nodes.Nodes[id].Label]
			child := &Tree{Symbol: symbol.Name}
			if symbol.Nullable {
				read[id] = child
			}
			if leaf, ok := nodes.Nodes[id].Leaf(); ok {
				start, end := f.result.LeafExtent(leaf)
				child.Text = f.sentence[start:end]
			}
			parent.tree.Children, pending = append(parent.tree.Children, child), append(pending, unread{child, id})
		}
	}
	return top.Children[0], nodes.Nodes[nodes.Root].Cost
}
