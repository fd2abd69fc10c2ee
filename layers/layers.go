// Package layers compiles a layered grammar and its connection tables into one
// LR table with no GOTO part, which package extglr runs.
//
// The construction is SLR(1)'s, once for each layer, with two differences. A
// nonterminal is a lookahead like any terminal, so the GOTO part becomes shifts.
// And package conntable removes the actions that connection tables forbid, while
// the states are built. The states may be exponential in the grammar, as in any
// LR construction, so their number has a limit. There is one pass to a file:
//
//	goals        finds what goals call, unrolls the cycles that arguments break, and orders goals
//	symbols      numbers every layer's symbols and rules
//	alphabet     divides the characters into the lowest layer's terminals
//	connections  builds the connection tables
//	steps        cuts rules into one-symbol steps, orders them, refuses cycles
//	ends         finds FIRST and LAST sets and has the tables folded, from the bottom up
//	lookaheads   finds FOLLOW sets, from the top down
//	states       builds each layer's LR(0) states, less the forbidden actions
//	trim         drops what that left dead, and numbers the rest
//	cache        keeps the states of a large table on disk
//	layout       lays each row out for the engine
//	lower        says which lower symbols a state shifts to build its lookahead
package layers

import (
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

// Table is a compiled grammar. It is immutable, and safe for concurrent use.
type Table = table.Opaque

// Compile reads a grammar and builds its table. It is a Prolog DCG if name ends in ".pl",
// in NLTK's notation if in ".cfg" or ".pcfg", and otherwise YAML.
// An error begins with FILE:LINE:COLUMN, where FILE is name.
func Compile(name string, source []byte) (*Table, error) {
	g, err := grammar.Read(name, source)
	if err != nil {
		return nil, err
	}
	t, err := Build(g, table.Options{})
	if err != nil {
		return nil, err
	}
	return table.Hide(t), nil
}
