package leftcorner

// A lower layer's result: the lattice of words for the layer above, within its beam.

import (
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

// anyHandedUp is the goal of a lower layer.
const anyHandedUp table.Label = -1

func (c *chart) isHandedUp(label table.Label) bool {
	t := c.w.Table
	return t.IsSymbol(label) && t.Symbols[label].Layer == c.index && t.Symbols[label].Terminal != table.EndTerminal
}

// handUp returns the words of the layer above. Wherever one of them ends, the
// goal is any other.
func (c *chart) handUp() lookahead.Lattice {
	above := lookahead.Lattice{Closed: true}
	first := c.stage(firstStage)
	entries := make([][]stageID, c.in.Ready) // by gap
	entries[lookahead.Start] = []stageID{first}
	gapAbove := map[stageID]lookahead.GapID{first: lookahead.Start}
	endOf := map[lookahead.TreeID]stageID{} // a word's gap is not numbered until it is reached
	for at := range c.in.Ready {
		for _, start := range entries[at] {
			above.Gaps = append(above.Gaps, lookahead.Gap{Position: c.in.Gaps[at].Position})
			above.Seal()
			from := above.LastGap()
			gapAbove[start] = from
			for _, p := range c.wordsFrom(start) {
				end := c.stages[p.end].stageKey
				next := c.stage(stageKey{gap: end.gap, last: end.last, entry: true})
				if _, seen := gapAbove[next]; !seen {
					gapAbove[next], entries[end.gap] = lookahead.Start, append(entries[end.gap], next)
				}
				endOf[above.NextTree()] = next
				above.Trees = append(above.Trees, lookahead.Tree{From: from, Symbol: p.label, Node: p.node})
			}
			if cost, ok := c.ending(c.stages[start].stageKey); ok {
				above.Trees = append(above.Trees, lookahead.Tree{From: from, Symbol: table.End, Cost: int32(cost)})
			}
		}
	}
	for id, end := range endOf {
		above.Trees[id].To = gapAbove[end]
	}
	return c.pruned(&above)
}

// wordsFrom returns the parts that start at an entry stage and are handed up.
func (c *chart) wordsFrom(start stageID) (words []part) {
	c.lookUp(start)
	c.solve(place{anyHandedUp, start}, c.w.links.ofHandedUp(c.index))
	for _, label := range c.stages[start].labels {
		if c.isHandedUp(label) {
			words = append(words, c.finished[place{label, start}]...)
		}
	}
	return words
}

// pruned leaves out the words that lie on no path within the beam of the cheapest.
func (c *chart) pruned(all *lookahead.Lattice) lookahead.Lattice {
	var paths lookahead.Paths
	paths.Reset()
	paths.Extend(all, &c.w.Forest)
	beam, best := c.w.Request.Beam(c.Layer.Layer), paths.At[lookahead.Start].Backward
	kept := lookahead.Lattice{Closed: true}
	for at, gap := range all.Gaps {
		kept.Gaps = append(kept.Gaps, gap)
		kept.Seal()
		first, end := all.TreesFrom(lookahead.GapID(at))
		for _, t := range all.Trees[first:end] {
			cost := paths.Through(&t, &c.w.Forest)
			if lookahead.Reached(cost) && (beam == grammar.NoBeam || cost-best <= int64(beam)) {
				kept.Trees = append(kept.Trees, t)
			}
		}
	}
	return kept
}
