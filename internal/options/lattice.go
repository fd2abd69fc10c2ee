package options

import (
	"context"
	"encoding/json"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/graph"
)

// Lattice reads one line of the input format lattice. A blank line is a blank text. The id may be nil.
func Lattice(line string) (lattice []jparse.Edge, id json.RawMessage, err error) {
	if strings.TrimSpace(line) == "" {
		return []jparse.Edge{{From: 0, To: 1}}, nil, nil
	}
	edges, id, err := graph.Decode(line)
	for _, edge := range edges {
		lattice = append(lattice, jparse.Edge(edge))
	}
	return lattice, id, err
}

// LatticeLines is the name of that input format.
const LatticeLines = "lattice"

// Line is a line of input for a converter.
type Line struct {
	Text      string
	IsLattice bool
}

// Convert also returns the id of a lattice that has one. Choices are for a text.
func (l Line) Convert(
	ctx context.Context, converter *jparse.Converter, n int, choices ...jparse.Clause,
) (ranked []*jparse.Conversion, id json.RawMessage, err error) {
	if !l.IsLattice {
		ranked, err = converter.ConvertN(ctx, l.Text, n, choices...)
		return ranked, nil, err
	}
	lattice, id, err := Lattice(l.Text)
	if err == nil {
		ranked, err = converter.ConvertLatticeN(ctx, lattice, n)
	}
	return ranked, id, err
}

// Unconverted returns what is printed for it if it fails.
func (l Line) Unconverted() string {
	if l.IsLattice {
		return ""
	}
	return l.Text
}
