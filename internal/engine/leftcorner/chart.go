package leftcorner

// One layer's table of finished parts, and its connection tables. These need no
// place in the rules: a stage remembers the terminal before it, and offers only
// the words that may follow that one.

import (
	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

type chart struct {
	*table.Layer
	w     *Worker
	index int32
	top   bool
	in    lattice
	heads heads

	stages   []stage
	stageIDs map[stageKey]int32
	finished map[place][]part
	pending  map[partKey]*part
	goals    []place // being solved, outermost first
}

// stageKey is a point between two terminals.
type stageKey struct {
	gap     int32
	last    int32 // the terminal before it, or 0 if no table has a row for that
	opening bool  // a symbol that is handed up starts here
}

type stage struct {
	stageKey
	lookedUp bool
	labels   []table.Label // of the finished parts that start here
	solved   []link
}

func (c *chart) reset(layer int32, in lattice) {
	t := c.w.table
	c.Layer, c.index, c.top, c.in = &t.Layers[layer], layer, int(layer) == len(t.Layers)-1, in
	c.stages, c.goals, c.heads = c.stages[:0], c.goals[:0], heads{}
	clear(c.stageIDs)
	clear(c.finished)
	clear(c.pending)
	if c.HeadFinal {
		c.heads = c.w.priceArcs(in)
	}
}

func (c *chart) stage(key stageKey) int32 {
	id, ok := c.stageIDs[key]
	if !ok {
		id = int32(len(c.stages))
		c.stageIDs[key] = id
		c.stages = append(c.stages, stage{stageKey: key})
	}
	return id
}

// lookUp enters the words that may come at a stage as finished parts.
func (c *chart) lookUp(start int32) {
	if c.stages[start].lookedUp {
		return
	}
	c.stages[start].lookedUp = true
	here := c.stages[start].stageKey
	for i, next := range c.in[here.gap].words {
		cost, ok := c.connect(here, next)
		if !ok || next.symbol == table.End {
			continue
		}
		after := stageKey{gap: next.to}
		if symbol := &c.w.table.Symbols[next.symbol]; symbol.Space {
			after.last = here.last
		} else if c.ConnectCost.HasRow(int(symbol.Terminal)) || c.BorderCost.HasRow(int(symbol.Terminal)) {
			after.last = symbol.Terminal
		}
		args := c.w.forest.Nodes[next.node].Args
		c.finish(start, part{identity: identity{next.symbol, c.stage(after), args, c.heads.of(here.gap, i)}, cost: cost, node: next.node})
	}
}

// connect returns what a word costs at a stage, if it may come there.
func (c *chart) connect(here stageKey, next word) (cost int64, ok bool) {
	symbol := &c.w.table.Symbols[next.symbol]
	connection := c.ConnectCost.Cost(int(here.last), int(symbol.Terminal))
	if symbol.Space {
		connection = 0
	}
	cost, ok = next.cost+int64(connection), connection != conntable.Forbidden
	if !ok || next.symbol == table.End {
		return cost, ok
	}
	mustPart, mustJoin := c.constraints(here.gap)
	border := c.BorderCost.Cost(int(here.last), int(symbol.Terminal))
	mayPart := !next.neverFirst && !mustJoin && border != conntable.Forbidden && (!c.top || here.gap == 0)
	var join, split int32
	if mayPart && border == 0 && c.w.scorer != nil && c.index == 1 && here.gap > 0 {
		join, split = c.w.scorer.Boundary(here.gap, next.to)
	}
	if here.opening {
		return cost + int64(border) + int64(split), mayPart
	}
	return cost + int64(join), !next.onlyFirst && !mustPart
}

// constraints reports whether the text demands or forbids a boundary at a gap.
func (c *chart) constraints(at int32) (mustPart, mustJoin bool) {
	request := &c.w.request
	words, chunks := c.index == 0, !c.top && request.Constrained && c.w.table.Layers[c.index+1].HeadFinal
	if at == 0 || c.top || !words && !chunks {
		return false, false
	}
	rest := request.Text.Flags[c.in[at].position:]
	flags := rest[0]
	for i := 1; request.Constrained && i < len(rest) && rest[i-1]&chars.Space != 0; i++ {
		flags |= rest[i] &^ chars.Joined
	}
	return words && flags&chars.WordStart != 0 || chunks && flags&chars.ChunkStart != 0,
		words && flags&chars.Joined != 0 || chunks && flags&chars.ChunkJoined != 0
}

// ending returns the cost of the sentence ending at a stage, if it may.
func (c *chart) ending(here stageKey) (cost int64, ok bool) {
	for _, next := range c.in[here.gap].words {
		if next.symbol == table.End {
			return c.connect(here, next)
		}
	}
	return 0, false
}

// handUp returns the words of the layer above. Wherever one of them ends, the
// goal is any other.
func (c *chart) handUp() (above lattice) {
	first := c.stage(stageKey{opening: true})
	openings := make([][]int32, len(c.in)) // by gap
	openings[0] = []int32{first}
	gapAbove := map[int32]int32{first: 0}
	for at := range openings {
		for _, start := range openings[at] {
			c.lookUp(start)
			c.solve(place{anyHandedUp, start}, c.w.links.ofHandedUp(c.index))
			out := gap{position: c.in[at].position}
			for _, label := range c.stages[start].labels {
				if !c.isHandedUp(label) {
					continue
				}
				for _, p := range c.finished[place{label, start}] {
					end := c.stages[p.end].stageKey
					next := c.stage(stageKey{end.gap, end.last, true})
					if _, seen := gapAbove[next]; !seen {
						gapAbove[next], openings[end.gap] = 0, append(openings[end.gap], next)
					}
					out.words = append(out.words, word{symbol: label, node: p.node, to: next, cost: p.cost})
				}
			}
			if cost, ok := c.ending(c.stages[start].stageKey); ok {
				out.words = append(out.words, word{symbol: table.End, cost: cost})
			}
			gapAbove[start], above = int32(len(above)), append(above, out)
		}
	}
	// Only now that all have their numbers can the words lead to gaps, not stages.
	for _, g := range above {
		for i := range g.words {
			g.words[i].to = gapAbove[g.words[i].to]
		}
	}
	above.prune(c.beam())
	return above
}

// anyHandedUp is the goal of a lower layer.
const anyHandedUp table.Label = -1

func (c *chart) isHandedUp(label table.Label) bool {
	t := c.w.table
	return t.IsSymbol(label) && t.Symbols[label].Layer == c.index && t.Symbols[label].Terminal != 0
}

func (c *chart) beam() int64 {
	beam := c.w.request.Beam(c.Layer.Layer)
	if beam == grammar.NoBeam {
		return unreached
	}
	return int64(beam)
}

// accept makes the root of the forest from the start symbols that end with the sentence.
func (c *chart) accept() {
	w, first := c.w, stageKey{opening: true}
	root := part{identity: identity{label: forest.Top}, cost: unreached}
	add := func(p part, end stageKey) {
		if cost, ok := c.ending(end); ok {
			w.pack(&root, &part{cost: p.cost + cost, left: p.node})
		}
	}
	for _, p := range c.goal(w.table.Start, c.stage(first)) {
		add(p, c.stages[p.end].stageKey)
	}
	for _, p := range w.emptyParts(w.table.Start) {
		add(p, first)
	}
	if root.left != forest.None {
		w.addNode(&root)
		w.forest.Root = root.node
		c.observeAccept()
	}
}
