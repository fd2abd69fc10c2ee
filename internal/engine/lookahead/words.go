package lookahead

import (
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/table"
)

// WordReader takes the words that a dictionary layer hands up, as they come. There
// is a gap after each word, since its right id prices the next.
type WordReader struct {
	w         *run.Workspace
	leaves    []leafRange // of each word
	linksRead int
}

// leafRange is the forest nodes of one word, one for each symbol it becomes.
type leafRange struct{ first, end forest.ID }

// Reset starts a sentence.
func (r *WordReader) Reset(w *run.Workspace) { r.w, r.leaves, r.linksRead = w, r.leaves[:0], 0 }

// Read adds the new words to the lattice of the layer above.
func (r *WordReader) Read(out *Lattice) {
	w, words := r.w, r.w.Words.Lattice()
	last := GapID(len(words.Words) - 1)
	for at := out.LastGap() + 1; at <= last; at++ {
		out.Gaps = append(out.Gaps, Gap{Position: words.Words[at].End})
		first := forest.ID(len(w.Forest.Nodes))
		if words.Words[at].Entry != lattice.NoEntry {
			w.Words.AddLeaves(&w.Forest, &w.Terms, int32(at))
		}
		r.leaves = append(r.leaves, leafRange{first, forest.ID(len(w.Forest.Nodes))})
	}
	for out.Ready < last && r.HasLinks(out.Ready) {
		from := out.Ready
		out.Seal()
		for _, link := range r.NextLinks(from) {
			tree := Tree{From: from, Symbol: table.End, Cost: link.Cost}
			if w.Scorer != nil {
				tree.Cost += w.Scorer.Link(link.From, link.To)
			}
			if words.IsEnd(link.To) {
				out.Trees = append(out.Trees, tree)
				continue
			}
			for leaf := r.leaves[link.To].first; leaf < r.leaves[link.To].end; leaf++ {
				tree.To, tree.Symbol, tree.Node = GapID(link.To), w.Forest.Nodes[leaf].Label, leaf
				if g := w.Result.Graph; g != nil && w.Request.Packed {
					tree.Node = g.Weighed(&w.Forest, leaf, w.Words.Paths(link))
				}
				out.Trees = append(out.Trees, tree)
			}
		}
	}
	out.Closed = words.Closed
}

// NextLinks returns the links from a word. It is asked of each word in turn, but for those skipped.
func (r *WordReader) NextLinks(from GapID) []lattice.Link {
	links, count := r.w.Words.Lattice().Links[r.linksRead:], 0
	for count < len(links) && links[count].From == int32(from) {
		count++
	}
	r.linksRead += count
	return links[:count]
}

// Unread returns the links that NextLinks has yet to give.
func (r *WordReader) Unread() []lattice.Link { return r.w.Words.Lattice().Links[r.linksRead:] }

// Skip passes over so many of those.
func (r *WordReader) Skip(links int) { r.linksRead += links }

// HasLinks reports whether the text has all that the model may read about the
// links from the next word.
func (r *WordReader) HasLinks(from GapID) bool {
	words := r.w.Words.Lattice()
	if words.Closed || r.w.Scorer == nil {
		return true
	}
	for _, link := range words.Links[r.linksRead:] {
		if link.From != int32(from) {
			break
		}
		lacksNextWord := int(link.To) == len(words.Words)-1
		if lacksNextWord || int(words.Words[link.To].Start)+score.Lookahead > len(r.w.Request.Text.Runes) {
			return false
		}
	}
	return true
}
