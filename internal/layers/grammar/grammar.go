// Package grammar is a layered grammar as its author wrote it: the one type
// that the readers produce, the passes rewrite and package layers compiles.
package grammar

import (
	"slices"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/layers/term"
)

// Reserved names in connection tables.
const (
	End = "$" // the end of the sentence
	Any = "*" // in a row: every terminal, and End, that the row does not name
)

// NoBeam is the beam of a layer that hands up every tree.
const NoBeam = -1

// Grammar is a stack of layers, lowest first. Each layer has its own names.
type Grammar struct {
	File   string
	Start  Symbol // a symbol of the top layer
	Layers []*Layer
	// Match, if set, is what a search looks for in place of Start.
	Match []Symbol
	// Purpose tells a grammar that was made from the file's, as for a search, from that.
	Purpose string
	// Model names trained costs: a shipped model, or a path from the grammar file.
	Model    string
	ModelPos Pos
	// Prolog is set for a DCG, and is what its goals may call.
	Prolog *Prolog
}

// Layer is a context-free grammar over what the layer below builds.
type Layer struct {
	Name     string
	Pos      Pos
	Rules    []Rule
	Connect  []Row // holds between any two neighbouring terminals
	Boundary []Row // holds where one symbol handed up ends and the next begins

	// Beam is how much costlier than the best a path may be for its trees to be
	// handed up when only the best analysis is wanted. WideBeam takes its place
	// for N-best lists and counts, and for confidences that need a second parse.
	Beam, WideBeam int32
	// HeadFinal makes the layer's terminals bunsetsu, and each symbol of a
	// right-hand side a dependent of the last.
	HeadFinal bool
	// Reach is the most bunsetsu that are parsed together, or 0 for no bound.
	Reach int
	// Lenient says that a name with no rules derives nothing, and is no mistake.
	Lenient bool

	// The rest belongs to the lowest layer.
	Classes    []Class
	Dictionary *Dictionary
	Tokens     *Tokens // or nil, if white space says nothing of where words end
}

// Rule is one alternative of a written rule.
type Rule struct {
	Left  Symbol
	Right []Symbol
	Cost  int32
	Tests []term.Term // goals that must hold
	// Places says, in a DCG, how many symbols stand before each goal.
	Places []int
	// Ordered is set if the goals and symbols must be taken in Prolog's order, and Outermost
	// if no rule can then be above this one. The pass in ordered.go sets them.
	Ordered, Outermost bool
	Pos                Pos
	// Written is the rule as its author wrote it, once passes have rewritten it.
	Written *Rule
}

// Terms returns the arguments and goals of r, with a place for each character of a string.
func (r *Rule) Terms() term.Rule {
	terms := term.Rule{Left: r.Left.Args, Goals: r.Tests, Places: r.Places}
	for _, s := range r.Right {
		count := 1
		if s.Quoted {
			count = utf8.RuneCountInString(s.Name)
		}
		for range count {
			terms.Right = append(terms.Right, s.Args)
		}
	}
	return terms
}

// Symbol is one mention of a symbol, or of a quoted string.
type Symbol struct {
	Name   string
	Quoted bool // Name is text, and stands for its characters
	Args   []term.Term
	Slash  *Slash // what the symbol lacks; never set in a grammar from Read
	Repeat Repeat // nor is this
	Pos    Pos

	// A pass that generates symbols says on their left-hand sides how to show them.
	Shown   string // the author's name for the symbol, if not Name
	Trace   bool   // an empty symbol that marks where something is missing
	Hidden  bool   // its children take its place in a tree
	Variant bool   // it stands for a part of what was written, and is no piece of a partial analysis
}

// Row lists what may follow one terminal. What it does not list may not.
// In the lowest layer a name is one character or a Class.
type Row struct {
	Name  string
	Pos   Pos
	Cells []Cell
}

// Cell is one follower in a Row.
type Cell struct {
	Name      string // a terminal, End or Any
	Cost      int32
	Forbidden bool
	Pos       Pos
}

// Class names a set of characters, for the lowest layer's rules and tables.
type Class struct {
	Name   string
	Ranges []Range
	Pos    Pos
}

// Range is the characters from First to Last, inclusive.
type Range struct{ First, Last rune }

// Dictionary supplies the lowest layer's rules.
type Dictionary struct {
	Name  string // "ja", "ipa", or a path from the grammar file
	Pos   Pos
	Words []WordSymbol
	// Surfaces are the quoted words of the layers above, once a pass has listed them.
	Surfaces []Surface
	// Otherwise, if not empty, is the symbol of entries that match no pattern.
	Otherwise string
	// Verbatim looks text up exactly as MeCab does: no normalisation, and no
	// care for grapheme clusters, numbers or URLs.
	Verbatim bool
	// WholeNumerals makes one word of a number such as 三千 or 2万, under the dictionary ja.
	WholeNumerals bool
}

// WordSymbol is a symbol that dictionary entries become. An entry that matches
// any of the patterns gives one leaf.
type WordSymbol struct {
	Name     string
	Patterns [][]string // feature fields from the first, "*" for any
	Pos      Pos
}

// Surface is a symbol that any word with some text becomes, beside its other symbols.
type Surface struct {
	Symbol
	Text string
}

// Defined returns the names of a layer's symbols and classes.
func (l *Layer) Defined() map[string]bool {
	defined := map[string]bool{}
	for i := range l.Rules {
		defined[l.Rules[i].Left.Name] = true
	}
	for _, class := range l.Classes {
		defined[class.Name] = true
	}
	if d := l.Dictionary; d != nil {
		for _, word := range d.Words {
			defined[word.Name] = true
		}
		defined[d.Otherwise] = true
	}
	return defined
}

// Clone returns a copy of g whose layers and rules a pass may assign to.
func (g *Grammar) Clone() *Grammar {
	copied := *g
	copied.Layers = nil
	for _, layer := range g.Layers {
		l := *layer
		l.Rules = slices.Clone(l.Rules)
		copied.Layers = append(copied.Layers, &l)
	}
	return &copied
}

// coverDictionary puts an empty layer above a dictionary that stands alone, so that
// a pass may add rules to the top layer.
func (g *Grammar) coverDictionary(name string) {
	if len(g.Layers) == 1 && g.Layers[0].Dictionary != nil {
		g.Layers = append(g.Layers, &Layer{Name: name, Beam: NoBeam, WideBeam: NoBeam})
	}
}

// HasConnections reports whether any layer has a connection table.
func (g *Grammar) HasConnections() bool {
	return slices.ContainsFunc(g.Layers, func(l *Layer) bool { return len(l.Connect)+len(l.Boundary) > 0 })
}

// WithoutConnections returns a copy of g in which the layers that drop accepts
// have no connection tables.
func (g *Grammar) WithoutConnections(drop func(layer int) bool) *Grammar {
	bare := g.Clone()
	for i, l := range bare.Layers {
		if drop(i) {
			l.Connect, l.Boundary = nil, nil
		}
	}
	return bare
}
