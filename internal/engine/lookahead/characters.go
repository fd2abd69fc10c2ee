package lookahead

import (
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// ReadCharacters adds the text's new characters, for a lowest layer of rules. There
// is a gap at each position. A word may start after white space, and holds it only
// if its rule does.
func (l *Lattice) ReadCharacters(w *run.Workspace) {
	text := w.Request.Text
	end := GapID(w.Tokens.Settle())
	for at := l.LastGap() + 1; at <= end; at++ {
		l.Gaps = append(l.Gaps, Gap{Position: int32(at)})
	}
	visible := Start // the first character from here on that is not white space
	for at := l.Ready; at <= end; at++ {
		visible = max(visible, at)
		for visible < end && text.Flags[visible]&chars.Space != 0 {
			visible++
		}
		if visible == end && !text.Closed {
			return
		}
		l.Seal()
		place := Anywhere
		if visible > at {
			place = OnlyFirst
			l.AddCharacter(w, at, at, NotFirst)
		}
		if visible < end {
			l.AddCharacter(w, at, visible, place)
		}
		mayEnd := visible == end
		if request := &w.Request; request.Search {
			edge := isEdge(w, at)
			l.Gaps[at].StartsMatch = edge && visible == at && int32(at) >= request.SearchFrom
			mayEnd = edge && at > Start && text.Flags[at-1]&chars.Space == 0
		}
		if mayEnd {
			l.Trees = append(l.Trees, Tree{From: at, Symbol: table.End})
		}
	}
	l.Closed = true
}

// AddCharacter adds the character after the gap at, as a tree that starts at from,
// and any word that starts with it and that no rule spells.
func (l *Lattice) AddCharacter(w *run.Workspace, from, at GapID, place Place) {
	runes := w.Request.Text.Runes
	symbolOf := func(r rune) table.Label { return w.Table.Layers[0].Terminals[w.Table.Alphabet.Terminal(r)] }
	symbol := symbolOf(runes[at])
	leaf := w.Forest.AddLeaf(symbol, int32(at))
	l.Trees = append(l.Trees, Tree{From: from, To: at + 1, Symbol: symbol, Node: leaf, Place: place})
	for _, open := range w.Tokens.Open(int32(at)) {
		// Its first and last characters are enough to give its extent.
		token := forest.Node{Label: w.Table.Token, Left: leaf, Args: w.Terms.Atoms(open.Atom)}
		if last := open.End - 1; last > int32(at) {
			token.Right = w.Forest.AddLeaf(symbolOf(runes[last]), last)
		}
		node := w.Forest.Add(token)
		l.Trees = append(l.Trees, Tree{From: from, To: GapID(open.End), Symbol: token.Label, Node: node, Place: place})
	}
}
