// Package layers compiles a layered grammar and its connection tables into one
// LR table with no GOTO part, which package extglr runs.
package layers

import (
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

// Table is a compiled grammar. It is immutable, and safe for concurrent use.
type Table = table.Opaque

// Compile reads a grammar in YAML, or a Prolog DCG if name ends in ".pl", and
// builds its table. An error begins with FILE:LINE:COLUMN, where FILE is name.
func Compile(name string, source []byte) (*Table, error) {
	g, err := grammar.Read(name, source)
	if err != nil {
		return nil, err
	}
	t, err := Build(g, nil)
	if err != nil {
		return nil, err
	}
	return table.Hide(t), nil
}
