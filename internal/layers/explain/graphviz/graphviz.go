// Package graphviz writes a packed forest in the DOT language.
//
// A box is a symbol over some text, drawn once however many trees share it. A
// node that can be built in several ways has a dot for each. An oval is the rest
// of a rule, drawn only where it has several ways itself. The best tree is bold.
package graphviz

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

const (
	// MaxWays is the most ways in a forest that is drawn, well past what can be laid out.
	MaxWays = 100_000
	// maxText is how many characters a label shows.
	maxText = 24
)

// extent is the bytes that a node covers; none if end is 0.
type extent struct{ start, end int32 }

type drawing struct {
	out     []byte
	table   *table.Table
	text    string
	result  *run.Result
	forest  *forest.Forest
	extents []extent
	// By node: whether an edge leads to it, and whether the best tree holds it.
	drawn, best []bool
	ways        int
}

// Append appends the forest of a text as one digraph.
func Append(out []byte, t *table.Table, text string, result *run.Result) ([]byte, error) {
	f := result.Forest
	d := &drawing{
		out: out, table: t, text: text, result: result, forest: f,
		drawn: make([]bool, f.Root+1), best: make([]bool, f.Root+1),
	}
	d.measure()
	d.printf("digraph forest {\n\tordering=out\n\tnode [shape=box]\n\tedge [arrowhead=none]\n")
	top := f.Root
	if d.hasOneWay(top) {
		top = f.Nodes[top].Left
	}
	d.drawn[top], d.best[top] = true, true
	for id := top; id > forest.None; id-- {
		if d.drawn[id] {
			d.draw(id)
		}
		if d.ways > MaxWays {
			return out, fmt.Errorf("%w: a forest is drawn with at most %d ways to build its nodes",
				run.ErrLimit, MaxWays)
		}
	}
	return append(d.out, "}\n"...), nil
}

func (d *drawing) printf(format string, args ...any) { d.out = fmt.Appendf(d.out, format, args...) }

func (d *drawing) measure() {
	d.extents = make([]extent, d.forest.Root+1)
	for id := range d.extents[1:] {
		node, e := &d.forest.Nodes[id+1], &d.extents[id+1]
		left, right := d.extents[node.Left], d.extents[node.Right]
		switch leaf, isLeaf := node.Leaf(); {
		case isLeaf:
			e.start, e.end = d.result.LeafExtent(leaf)
		case left.end == 0:
			*e = right
		default:
			*e = extent{left.start, max(left.end, right.end)}
		}
	}
}

func (d *drawing) draw(id forest.ID) {
	node := &d.forest.Nodes[id]
	shape := ""
	if !d.table.IsSymbol(node.Label) {
		shape = " shape=oval"
	}
	d.printf("\tn%d [label=\"%s\"%s%s]\n", id, escape(d.label(id)), shape, bold(d.best[id]))
	if d.table.IsSymbol(node.Label) && d.table.Symbols[node.Label].Layer <= 0 && len(d.table.Layers) > 1 {
		return // a word's characters are in its label
	}
	ways := slices.Collect(d.forest.WaysOf(id))
	slices.Reverse(ways)
	for i, way := range ways {
		d.ways++
		from, best := fmt.Sprintf("n%d", id), d.best[id] && way.Left == node.Left &&
			way.Right == node.Right && way.Rule == node.Rule
		if len(ways) > 1 {
			from = fmt.Sprintf("w%d_%d", id, i)
			d.printf("\t%s [shape=point]\n\tn%d -> %[1]s [style=dashed%[3]s]\n", from, id, bold(best))
		}
		for d.isPlainRest(way.Right) {
			d.edge(from, way.Left, best)
			way = d.forest.Cheapest(way.Right)
		}
		d.edge(from, way.Left, best)
		d.edge(from, way.Right, best)
	}
}

func (d *drawing) edge(from string, to forest.ID, best bool) {
	if to == forest.None {
		return
	}
	d.drawn[to], d.best[to] = true, d.best[to] || best
	if best {
		d.printf("\t%s -> n%d [penwidth=2]\n", from, to)
	} else {
		d.printf("\t%s -> n%d\n", from, to)
	}
}

func (d *drawing) isPlainRest(id forest.ID) bool {
	return id != forest.None && !d.table.IsSymbol(d.forest.Nodes[id].Label) && d.hasOneWay(id)
}

func (d *drawing) hasOneWay(id forest.ID) bool {
	return d.forest.Ways[d.forest.Nodes[id].Ways].Next == 0
}

func (d *drawing) label(id forest.ID) string {
	node, e := &d.forest.Nodes[id], d.extents[id]
	text := d.text[e.start:e.end]
	if runes := []rune(text); len(runes) > maxText {
		text = string(runes[:maxText/2]) + "…" + string(runes[len(runes)-maxText/2:])
	}
	if !d.table.IsSymbol(node.Label) {
		return text
	}
	symbol := &d.table.Symbols[node.Label]
	name := symbol.Name
	if args := d.result.Terms.Format(node.Args); args != "" {
		name += "(" + args + ")"
	}
	if leaf, isLeaf := node.Leaf(); isLeaf && d.result.Words != nil {
		text += "\n" + strings.ReplaceAll(d.result.Words.Lattice().Features(leaf), string(lexicon.NewStem), "…")
	} else if symbol.Trace {
		text = "*"
	}
	return name + "\n" + text
}

func bold(best bool) string {
	if best {
		return " penwidth=2"
	}
	return ""
}

var escaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

// escape makes text stand for itself in a quoted label.
func escape(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return unicode.ReplacementChar
		}
		return r
	}, escaper.Replace(text))
}
