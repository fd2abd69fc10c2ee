package lookahead

import (
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// ReadCharacters adds the text's new characters, for a lowest layer of rules. There
// is a gap at each position. A word may start after white space, and holds it only
// if its rule does.
func (l *Lattice) ReadCharacters(w *run.Workspace) {
	text := w.Request.Text
	end := GapID(len(text.Runes))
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
		} else {
			l.Trees = append(l.Trees, Tree{From: at, Symbol: table.End})
		}
	}
	l.Closed = true
}

// AddCharacter adds the character after the gap at, as a tree that starts at from.
func (l *Lattice) AddCharacter(w *run.Workspace, from, at GapID, place Place) {
	symbol := w.Table.Layers[0].Terminals[w.Table.Alphabet.Terminal(w.Request.Text.Runes[at])]
	leaf := w.Forest.AddLeaf(symbol, int32(at))
	l.Trees = append(l.Trees, Tree{From: from, To: at + 1, Symbol: symbol, Node: leaf, Place: place})
}
