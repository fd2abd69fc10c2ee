// Package lattices makes random lattices for tests, and lists their paths by brute force.
package lattices

import (
	"math/rand/v2"

	"github.com/jparse/jparse"
)

// Random returns a lattice whose edges have some of the given texts. A few lead nowhere.
func Random(r *rand.Rand, places int, texts ...string) (lattice []jparse.Edge) {
	add := func(from, to int) {
		const spacing = 3 // nodes need not be consecutive
		text, cost := texts[r.IntN(len(texts))], r.IntN(200)-50
		lattice = append(lattice, jparse.Edge{From: spacing * from, To: spacing * to, Text: text, Cost: cost})
	}
	for at := range places {
		add(at, at+1)
		for range r.IntN(3) {
			add(at, min(at+1+r.IntN(3)/2, places))
		}
		if r.IntN(8) == 0 {
			add(at, at+1)
			lattice[len(lattice)-1].To--
		}
	}
	r.Shuffle(len(lattice), func(i, j int) { lattice[i], lattice[j] = lattice[j], lattice[i] })
	return lattice
}

// Path is a text of a lattice.
type Path struct {
	Text string
	Cost int64
}

// Paths lists them all. Several may have one text.
func Paths(lattice []jparse.Edge) []Path {
	last := 0
	for _, edge := range lattice {
		last = max(last, edge.To)
	}
	reaching := make([][]Path, last+1)
	reaching[0] = []Path{{}}
	for at := range last {
		for _, edge := range lattice {
			for i := 0; edge.From == at && i < len(reaching[at]); i++ {
				p := reaching[at][i]
				reaching[edge.To] = append(reaching[edge.To], Path{p.Text + edge.Text, p.Cost + int64(edge.Cost)})
			}
		}
	}
	return reaching[last]
}
