package leftcorner

// The dictionary of a layer: the lattice of words that the layer below has built.

import (
	"math"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
)

// unreached is a cost beyond any path's, that is still safe to add to.
const unreached = math.MaxInt64 / 4

// lattice is a list of gaps, in which every word runs forward.
type lattice []gap

type gap struct {
	position int32 // in runes
	words    []word
}

// word is a terminal of a layer, or the end of the sentence.
type word struct {
	symbol table.Label
	node   forest.ID
	to     int32 // gap
	cost   int64 // the node's own, and what it costs to stand here
	// A character after skipped white space only starts a symbol, and the space never does.
	onlyFirst, neverFirst bool
}

func (w *Worker) readCharacters() lattice {
	text := w.request.Text
	length := int32(len(text.Runes))
	in := make(lattice, length+1)
	visible := word{symbol: table.End} // the next that is not white space
	in[length] = gap{length, []word{visible}}
	for at := length - 1; at >= 0; at-- {
		symbol := w.table.Layers[0].Terminals[w.table.Alphabet.Terminal(text.Runes[at])]
		character := word{symbol: symbol, node: w.forest.Add(forest.Node{Label: symbol, Rule: ^at}), to: at + 1}
		if text.Flags[at]&chars.Space == 0 {
			visible = character
			in[at] = gap{at, []word{character}}
			continue
		}
		character.neverFirst, visible.onlyFirst = true, true
		in[at] = gap{at, []word{character, visible}}
	}
	return in
}

// readWords looks the whole text up. There is a gap after each of the
// dictionary's words, since its right id prices the next.
func (w *Worker) readWords() lattice {
	w.words.Reset(&w.request)
	found := w.words.Lattice()
	for w.check() && w.words.Advance() {
		w.steps++
	}
	if w.entries += int64(len(found.Links)); !w.check() || w.words.Failed() {
		return nil
	}
	if w.scorer != nil {
		w.scorer.Begin(w.request.Text, found)
	}
	end := int32(len(found.Words) - 1)
	in := make(lattice, end)
	firstLeaf := make([]forest.ID, end+1)
	for i := range end {
		if in[i].position = found.Words[i].End; i > 0 {
			w.words.AddLeaves(&w.forest, &w.terms, i)
		}
		firstLeaf[i+1] = forest.ID(len(w.forest.Nodes))
	}
	for _, link := range found.Links {
		cost, from := int64(link.Cost), &in[link.From]
		if w.scorer != nil {
			cost += int64(w.scorer.Link(link.From, link.To))
		}
		if link.To == end {
			from.words = append(from.words, word{symbol: table.End, cost: cost})
			continue
		}
		for leaf := firstLeaf[link.To]; leaf < firstLeaf[link.To+1]; leaf++ {
			node := &w.forest.Nodes[leaf]
			from.words = append(from.words, word{symbol: node.Label, node: leaf, to: link.To, cost: cost + node.Cost})
		}
	}
	return in
}

// paths returns the cost of the cheapest path into each gap, and out of it.
func (in lattice) paths() (forward, backward []int64) {
	forward = slices.Repeat([]int64{unreached}, len(in))
	backward = slices.Clone(forward)
	forward[0] = 0
	for at, g := range in {
		for _, next := range g.words {
			if next.symbol != table.End {
				forward[next.to] = min(forward[next.to], forward[at]+next.cost)
			}
		}
	}
	for at, g := range slices.Backward(in) {
		for _, next := range g.words {
			backward[at] = min(backward[at], next.toEnd(backward))
		}
	}
	return forward, backward
}

// toEnd returns the cost of the cheapest path from the start of w to the end.
func (w word) toEnd(backward []int64) int64 {
	switch {
	case w.symbol == table.End:
		return w.cost
	case backward[w.to] == unreached:
		return unreached
	}
	return w.cost + backward[w.to]
}

// prune drops the words that lie on no path within beam of the cheapest.
func (in lattice) prune(beam int64) {
	forward, backward := in.paths()
	for at := range in {
		in[at].words = slices.DeleteFunc(in[at].words, func(next word) bool {
			rest := next.toEnd(backward)
			return rest == unreached || forward[at]+rest-backward[0] > beam
		})
	}
}
