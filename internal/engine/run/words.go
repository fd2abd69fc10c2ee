package run

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// Words runs a layer whose rules are a dictionary: it applies the layer's
// connection tables to the characters, and turns entries into its symbols.
type Words struct {
	Builder   lattice.Builder
	overGraph lattice.GraphBuilder // fills the Builder's lattice, for uncertain input

	program  *Program
	layer    *table.Layer
	text     *chars.Text
	options  lattice.Options
	read     int            // runes that the tables have seen
	last     table.Terminal // the terminal of the last of them that is not white space
	gapCosts []int32
	blocked  int32             // the rune that the connect table forbids, or -1
	pair     [2]table.Terminal // that it forbids there
	symbols  []table.Label
	// unconstrained says that the grammar has no say in which words are best.
	unconstrained bool
}

// newWords returns a Words for a program that has a lexicon.
func newWords(p *Program) *Words {
	w := &Words{program: p, layer: &p.Table.Layers[0]}
	w.options.Providers = p.Providers
	for _, row := range w.layer.Boundary {
		for _, cell := range row.Cells {
			if !cell.Forbidden && cell.Cost != 0 {
				w.options.GapCost = func(position int32) int32 { return w.gapCosts[position] }
			}
		}
	}
	switch terminals := p.TerminalOfEachTag(); {
	case p.takesEveryEntry():
	case terminals != nil:
		w.options.Keep = func(_ int32, tag uint16) bool { return terminals[tag] != 0 }
	default:
		w.options.Keep = func(entry int32, tag uint16) bool {
			return len(w.symbolsOf(tag, func() string { return p.Lexicon.Features(entry) })) > 0
		}
	}
	if len(p.surfaces) > 0 {
		w.options.KeepText = func(word []rune) bool { return len(w.quotedSymbols(word)) > 0 }
	}
	return w
}

// freeTerminals tells which may follow any other, with or without a boundary and at no cost.
func freeTerminals(layer *table.Layer) []bool {
	isFree := slices.Repeat([]bool{true}, len(layer.Terminals))
	for left := range table.Terminal(len(isFree)) {
		for right := table.Terminal(0); layer.Constrains(left) && int(right) < len(isFree); right++ {
			if layer.BoundaryCost(left, right) != 0 || layer.ConnectCost(left, right) == conntable.Forbidden {
				isFree[right] = false
			}
		}
	}
	return isFree
}

// Lattice returns the words handed up so far.
func (w *Words) Lattice() *lattice.Lattice { return &w.Builder.Lattice }

// Reset starts a sentence.
func (w *Words) Reset(request *Request) {
	w.text, w.read, w.last, w.blocked, w.gapCosts = request.Text, 0, 0, -1, w.gapCosts[:0]
	options := w.options
	options.Beam, options.Fixed = request.Beam(w.layer.Layer), request.Words
	if u := request.Uncertain; u != nil {
		options.Regret = u.Regret
		w.overGraph.Reset(w.Lattice(), w.program.Lexicon, request.Text, &u.Passer, options)
		return
	}
	if options.Beam < 0 {
		// With no beam to mislead, the layer above can say where it lacks a word.
		options.Keep = nil
	}
	if w.unconstrained = request.Search; w.unconstrained {
		options.Keep, options.GapCost = nil, nil
	}
	options.Hasty = w.program.Hasty && !request.Wide
	w.Builder.Reset(w.program.Lexicon, request.Text, options)
}

// Advance reads what the text has gained, and reports whether there is more to do now.
func (w *Words) Advance() (more bool) {
	if w.layer.HasTables() && !w.unconstrained {
		w.applyTables()
	}
	return w.blocked < 0 && w.Builder.Advance()
}

// ReadGraph is Advance for uncertain input, which it reads whole. It stops early if spend, which
// is told of its work, says so.
func (w *Words) ReadGraph(spend func(steps int64) bool) { w.overGraph.Build(spend) }

// Undecided returns how many words of a graph are held that the Lattice does not have.
func (w *Words) Undecided() int64 { return w.overGraph.Undecided() }

// Paths returns how many paths of a graph a link to a word stands for, or nil for one.
func (w *Words) Paths(link lattice.Link) *big.Int { return w.overGraph.Paths(link) }

// Failed reports whether no sequence of words covers the text.
func (w *Words) Failed() bool { return w.blocked >= 0 || w.Builder.Failed }

