package lookahead

// This file prices a lookahead tree where it stands: by the layer's connection
// tables, the model, and the boundaries that the text or a constraint forces or
// forbids. Folding removed the actions that can never be taken; this decides the rest.

import (
	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/table"
)

// Costs is what a tree costs after a terminal. Either may be conntable.Forbidden.
type Costs struct {
	Join  int32 // if it continues the symbol that is being built
	Split int32 // if that is handed up, and it starts the next or ends the sentence
}

// Connector prices the trees of one layer's Lattice.
type Connector struct {
	w      *run.Workspace
	layer  *table.Layer
	in     *Lattice
	top    bool
	scorer score.Scorer // nil unless the model prices this layer's boundaries
	// mustSplit and mustJoin are the flags that force and forbid a boundary.
	mustSplit, mustJoin chars.Flag
}

// bunsetsuLayer is the layer whose boundaries a model prices.
const bunsetsuLayer = 1

// Reset starts a sentence, for the layer of that index.
func (c *Connector) Reset(w *run.Workspace, layer int32, in *Lattice) {
	*c = Connector{w: w, layer: &w.Table.Layers[layer], in: in, top: int(layer) == len(w.Table.Layers)-1}
	if layer == bunsetsuLayer {
		c.scorer = w.Scorer
	}
	if c.top {
		return
	}
	if buildsWords := layer == 0; buildsWords {
		c.mustSplit, c.mustJoin = chars.WordStart, chars.Joined
	}
	if buildsBunsetsu := w.Table.Layers[layer+1].HeadFinal; buildsBunsetsu && w.Request.FixesChunks() {
		c.mustSplit |= chars.ChunkStart
		c.mustJoin |= chars.ChunkJoined
	}
}

// Price returns what a tree costs after the terminal last, if it may come there.
func (c *Connector) Price(last table.Terminal, t *Tree) (costs Costs, allowed bool) {
	symbol := &c.w.Table.Symbols[t.Symbol]
	if !symbol.Space {
		connection := c.layer.ConnectCost(last, symbol.Terminal)
		if connection == conntable.Forbidden {
			return costs, false
		}
		costs = Costs{Join: connection, Split: connection}
	}
	if t.IsEnd() {
		costs.Join = conntable.Forbidden
		return costs, true
	}

	inside := t.From > Start
	var flags chars.Flag
	if inside && c.mustSplit != 0 {
		flags = c.flagsAt(t.From)
	}
	// The top layer builds one symbol over the whole sentence.
	mustJoin := inside && c.top || t.Place == NotFirst || flags&c.mustJoin != 0
	switch boundary := c.layer.BoundaryCost(last, symbol.Terminal); {
	case mustJoin || boundary == conntable.Forbidden:
		costs.Split = conntable.Forbidden
	case boundary == 0 && inside && c.scorer != nil:
		join, split := c.scorer.Boundary(int32(t.From), int32(t.To))
		costs.Join, costs.Split = costs.Join+join, costs.Split+split
	default:
		costs.Split += boundary
	}
	if t.Place == OnlyFirst || flags&c.mustSplit != 0 {
		costs.Join = conntable.Forbidden
	}
	return costs, true
}

// flagsAt returns the flags of a gap, and of the white space after it.
func (c *Connector) flagsAt(at GapID) chars.Flag {
	flags := c.w.Request.Text.Flags[c.in.Gaps[at].Position:]
	all := flags[0]
	for i := 1; c.w.Request.Constrained && i < len(flags) && flags[i-1]&chars.Space != 0; i++ {
		all |= flags[i]
	}
	if all&(chars.Space|chars.WordStart) != 0 {
		all &^= chars.Joined
	}
	return all
}

// Remembered returns the terminal that a stage must remember once a tree has come
// after last. Those that no table has a row for are all alike, so their stages merge.
func (c *Connector) Remembered(last table.Terminal, t *Tree) table.Terminal {
	if !c.layer.HasTables() {
		return table.EndTerminal
	}
	switch symbol := &c.w.Table.Symbols[t.Symbol]; {
	case symbol.Space:
		return last
	case c.layer.Constrains(symbol.Terminal):
		return symbol.Terminal
	}
	return table.EndTerminal
}
