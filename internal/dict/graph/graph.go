// Package graph is uncertain input: a lattice of characters, with a cost on each. The lowest
// layer reads it in place of a text. Here it is called a graph, since the engine has two other
// lattices, of words and of lookahead trees.
package graph

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"math/big"
	"slices"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
)

// The limits of a lattice. Those on costs keep the cost of any stretch within 32 bits.
const (
	MaxEdges      = 100_000
	MaxCharacters = 200_000 // on all its edges
	MaxLength     = 10_000  // characters on one path
	MaxCost       = 1_000_000
	MaxPathCost   = 500 * MaxCost // without regard to sign
	// maxArcs bounds a graph once its empty edges are gone, and the stretches that may be skipped.
	maxArcs = 4_000_000
)

var (
	// ErrLimit is wrapped by the error for a sentence that takes too much.
	ErrLimit = errors.New("the sentence is past a limit")
	// ErrMalformed is wrapped by the error for edges that are no lattice.
	ErrMalformed = errors.New("the lattice is malformed")

	errTooManyEdges = fmt.Errorf("%w: its lattice has more than %d edges", ErrLimit, MaxEdges)
)

// Edge is one way to read the input between two nodes. Its text may be empty.
type Edge struct {
	From, To int
	Text     string
	Cost     int
}

// NodeID is an index into Graph.Nodes.
type NodeID int32

// ArcID is an index into Graph.Arcs.
type ArcID int32

// Start is the node at which every path starts.
const Start NodeID = 0

// Graph has one character on each arc. Every node lies on some whole path.
type Graph struct {
	Nodes []Node // in order of Depth, but for those that Commit adds
	Arcs  []Arc
	// Length is the most characters on a path.
	Length int32
	// Inexact says that some dear paths were dropped, so trees cannot be counted.
	Inexact bool

	committed map[commitment]NodeID
}

// Node is a place between characters.
type Node struct {
	// Its arcs run from First up to End. The first starts the cheapest way on.
	First, End ArcID
	// Depth is the most characters before it. It serves as its position in the text.
	Depth  int32
	Before rune  // one of the characters that lead to it
	Rest   int32 // the cost of the cheapest way to the end
	// MayEnd says that the text may end here, with the weight Ending.
	MayEnd bool
	Ending Weight
}

// Arc is a character.
type Arc struct {
	From, To NodeID
	Weight
	Source string // as it was written
	Rune   rune   // in look-up form
	Flags  chars.Flag
	// Opening is what it costs more as the first of a dictionary's word.
	Opening int32
	Tokens  []Token // that start with it
}

// Token is a word that no rule spells. The graph does not branch inside it.
type Token struct {
	Length int32
	Atom   string
}

// Weight sums up the paths of the input that one arc, or one stretch, stands for.
type Weight struct {
	Cost  int32    // of the cheapest
	Paths *big.Int // their number; nil is one. It is never changed
}

var one = big.NewInt(1)

// Then returns the weight of w followed by next.
func (w Weight) Then(next Weight) Weight {
	if w.Paths != nil && next.Paths != nil {
		return Weight{w.Cost + next.Cost, new(big.Int).Mul(w.Paths, next.Paths)}
	}
	return Weight{w.Cost + next.Cost, cmp.Or(w.Paths, next.Paths)}
}

// or returns the weight of a choice between w and other.
func (w Weight) or(other Weight) Weight {
	return Weight{min(w.Cost, other.Cost), new(big.Int).Add(cmp.Or(w.Paths, one), cmp.Or(other.Paths, one))}
}

// OfText returns the graph whose one path is a text.
func OfText(text string) (*Graph, error) { return New([]Edge{{From: 0, To: 1, Text: text}}) }

// New checks a lattice, and cuts its edges into characters. Its paths run from node 0 to the
// highest. Edges that lie on none are dropped.
func New(edges []Edge) (*Graph, error) {
	nodes, err := check(edges)
	if err != nil {
		return nil, err
	}
	d := draft{nodes: make([]draftNode, len(nodes))}
	d.nodes[len(nodes)-1].mayEnd = true
	// Edges that end alike share their last nodes, so the words there are found once.
	type ending struct {
		source string
		to     NodeID
	}
	inner := map[ending]NodeID{}
	for _, e := range edges {
		arc := Arc{To: nodes[e.To]}
		for rest := e.Text; rest != ""; {
			r, size := utf8.DecodeLastRuneInString(rest)
			if arc.Source, arc.Rune, rest = rest[len(rest)-size:], r, rest[:len(rest)-size]; rest == "" {
				break
			}
			from, known := inner[ending{arc.Source, arc.To}]
			if !known {
				from = d.addNode()
				inner[ending{arc.Source, arc.To}], d.nodes[from].arcs = from, []Arc{arc}
			}
			arc.To = from
		}
		from := &d.nodes[nodes[e.From]]
		arc.Cost = int32(e.Cost)
		from.arcs = append(from.arcs, arc)
	}
	g, err := d.finish()
	if err == nil && g == nil {
		highest := slices.Max(slices.Collect(maps.Keys(nodes)))
		return nil, fmt.Errorf("%w: no path leads from node 0 to node %d, the highest", ErrMalformed, highest)
	}
	return g, err
}

