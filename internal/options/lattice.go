package options

import (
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
