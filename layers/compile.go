// Package compile holds the passes that turn a grammar into the folded table,
// one a file:
//
//	symbols      numbers every layer's symbols and rules
//	alphabet     parts the characters into the lowest layer's terminals
//	connections  builds the connection tables
//	steps        cuts rules into one-symbol steps, orders them, refuses cycles
//	neighbours   finds which terminals can stand side by side, from the bottom up
//	lookaheads   finds what can follow each symbol, from the top down
//	states       builds each layer's LR(0) states, less the forbidden actions
//	trim         drops what that left dead, and numbers the rest
//	lower        says which lower symbols a state shifts to build its lookahead
package layers

import (
	"github.com/jparse/jparse/internal/layers/bitset"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// Limits on a grammar, far above real use.
const (
	maxTerminals = 30_000     // in one layer
	maxCells     = 50_000_000 // in one connection table
	maxStates    = 1_000_000
	maxItems     = 50_000_000 // in the closures of all states
)

type compiler struct {
	*table.Table
	layers []*layer
	errors []error
}

// layer is what the passes know about one layer.
type layer struct {
	*table.Layer
	index int32
	names map[string]table.Label // of the symbols it defines
	rules []int32
	// classes lists the terminals in each character class.
	classes map[string][]int32

	// These sets are of the layer's terminals, and leave empty trees aside.
	first, last map[table.Label]bitset.Set // how a symbol can begin and end
	after       map[table.Label]bitset.Set // what the tables let follow a symbol
	across      []bitset.Set               // the same for a terminal that ends what is handed up
	follow      map[table.Label]bitset.Set // what the rules let follow a symbol
	everything  bitset.Set
}

// Table compiles g, whose rules may call the given tests.
func Build(g *grammar.Grammar, tests map[string]term.Test) (*table.Table, error) {
	c := &compiler{Table: &table.Table{Grammar: g, Tests: tests}}
	for _, pass := range []func(){c.numberSymbols, c.buildConnections, c.cutSteps, c.findNeighbours, c.findLookaheads, c.buildStates} {
		if pass(); len(c.errors) > 0 {
			return nil, c.joinErrors()
		}
	}
	c.LowerShifts = c.lowerShifts
	return c.Table, nil
}

func (l *layer) newSet() bitset.Set { return bitset.New(len(l.Terminals)) }