// check numbers the nodes from 0 up, with no gaps.
func check(edges []Edge) (map[int]NodeID, error) {
	if len(edges) == 0 {
		return nil, fmt.Errorf("%w: it has no edge", ErrMalformed)
	}
	if len(edges) > MaxEdges {
		return nil, errTooManyEdges
	}
	nodes, characters := map[int]NodeID{0: Start}, 0
	for i, e := range edges {
		switch {
		case e.From < 0 || e.To <= e.From:
			return nil, fmt.Errorf("%w: edge %d runs from node %d to node %d, but nodes start at 0 and must rise",
				ErrMalformed, i+1, e.From, e.To)
		case e.Cost < -MaxCost || e.Cost > MaxCost:
			return nil, fmt.Errorf("%w: the cost of edge %d is not within ±%d", ErrLimit, i+1, MaxCost)
		}
		if characters += utf8.RuneCountInString(e.Text); characters > MaxCharacters {
			return nil, fmt.Errorf("%w: it has more than %d characters", ErrLimit, MaxCharacters)
		}
		nodes[e.From], nodes[e.To] = 0, 0
	}
	for i, number := range slices.Sorted(maps.Keys(nodes)) {
		nodes[number] = NodeID(i)
	}
	return nodes, checkPaths(edges, nodes)
}

func checkPaths(edges []Edge, nodes map[int]NodeID) error {
	edges = slices.Clone(edges)
	slices.SortFunc(edges, func(a, b Edge) int { return cmp.Compare(a.From, b.From) })
	most := make([]struct{ length, cost int }, len(nodes))
	for _, e := range edges {
		from, to := most[nodes[e.From]], &most[nodes[e.To]]
		to.length = max(to.length, from.length+utf8.RuneCountInString(e.Text))
		to.cost = max(to.cost, from.cost+e.Cost, from.cost-e.Cost)
		if to.length > MaxLength {
			return fmt.Errorf("%w: uncertain input may have %d characters on one path", ErrLimit, MaxLength)
		}
		if to.cost > MaxPathCost {
			return fmt.Errorf("%w: the costs on one path add up to more than %d", ErrLimit, MaxPathCost)
		}
	}
	return nil
}

// ArcsOf returns those that start at a node.
func (g *Graph) ArcsOf(at NodeID) []Arc { return g.Arcs[g.Nodes[at].First:g.Nodes[at].End] }

// Regret returns how much more the cheapest way on through an arc costs than the cheapest of all.
func (g *Graph) Regret(arc *Arc) int32 {
	return arc.Cost + g.Nodes[arc.To].Rest - g.Nodes[arc.From].Rest
}

// Cheapest returns the arcs of the cheapest path.
func (g *Graph) Cheapest() (path []ArcID) {
	for at := &g.Nodes[Start]; !at.MayEnd || at.Ending.Cost > at.Rest; at = &g.Nodes[g.Arcs[at.First].To] {
		path = append(path, at.First)
	}
	return path
}

// Spell makes text hold the characters of a path, and returns its source.
func (g *Graph) Spell(text *chars.Text, mode chars.Mode, path []ArcID) string {
	text.Reset(mode)
	var source []byte
	for _, id := range path {
		arc := &g.Arcs[id]
		source = append(source, arc.Source...)
		text.Runes, text.Flags = append(text.Runes, arc.Rune), append(text.Flags, arc.Flags)
		text.Offsets = append(text.Offsets, int32(len(source)))
	}
	text.Closed = true
	return string(source)
}

// commitment is an arc and the node to which it is to lead, or NoArc and a node that is to end the text.
type commitment struct {
	arc ArcID
	to  NodeID
}

// NoArc stands for an arc that does not exist.
const NoArc ArcID = -1

// Commit returns a twin of the node at which an arc starts. The twin has only that arc, which
// leads to a given twin of its end. With NoArc, it returns a twin of to at which the text must end.
// A word that exists only before certain characters ends at such a twin.
func (g *Graph) Commit(id ArcID, to NodeID) NodeID {
	key := commitment{id, to}
	if twin, known := g.committed[key]; known {
		return twin
	}
	twin, next := NodeID(len(g.Nodes)), ArcID(len(g.Arcs))
	node := g.Nodes[to]
	node.First, node.End, node.Rest = next, next, node.Ending.Cost
	if id != NoArc {
		arc := g.Arcs[id]
		if node = g.Nodes[arc.From]; node.End-node.First == 1 && !node.MayEnd && arc.To == to {
			return arc.From
		}
		node.First, node.End, node.MayEnd, node.Rest = next, next+1, false, arc.Cost+g.Nodes[to].Rest
		arc.From, arc.To = twin, to
		g.Arcs = append(g.Arcs, arc)
	}
	if g.committed == nil {
		g.committed = map[commitment]NodeID{}
	}
	g.Nodes, g.committed[key] = append(g.Nodes, node), twin
	return twin
}