// Furthest returns the rune at which a failed text stops.
func (w *Words) Furthest() int32 {
	if w.blocked >= 0 {
		return w.blocked
	}
	return w.Builder.Furthest
}

// Blocked returns the characters that the connect table keeps apart there, if it does.
func (w *Words) Blocked() (left, right table.Terminal, blocked bool) {
	return w.pair[0], w.pair[1], w.blocked >= 0
}

// applyTables joins the characters that the boundary table allows no boundary
// between. The connect table's costs are the same on every path, so only its
// forbidden pairs matter.
func (w *Words) applyTables() {
	alphabet, layer, isFree := &w.program.Table.Alphabet, w.layer, w.program.isFree
	runes, flags, last := w.text.Runes, w.text.Flags, w.last
	if w.options.GapCost != nil {
		w.gapCosts = append(w.gapCosts, make([]int32, len(runes)+1-len(w.gapCosts))...)
	}
	flags = flags[:len(runes)]
	for i := w.read; i < len(runes); i++ {
		if flags[i]&chars.Space != 0 {
			continue
		}
		next := alphabet.Terminal(runes[i])
		if isFree[next] {
			last = next
			continue
		}
		if cost := layer.BoundaryCost(last, next); cost == conntable.Forbidden {
			flags[i] |= chars.Joined
		} else if cost != 0 {
			w.gapCosts[i] = cost
		}
		if layer.ConnectCost(last, next) == conntable.Forbidden && w.blocked < 0 {
			w.blocked, w.pair = int32(i), [2]table.Terminal{last, next}
		}
		last = next
	}
	if w.text.Closed && layer.ConnectCost(last, table.EndTerminal) == conntable.Forbidden && w.blocked < 0 {
		w.blocked, w.pair = int32(len(runes)), [2]table.Terminal{last, table.EndTerminal}
	}
	w.read, w.last = len(runes), last
}

// AddLeaves adds a leaf to the forest for each symbol that a lattice word becomes.
func (w *Words) AddLeaves(f *forest.Forest, terms *term.Store, word int32) {
	lat := w.Lattice()
	for _, symbol := range w.symbolsOf(lat.Words[word].Tag, func() string { return lat.Features(word) }) {
		if leaf := f.AddLeaf(symbol, word); w.program.Table.Symbols[symbol].HasArgs {
			f.Nodes[leaf].Args = w.arguments(terms, word)
		}
	}
	for _, symbol := range w.quotedSymbols(w.Runes(word)) {
		f.AddLeaf(symbol, word)
	}
}

// quotedSymbols returns the symbols of the quoted words that some runes spell.
func (w *Words) quotedSymbols(word []rune) []table.Label {
	w.symbols = w.program.surfaces.appendSymbols(w.symbols[:0], word)
	return w.symbols
}

// symbolsOf returns the symbols that an entry becomes and the layer above uses.
func (w *Words) symbolsOf(tag uint16, features func() string) []table.Label {
	known := &w.program.tags[tag]
	if len(known.possible) == 0 {
		return known.used
	}
	fields := lexicon.Fields(features())
	w.symbols = append(w.symbols[:0], known.certain...)
	for _, word := range known.possible {
		if matchesAny(word.Patterns, fields, false) {
			w.symbols = append(w.symbols, word.Symbol)
		}
	}
	w.symbols = w.program.usedOf(w.symbols)
	return w.symbols
}

// arguments returns a word's lemma, reading, conjugation form and conjugation type.
func (w *Words) arguments(terms *term.Store, word int32) term.ID {
	lat := w.Lattice()
	features := lat.Features(word)
	field := func(column int) string {
		value, found := lexicon.Field(features, column)
		if !found || value == "*" || strings.ContainsRune(value, lexicon.NewStem) {
			return ""
		}
		return value
	}
	lemmaColumn, readingColumn, _ := w.program.Lexicon.Columns()
	lemma, reading := field(lemmaColumn), field(readingColumn)
	if lemma == "" || reading == "" {
		surface := string(w.Runes(word))
		lemma, reading = cmp.Or(lemma, surface), cmp.Or(reading, surface)
	}
	// UniDic has these two where IPADIC does.
	return terms.Atoms(lemma, reading, cmp.Or(field(lexicon.FormField), "*"), cmp.Or(field(lexicon.TypeField), "*"))
}

// Runes returns those of a word of the lattice.
func (w *Words) Runes(word int32) []rune { return w.Lattice().Spelling(w.text.Runes, word).Word() }
