package check

// Patterns and quoted words that match no entry of the dictionary.

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/grammar"
)

// maxNearValues bounds the values kept to suggest in place of a field.
const maxNearValues = 1000

// search is how far any entry has agreed with one pattern.
type search struct {
	word    grammar.WordSymbol
	pattern []string
	agreed  int             // fields, from the first
	near    map[string]bool // what those entries have in the next field
}

// Dictionary is what the checks ask of one.
type Dictionary struct {
	Entries iter.Seq[[]string] // the feature fields of each
	// IsWord reports whether a text is an entry, or is best read as one unknown word.
	IsWord func(text string) bool
}

// DictionaryOf returns the Dictionary of a grammar's lexicon.
func DictionaryOf(g *grammar.Grammar, lex *lexicon.Lexicon) Dictionary {
	entries := func(yield func([]string) bool) {
		for entry := range int32(lex.Entries()) {
			if !yield(lexicon.Fields(lex.Features(entry))) {
				return
			}
		}
	}
	var text chars.Text
	var found lattice.Builder
	return Dictionary{entries, func(word string) bool {
		text.Set(run.ModeOf(g.Layers[0].Dictionary), word)
		providers := system.Providers(lex, text.Mode, g.Layers[0].Dictionary.WholeNumerals)
		found.Reset(lex, &text, lattice.Options{Beam: grammar.NoBeam, Providers: providers})
		found.Finish()
		for i, w := range found.Words {
			isWhole, isBest := int(w.End-w.Start) == len(text.Runes), int32(i) == found.Words[0].Next
			if isWhole && (isBest || !lex.Unknown(w.Entry)) {
				return true
			}
		}
		return false
	}}
}

func (c *checker) checkDictionary() {
	written := c.written.Layers[0].Dictionary
	if written == nil || c.Dictionary == nil {
		return
	}
	dictionary, err := c.Dictionary(c.written)
	if err != nil {
		if c.failAll(err); grammar.Errors(err) == nil {
			c.fail(written.Pos, "%v", err)
		}
		return
	}
	c.findUnmatchedPatterns(written.Words, dictionary.Entries)
	for _, word := range c.written.QuotedWords() {
		if !dictionary.IsWord(word.Name) {
			c.warn(word.Pos, "%v is not one word to the dictionary; quote each word that it is cut into", word)
		}
	}
}

func (c *checker) findUnmatchedPatterns(words []grammar.WordSymbol, entries iter.Seq[[]string]) {
	var open []*search
	for _, word := range words {
		for _, pattern := range word.Patterns {
			open = append(open, &search{word: word, pattern: pattern, near: map[string]bool{}})
		}
	}
	for fields := range entries {
		if open = slices.DeleteFunc(open, func(s *search) bool { return s.matches(fields) }); len(open) == 0 {
			return
		}
	}
	for _, s := range open {
		if s.agreed == len(s.pattern) {
			continue // the dictionary is empty
		}
		field := s.pattern[s.agreed]
		c.warn(s.word.Pos, "the pattern [%s] of %q matches no dictionary entry: field %d is never %q there%s",
			strings.Join(s.pattern, ", "), s.word.Name, s.agreed+1, field, grammar.Suggest(field,
				slices.Sorted(maps.Keys(s.near))))
	}
}

func (s *search) matches(fields []string) bool {
	for i, want := range s.pattern {
		if want == grammar.Any || i < len(fields) && fields[i] == want {
			continue
		}
		if i > s.agreed {
			s.agreed = i
			clear(s.near)
		}
		if i == s.agreed && i < len(fields) && len(s.near) < maxNearValues {
			s.near[fields[i]] = true
		}
		return false
	}
	return true
}
