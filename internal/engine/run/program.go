package run

import (
	"context"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

// Program is a table bound to its dictionary and its model. It is immutable.
type Program struct {
	Table     *table.Table
	Lexicon   *lexicon.Lexicon    // nil if the lowest layer is rules
	NewScorer func() score.Scorer // nil without a model
	// Refine, if not nil, adds costs to a packed forest that the parse could not see.
	Refine func(context.Context, *forest.Forest) error
	// Providers change the words that the lexicon gives.
	Providers []lattice.Provider
	// TwoStack keeps the GLR from its fast paths for the best tree.
	TwoStack bool
	// Hasty sets the lattice's option of that name, except under the wide beams.
	Hasty bool
	// MaxSteps, if not 0, takes the place of DefaultSteps.
	MaxSteps int64
	// Cores, if not nil, says by tag which words may be the core of a bunsetsu: the last such
	// word in it is. The GLR then packs no bunsetsu whose cores differ, so that the arcs
	// can choose among them.
	Cores []bool

	tags     []tagSymbols
	surfaces surfaces
	isFree   []bool // by terminal of the dictionary's layer: see freeTerminals
}

// tagSymbols is what the entries with one tag become.
type tagSymbols struct {
	certain []table.Label
	// possible holds the symbols whose patterns look past the tag's fields.
	possible []*table.WordSymbol
	used     []table.Label // what they become, if none is merely possible
}

// NewProgram binds a table to a lexicon and a model, either of which may be nil.
func NewProgram(t *table.Table, lex *lexicon.Lexicon, newScorer func() score.Scorer) *Program {
	p := &Program{Table: t, Lexicon: lex, NewScorer: newScorer}
	if lex == nil {
		return p
	}
	p.surfaces, p.isFree = newSurfaces(t, p.Mode()), freeTerminals(&t.Layers[0])
	depth := 1
	for _, word := range t.Words {
		for _, pattern := range word.Patterns {
			depth = max(depth, len(pattern))
		}
	}
	// Most tags differ only in fields that no pattern looks at.
	known := map[string]tagSymbols{}
	p.tags = make([]tagSymbols, len(lex.Tags()))
	for tag, name := range lex.Tags() {
		seen := lexicon.FirstFields(name, depth)
		symbols, ok := known[seen]
		if !ok {
			symbols = p.symbolsOfTag(lexicon.Fields(name))
			known[seen] = symbols
		}
		p.tags[tag] = symbols
	}
	return p
}

func (p *Program) symbolsOfTag(fields []string) (symbols tagSymbols) {
	for i := range p.Table.Words {
		switch word := &p.Table.Words[i]; {
		case matchesAny(word.Patterns, fields, false):
			symbols.certain = append(symbols.certain, word.Symbol)
		case matchesAny(word.Patterns, fields, true):
			symbols.possible = append(symbols.possible, word)
		}
	}
	symbols.used = p.usedOf(slices.Clone(symbols.certain))
	return symbols
}

// usedOf turns the symbols whose patterns an entry matches into those it is
// handed up as, in place.
func (p *Program) usedOf(matched []table.Label) []table.Label {
	if len(matched) == 0 {
		matched = append(matched, p.Table.Otherwise)
	}
	return slices.DeleteFunc(matched, func(symbol table.Label) bool { return p.Table.Symbols[symbol].Terminal == 0 })
}

func (p *Program) takesEveryEntry() bool {
	unused := func(word *table.WordSymbol) bool { return p.Table.Symbols[word.Symbol].Terminal == 0 }
	return !slices.ContainsFunc(p.tags, func(tag tagSymbols) bool {
		return len(tag.used) == 0 || len(tag.certain) == 0 && slices.ContainsFunc(tag.possible, unused)
	})
}

// TerminalOfEachTag returns the terminal of the second layer that the words with
// each tag become, which is 0 for none; or nil unless a tag tells, and gives one at most.
func (p *Program) TerminalOfEachTag() (terminals []table.Terminal) {
	for _, tag := range p.tags {
		if len(tag.used) > 1 || len(tag.possible) > 0 || len(p.surfaces) > 0 {
			return nil
		}
		var terminal table.Terminal
		for _, symbol := range tag.used {
			terminal = p.Table.Symbols[symbol].Terminal
		}
		terminals = append(terminals, terminal)
	}
	return terminals
}

// Mode returns how text is to be prepared for the program.
func (p *Program) Mode() chars.Mode { return ModeOf(p.Table.Layers[0].Dictionary) }

// ModeOf returns how text is to be prepared for a grammar's dictionary, which may be nil.
func ModeOf(d *grammar.Dictionary) chars.Mode {
	switch {
	case d == nil:
		return chars.Literal
	case d.Verbatim:
		return chars.Verbatim
	}
	return chars.Normalized
}

// matchesAny reports whether fields match one of the patterns. With partly set,
// there may be more fields to come.
func matchesAny(patterns [][]string, fields []string, partly bool) bool {
next:
	for _, pattern := range patterns {
		for i, want := range pattern {
			fits := partly
			if i < len(fields) {
				fits = fields[i] == want
			}
			if want != "*" && !fits {
				continue next
			}
		}
		return true
	}
	return false
}

// WholeNumerals reports whether the grammar takes a number that has several characters as one word.
func (p *Program) WholeNumerals() bool {
	d := p.Table.Layers[0].Dictionary
	return d != nil && d.WholeNumerals
}
