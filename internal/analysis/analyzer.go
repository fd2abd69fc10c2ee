// Package analysis runs an engine on a sentence and reads the forest back as
// words, bunsetsu and dependencies. The root package is its public face.
package analysis

import (
	"sync"

	"github.com/jparse/jparse/extglr"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/engine/run"
)

// Analyzer is a grammar that is ready to run. It is safe for concurrent use.
type Analyzer struct {
	*run.Program
	// NewEngine makes the engine of each Session. It may be set before the first.
	NewEngine func() run.Engine
	// Partial, if it was asked for, finds the pieces of a text that the grammar rejects.
	Partial *Analyzer
	// Searcher returns the Analyzer that finds matches, which is made when it is first wanted.
	Searcher func() (*Analyzer, error)
	// Reviser may be nil.
	Reviser Reviser
	// Split, if not nil, returns the words that take the place of one, or nil to keep it.
	Split func(text string, w *Word) []Word
	// Parts, if not nil, returns the shorter words in one that is kept.
	Parts func(text string, w *Word) []Word
	// Normal, if not nil, returns a word's normal form where that may not be its own.
	Normal func(text string, w *Word) string
	// Interpreters run in this order, on a finished analysis.
	Interpreters []InterpreterKind
	// Skipping lets the lowest layer pass over text.
	Skipping graph.Skipping
	// Wide makes the best analysis come from the wide beams.
	Wide bool
	// Detail is what a Session works out, unless it is told otherwise.
	Detail detail.Set

	sessions    sync.Pool
	indexTags   sync.Once
	tagsByStart map[string]uint16
}

// New returns an Analyzer that runs a program on the extended GLR.
func New(program *run.Program) *Analyzer {
	return &Analyzer{Program: program, NewEngine: func() run.Engine { return extglr.NewEngine(program) }}
}

// HasChunks reports whether the grammar has bunsetsu.
func (a *Analyzer) HasChunks() bool { return a.Table.Top().HeadFinal }

// HasTrees reports whether the grammar's result is a phrase structure.
func (a *Analyzer) HasTrees() bool { return !a.HasChunks() && !a.listsWords() }

// listsWords reports whether every tree is just a list of dictionary words.
func (a *Analyzer) listsWords() bool {
	for _, rule := range a.Table.Rules {
		for _, label := range rule.Right {
			if symbol := a.Table.Symbols[label]; symbol.Layer > 0 && !symbol.Hidden {
				return false
			}
		}
	}
	return len(a.Table.Words) == 1 && len(a.Table.Surfaces) == 0
}

// hasWideBeams reports whether a wide parse sees more than a plain one.
func (a *Analyzer) hasWideBeams() bool {
	for _, l := range a.Table.Layers {
		if l.Beam != l.WideBeam {
			return true
		}
	}
	return false
}
