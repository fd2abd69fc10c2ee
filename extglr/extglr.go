// Package extglr is the extended GLR parser. It runs a table from package
// layers with a graph-structured analysis stack and an input stack of lookahead
// trees, and builds a packed forest in cubic time. It knows nothing of Japanese.
//
// A reader of the paper will find shift, reduce and pack in reduce.go, merge in
// stack.go, the input stack in input.go, and stages in layer.go.
//
// Most programs want package jparse, which adds dictionaries, models and results
// made of words and bunsetsu.
package extglr

import (
	"context"
	"errors"
	"math/big"

	"github.com/jparse/jparse/internal/chars"
	"github.com/jparse/jparse/internal/forest"
	"github.com/jparse/jparse/internal/lexicon"
	"github.com/jparse/jparse/internal/run"
	"github.com/jparse/jparse/internal/table"
	"github.com/jparse/jparse/layers"
)

// Forest is every tree of one sentence.
type Forest struct {
	forest *forest.Forest
}

// Parse returns the forest of a sentence, which is empty if the grammar rejects
// it. A grammar that has a dictionary gets the embedded IPADIC, and no model.
func Parse(ctx context.Context, grammar *layers.Table, sentence string) (*Forest, error) {
	t := table.Reveal(grammar)
	var lex *lexicon.Lexicon
	if d := t.Layers[0].Dictionary; d != nil {
		if d.Name != "ipa" {
			return nil, d.Pos.Errorf("a dictionary other than ipa needs package jparse")
		}
		var err error
		if lex, err = lexicon.Load(nil, nil, lexicon.Options{}); err != nil {
			return nil, err
		}
	}
	program := run.NewProgram(t, lex, nil)
	var text chars.Text
	text.Set(program.Mode(), sentence)
	result, err := NewWorker(program).Parse(ctx, run.Request{Text: &text, Packed: true, Wide: true})
	if _, rejected := errors.AsType[*run.Rejection](err); rejected {
		return &Forest{&forest.Forest{}}, nil
	}
	if err != nil {
		return nil, err
	}
	return &Forest{result.Forest}, nil
}

// Count returns the exact number of trees.
func (f *Forest) Count() *big.Int { return f.forest.Count() }

// Cost returns the cost of the best tree, if there is one.
func (f *Forest) Cost() (cost int64, ok bool) {
	if f.forest.Root == forest.None {
		return 0, false
	}
	return f.forest.Nodes[f.forest.Root].Cost, true
}
