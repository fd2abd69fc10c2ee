package extglr

import (
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/table"
)

// readWords feeds what the dictionary layer has newly handed up to the layer
// above. There is a gap after each word, since its right id prices the next.
func (w *worker) readWords(out *feed) {
	lat := w.words.Lattice()
	end := int32(len(lat.Words) - 1)
	for i := int32(len(out.gaps)); i <= end; i++ {
		out.gaps = append(out.gaps, gap{position: lat.Words[i].End, word: i})
		first := forest.ID(len(w.forest.Nodes))
		if i > 0 && (i < end || !lat.Closed) {
			w.words.AddLeaves(&w.forest, &w.terms, i)
		}
		w.leaves = append(w.leaves, leafRange{first, forest.ID(len(w.forest.Nodes))})
	}
	for out.ready < end && (lat.Closed || w.linksScorable(out.ready)) {
		from := out.ready
		out.seal()
		for ; w.linksRead < len(lat.Links) && lat.Links[w.linksRead].From == from; w.linksRead++ {
			link := lat.Links[w.linksRead]
			if w.scorer != nil {
				link.Cost += w.scorer.Link(from, link.To)
			}
			if link.To == end && lat.Closed {
				out.trees = append(out.trees, lookahead{from: from, symbol: table.End, cost: link.Cost})
				continue
			}
			for leaves := w.leaves[link.To]; leaves.first < leaves.end; leaves.first++ {
				out.trees = append(out.trees, lookahead{from: from, to: link.To, symbol: w.forest.Nodes[leaves.first].Label, node: leaves.first, cost: link.Cost})
			}
		}
	}
	out.closed = lat.Closed
}

// leafRange is the forest nodes of one word, one for each symbol it becomes.
type leafRange struct{ first, end forest.ID }

// linksScorable reports whether an unfinished text has all that the model may
// read about the links from a word.
func (w *worker) linksScorable(from int32) bool {
	if w.scorer == nil {
		return true
	}
	lat := w.words.Lattice()
	for _, link := range lat.Links[w.linksRead:] {
		if link.From != from {
			break
		}
		if int(link.To) == len(lat.Words)-1 || int(lat.Words[link.To].Start)+score.Lookahead > len(w.request.Text.Runes) {
			return false
		}
	}
	return true
}
