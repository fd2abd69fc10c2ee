package extglr

import (
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
)

// readCharacters feeds the text's new characters to a lowest layer of rules. A
// word may start after white space, and holds it only if its rule does.
func (w *worker) readCharacters(out *feed) {
	text := w.request.Text
	length := int32(len(text.Runes))
	for position := int32(len(out.gaps)); position <= length; position++ {
		out.gaps = append(out.gaps, gap{position: position})
	}
	visible := int32(-1) // the first character from here on that is not white space
	for at := out.ready; at <= length; at++ {
		for visible < at || visible < length && text.Flags[visible]&chars.Space != 0 {
			visible = max(at, visible+1)
		}
		if visible == length && !text.Closed {
			return
		}
		out.seal()
		first := anywhere
		if visible > at {
			first = onlyFirst
			w.addCharacter(out, at, at, notFirst)
		}
		if visible < length {
			w.addCharacter(out, at, visible, first)
		} else {
			out.trees = append(out.trees, lookahead{from: at, symbol: table.End})
		}
	}
	out.closed = true
}

func (w *worker) addCharacter(out *feed, from, position int32, where place) {
	symbol := w.table.Layers[0].Terminals[w.table.Alphabet.Terminal(w.request.Text.Runes[position])]
	leaf := w.forest.Add(forest.Node{Label: symbol, Rule: ^position})
	out.trees = append(out.trees, lookahead{from: from, to: position + 1, symbol: symbol, node: leaf, place: where})
}
