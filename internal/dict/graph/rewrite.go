package graph

// This file runs a transducer over all the paths of a graph at once. A node is split once for
// each memory with which some path reaches it. That is how rules that look at a character's
// neighbours give on every path just what they give on its text.

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
)

// Transducer reads a path a character at a time. The zero M is its memory at the start.
type Transducer[M comparable] interface {
	// Step reads an arc, or the end of the text if that is nil. It appends the characters
	// that it releases, whose nodes and weights need not be set. If not ok, the path is dropped.
	Step(released []Arc, memory M, arc *Arc) (_ []Arc, next M, ok bool)
}

// mostTwins is how many memories a node may be reached with. Past that, the dearest are dropped.
const mostTwins = 1024

// twin is a node of a draft that stands for a node and a memory.
type twin[M comparable] struct {
	memory M
	node   NodeID
	cost   int32 // of the cheapest way to it
}

// Rewrite returns what a transducer makes of a graph, or nil if it drops every path.
func Rewrite[M comparable](g *Graph, t Transducer[M]) (*Graph, error) {
	type place struct {
		at     NodeID
		memory M
	}
	var d draft
	var released []Arc
	twins, places := make([][]twin[M], len(g.Nodes)), make(map[place]int, len(g.Nodes))
	twins[Start] = []twin[M]{{node: d.addNode()}}
	inexact, work := g.Inexact, 0
	for at := range NodeID(len(g.Nodes)) {
		if len(twins[at]) > mostTwins {
			slices.SortStableFunc(twins[at], func(a, b twin[M]) int { return cmp.Compare(a.cost, b.cost) })
			twins[at], inexact = twins[at][:mostTwins], true
		}
		node, arcs := &g.Nodes[at], g.ArcsOf(at)
		for _, from := range twins[at] {
			d.nodes[from.node].arcs = make([]Arc, 0, len(arcs))
			for i := range arcs {
				arc, next := &arcs[i], place{at: arcs[i].To}
				var ok bool
				if released, next.memory, ok = t.Step(released[:0], from.memory, arc); !ok {
					continue
				}
				if work += 1 + len(released); work > maxArcs {
					return nil, fmt.Errorf("%w: its lattice spells some long word in too many ways", ErrLimit)
				}
				k, known := places[next]
				if !known {
					k, places[next] = len(twins[arc.To]), len(twins[arc.To])
					twins[arc.To] = append(twins[arc.To], twin[M]{next.memory, d.addNode(), from.cost + arc.Cost})
				}
				to := &twins[arc.To][k]
				to.cost = min(to.cost, from.cost+arc.Cost)
				d.addChain(from.node, to.node, arc.Weight, released)
			}
			if !node.MayEnd {
				continue
			}
			if last, _, ok := t.Step(released[:0], from.memory, nil); ok {
				d.addEnd(from.node, node.Ending, last)
			}
		}
	}
	rewritten, err := d.finish()
	if rewritten != nil {
		rewritten.Inexact = inexact
	}
	return rewritten, err
}

// addEnd lets the text end after a node and some last characters.
func (d *draft) addEnd(at NodeID, weight Weight, last []Arc) {
	if len(last) > 0 {
		end := d.addNode()
		d.addChain(at, end, weight, last)
		at, weight = end, Weight{}
	}
	d.nodes[at].mayEnd, d.nodes[at].ending = true, weight
}

// Scan prepares every path for look-up, as chars.Text prepares one.
func (g *Graph) Scan(mode chars.Mode) (*Graph, error) {
	s := &scanner{mode: mode, ahead: make([]chars.Ahead, len(g.Nodes))}
	for _, arc := range slices.Backward(g.Arcs) {
		s.ahead[arc.From] |= s.ahead[arc.To].Before(arc.Rune)
	}
	return Rewrite(g, s)
}

type scanner struct {
	mode  chars.Mode
	ahead []chars.Ahead // by node
	text  chars.Text
}

func (s *scanner) Step(released []Arc, memory chars.Memory, arc *Arc) ([]Arc, chars.Memory, bool) {
	more, ahead := "", chars.NothingAhead
	if arc != nil {
		more, ahead = arc.Source, s.ahead[arc.To]
	}
	source, first, next := s.text.Resume(s.mode, memory, more, ahead)
	return AppendCharacters(released, &s.text, source, first), next, true
}

// AppendCharacters appends an arc for each character of a text, from one on.
func AppendCharacters(arcs []Arc, text *chars.Text, source string, first int) []Arc {
	for i := first; i < len(text.Runes); i++ {
		arcs = append(arcs, Arc{
			Source: source[text.Offsets[i]:text.Offsets[i+1]], Rune: text.Runes[i], Flags: text.Flags[i],
		})
	}
	return arcs
}
