package run

// This file prepares a graph of characters for a program, as chars.Text, Tokenizer and Words
// prepare a text. Each does on every path what it would do on that path's text.

import (
	"fmt"
	"strings"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

// Uncertain is a graph of characters, from Program.Prepare, and what may be passed over in it.
type Uncertain struct {
	graph.Passer
	// Regret sets the lattice's option of that name.
	Regret int32
}

func (u *Uncertain) err() error {
	if u == nil {
		return nil
	}
	return u.Err()
}

// Prepare returns a graph as the lowest layer reads it, or nil if its tables forbid every path.
// It makes text stand in for the graph: as long as the longest path, with the characters of the cheapest.
func (p *Program) Prepare(raw *graph.Graph, text *chars.Text) (*graph.Graph, error) {
	g, err := raw.Scan(p.Mode())
	switch lowest := &p.Table.Layers[0]; {
	case err != nil:
	case lowest.Dictionary != nil && lowest.HasTables():
		g, err = graph.Rewrite(g, tableReader{p})
	case lowest.Tokens != nil:
		if g, err = graph.Rewrite(g, &tokenReader{tokens: lowest.Tokens}); err == nil && g.Inexact {
			err = fmt.Errorf("%w: its lattice spells the text between two spaces in too many ways", ErrLimit)
		}
	}
	if g == nil || err != nil {
		return nil, err
	}
	text.Set(p.Mode(), strings.Repeat(" ", int(g.Length)))
	clear(text.Flags)
	for _, id := range g.Cheapest() {
		text.Runes[g.Nodes[g.Arcs[id].From].Depth] = g.Arcs[id].Rune
	}
	return g, nil
}

// tableReader is Words.applyTables.
type tableReader struct{ *Program }

type tableMemory struct {
	last     table.Terminal // if a table has a row for it
	touching bool           // no white space has come since
}

func (r tableReader) Step(released []graph.Arc, m tableMemory, arc *graph.Arc) ([]graph.Arc, tableMemory, bool) {
	layer, last := &r.Table.Layers[0], m.last
	if arc == nil {
		return released, m, layer.ConnectCost(last, table.EndTerminal) != conntable.Forbidden
	}
	if released = append(released, *arc); arc.Flags&chars.Space != 0 {
		return released, tableMemory{last, false}, true
	}
	next, marked := r.Table.Alphabet.Terminal(arc.Rune), &released[len(released)-1]
	switch cost := layer.BoundaryCost(last, next); {
	case cost != conntable.Forbidden:
		marked.Opening = cost
	case arc.Flags&chars.WordStart == 0 && m.touching:
		marked.Flags |= chars.Joined
	}
	allowed := layer.ConnectCost(last, next) != conntable.Forbidden
	if !layer.Constrains(next) {
		return released, tableMemory{}, allowed
	}
	return released, tableMemory{next, true}, allowed
}

// tokenReader is Tokenizer. It holds back a token until it is known how that is cut.
type tokenReader struct {
	tokens    *grammar.Tokens
	tokenizer Tokenizer
	text      chars.Text
}

type tokenMemory struct {
	held  string
	isCut bool // the token can be no whole word, so nothing of it is held
}

func (r *tokenReader) Step(released []graph.Arc, m tokenMemory, arc *graph.Arc) ([]graph.Arc, tokenMemory, bool) {
	switch {
	case arc == nil:
		return r.release(released, m.held), tokenMemory{}, true
	case arc.Flags&chars.Space != 0:
		return append(r.release(released, m.held), *arc), tokenMemory{}, true
	case m.isCut:
		return append(released, *arc), m, true
	}
	if m.held += arc.Source; r.tokens.MayBeWhole(m.held) {
		return released, m, true
	}
	r.text.Set(chars.Literal, m.held)
	return graph.AppendCharacters(released, &r.text, m.held, 0), tokenMemory{isCut: true}, true
}

func (r *tokenReader) release(released []graph.Arc, token string) []graph.Arc {
	r.text.Set(chars.Literal, token)
	r.tokenizer.reset(r.tokens, &Request{Text: &r.text})
	r.tokenizer.Settle()
	first := len(released)
	released = graph.AppendCharacters(released, &r.text, token, 0)
	for at := range int32(len(r.text.Runes)) {
		arc := &released[first+int(at)]
		for _, open := range r.tokenizer.Open(at) {
			arc.Tokens = append(arc.Tokens, graph.Token{Length: open.End - at, Atom: open.Atom})
		}
	}
	return released
}
