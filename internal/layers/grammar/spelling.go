package grammar

// What a DCG and NLTK's notation have in common: their rules name words where they need
// them, so the lowest layer is made for them, and their sentences are words between spaces.

import (
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/layers/term"
)

// Tokens says how a lowest layer of rules reads a token: text between white space. One
// with any Japanese in it is cut wherever the rules allow.
type Tokens struct {
	// Words are never cut.
	Words map[string]bool
	// WholeUpTo is the most characters in any other token that is not cut either.
	WholeUpTo int
	// Open says that each other token, and each number, is also the terminal Token.
	Open bool
}

// MayBeWhole reports whether a token that starts so could be one word, and so not be cut.
func (t *Tokens) MayBeWhole(start string) bool {
	switch {
	case t.Open:
		return true
	case strings.ContainsFunc(start, chars.IsJapanese):
		return false
	case utf8.RuneCountInString(start) <= t.WholeUpTo:
		return true
	}
	for word := range t.Words {
		if strings.HasPrefix(word, start) {
			return true
		}
	}
	return false
}

const (
	// Token is the terminal for a word that no rule spells. Its argument is its text.
	Token = "/token"
	// anyWord is a word that a DCG leaves to a variable.
	anyWord = "/word"
	// AnyWord is how that is shown.
	AnyWord = "[_]"
)

// speller makes the lowest layer.
type speller struct{ words, phrases *Layer }

func newSpeller(file string) speller {
	top := Pos{file, 1, 1}
	return speller{
		&Layer{Name: "character", Pos: top, Beam: NoBeam, WideBeam: NoBeam, Tokens: &Tokens{Words: map[string]bool{}}},
		&Layer{Name: "word", Pos: top, Beam: NoBeam, WideBeam: NoBeam},
	}
}

func (s speller) grammar(start Symbol) *Grammar {
	start.Args = nil
	return &Grammar{File: s.words.Pos.File, Start: start, Layers: []*Layer{s.words, s.phrases}}
}

// word returns the symbol for a word. A tree shows the word alone.
func (s speller) word(text, shown string, pos Pos) Symbol {
	symbol := Symbol{Name: "[" + text + "]", Shown: shown, Pos: pos, Hidden: true}
	if known := s.words.Tokens.Words; !known[text] {
		known[text] = true
		s.spell(symbol, text)
	}
	return symbol
}

func (s speller) spell(left Symbol, text string) {
	right := []Symbol{{Name: text, Quoted: true, Pos: left.Pos}}
	s.words.Rules = append(s.words.Rules, Rule{Left: left, Right: right, Pos: left.Pos})
}

// variableWord returns the symbol for any word, whose text is its argument.
func variableWord(text term.Term, pos Pos) Symbol {
	return Symbol{Name: anyWord, Shown: AnyWord, Args: []term.Term{text}, Pos: pos, Hidden: true}
}

// open defines variableWord. Text with no spaces has to be cut somewhere, so the words
// that it may be cut into are those of the rules, and the given ones.
func (s speller) open(more []string) {
	tokens, pos := s.words.Tokens, s.words.Pos
	tokens.Open = true
	for _, text := range more {
		tokens.Words[text] = true
	}
	for _, text := range slices.Sorted(maps.Keys(tokens.Words)) {
		if !term.IsNumber(text) {
			s.spell(variableWord(term.Term{Name: text}, pos), text)
		}
	}
	text := term.Term{Name: "Text", Variable: true}
	s.words.add(variableWord(text, pos), 0, Symbol{Name: Token, Args: []term.Term{text}, Pos: pos})
}
