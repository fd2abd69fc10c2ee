package check

// Patterns that match no entry of the dictionary.

import (
	"iter"
	"maps"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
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

// EntriesOf yields the feature fields of a lexicon's entries.
func EntriesOf(lex *lexicon.Lexicon) iter.Seq[[]string] {
	return func(yield func([]string) bool) {
		for entry := range int32(lex.Entries()) {
			if !yield(lexicon.Fields(lex.Features(entry))) {
				return
			}
		}
	}
}

func (c *checker) findUnmatchedPatterns() {
	dictionary := c.written.Layers[0].Dictionary
	if dictionary == nil || c.Entries == nil {
		return
	}
	entries, err := c.Entries(c.written)
	if err != nil {
		if c.failAll(err); grammar.Errors(err) == nil {
			c.fail(dictionary.Pos, "%v", err)
		}
		return
	}
	var open []*search
	for _, word := range dictionary.Words {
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
