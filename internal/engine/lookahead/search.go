package lookahead

// This file reads a whole text for a search. It marks the gaps where a match may start, and
// offers the end of the sentence at each where one may end.

import (
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// ReadBestWords is that for the one path that a dictionary has handed up. Most of its
// words are nothing to the grammar, and a run of those has no gaps.
func (l *Lattice) ReadBestWords(w *run.Workspace) {
	words := w.Words.Lattice().Words
	follows := false // a word of the grammar
	for i := 1; i < len(words); i++ {
		first := forest.ID(len(w.Forest.Nodes))
		if i < len(words)-1 && words[i].Start >= w.Request.SearchFrom {
			w.Words.AddLeaves(&w.Forest, &w.Terms, int32(i))
		}
		end := forest.ID(len(w.Forest.Nodes))
		if !follows && first == end {
			continue
		}
		l.Gaps = append(l.Gaps, Gap{Position: words[i-1].End, StartsMatch: true})
		l.Seal()
		at := l.LastGap()
		for leaf := first; leaf < end; leaf++ {
			l.Trees = append(l.Trees, Tree{From: at, To: at + 1, Symbol: w.Forest.Nodes[leaf].Label, Node: leaf})
		}
		if follows {
			l.Trees = append(l.Trees, Tree{From: at, Symbol: table.End})
		}
		follows = first < end
	}
	l.Closed = true
}

// isEdge reports whether a match may start or end at a gap between characters. Where
// words stand between spaces, it may not do so in the middle of one.
func isEdge(w *run.Workspace, at GapID) bool {
	text := w.Request.Text
	if at == Start || int(at) == len(text.Runes) {
		return true
	}
	inWord := w.Table.Layers[0].Tokens != nil &&
		chars.IsAlphanumeric(text.Runes[at-1]) && chars.IsAlphanumeric(text.Runes[at])
	return text.Flags[at]&chars.Joined == 0 && !inWord
}
