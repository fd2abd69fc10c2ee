package lattice

// This file narrows the words that were found at a position: to a number or a URL, to a fixed
// word, or to those that the grammar uses.

import (
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// mayBeNumberOrURL reports whether one starts at a position, or a sign stands there that a
// dictionary may list as a number, for use between digits.
func (b *Builder) mayBeNumberOrURL(at int32) bool {
	r := b.text.Runes[at]
	return b.text.Flags[at]&(chars.Number|chars.URL) != 0 || r == '，' || r == '．'
}

// applyNumbersAndURLs makes a number or a URL one word of its own
// kind, unless the user lists a word there, and a symbol outside a number no number.
func (b *Builder) applyNumbersAndURLs(at int32) {
	lex, flags, end := b.Lexicon, b.text.Flags[at], b.boundaryAfter(at)
	b.matches = filter(b.matches, func(entry, wordEnd int32) bool {
		switch {
		case lex.IsUser(entry):
			return true
		case flags&chars.URL != 0:
			return false
		case flags&chars.Number != 0 && wordEnd > end:
			return lexicon.EndsListedNumber(b.text.Runes[end])
		case flags&chars.Number != 0:
			return lex.IsNumber(lex.Morph(entry).Tag)
		}
		return !lex.IsNumber(lex.Morph(entry).Tag)
	})
	switch {
	case slices.ContainsFunc(b.matches, func(m lexicon.Match) bool { return m.End == end }):
	case flags&chars.URL != 0:
		b.add(lex.URLRows(), end)
	case flags&chars.Number != 0:
		b.add(lex.NumberRows(), end)
	default:
		b.add(b.rule(at).Rows, end)
	}
}

// applyFixed leaves the words that reach the wall and fit the pattern. Failing
// those it takes the unknown-word rows that fit, and failing those invents a word.
func (b *Builder) applyFixed(at int32, pattern []string) {
	lex, keep := b.Lexicon, b.options.Keep
	fits := func(entry, end int32) bool {
		return end == b.wall && lexicon.Matches(pattern, lex.Features(entry)) &&
			(keep == nil || keep(entry, lex.Morph(entry).Tag))
	}
	if b.matches = filter(b.matches, fits); len(b.matches) > 0 {
		return
	}
	rows := b.rule(at).Rows
	b.add(rows, b.wall)
	if b.matches = filter(b.matches, fits); len(b.matches) > 0 {
		return
	}

	morph, found := lex.Template(pattern)
	if !found {
		morph = lex.Morph(rows.First)
	}
	if b.text.Mode == chars.Verbatim {
		morph = lexicon.Morph{Tag: morph.Tag} // MeCab gives it no ids and no cost
	}
	b.invented = append(b.invented, inventedWord{at, [1]lexicon.Morph{morph}, lexicon.JoinFields(pattern)})
	b.add(lexicon.Span{First: rows.First, Count: 1}, b.wall)
}

// applyKeep drops the entries that the caller has no use for. It is filter, written out: in
// conversion most entries are dropped, and they would cost more than the rest.
func (b *Builder) applyKeep(at int32) {
	n := len(b.matches)
	for _, match := range b.matches {
		if b.options.KeepText != nil && b.options.KeepText(b.text.Runes[at:match.End]) {
			b.matches = append(b.matches, match)
			continue
		}
		first, run := len(b.matches), match
		for i, m := range b.morphs(at, match.Span) {
			entry := match.First + int32(i)
			if !b.options.Keep(entry, m.Tag) {
				continue
			}
			if last := &b.matches[len(b.matches)-1]; len(b.matches) > first && last.First+last.Count == entry {
				last.Count++
			} else {
				run.Span = lexicon.Span{First: entry, Count: 1}
				b.matches = append(b.matches, run)
			}
		}
	}
	b.matches = slices.Delete(b.matches, 0, n)
}

// filter leaves in matches the entries that pass a test.
func filter(matches []lexicon.Match, pass func(entry, end int32) bool) []lexicon.Match {
	n := len(matches)
	for _, match := range matches {
		run := lexicon.Span{First: match.First}
		for entry, end := match.First, match.First+match.Count; entry <= end; entry++ {
			if entry < end && pass(entry, match.End) {
				run.Count++
				continue
			}
			if run.Count > 0 {
				matches = append(matches, lexicon.Match{Span: run, End: match.End, Extra: match.Extra})
			}
			run = lexicon.Span{First: entry + 1}
		}
	}
	return slices.Delete(matches, 0, n)
}
