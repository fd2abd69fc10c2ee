package normal

// This file finds the shorter words in a compound: those that a user's dictionary gives, or else
// those that the dictionary ja gives. Other katakana is cut as search mode cuts it.

import (
	"cmp"
	"math"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/ja/unlisted"
)

// Parts returns those of a word of a text, in order, or nil. Their features are Given.
func Parts(lex *lexicon.Lexicon, text string, w *analysis.Word) []analysis.Word {
	if w.Given != "" || w.End-w.Start > longestWord {
		return nil
	}
	if lex.IsUser(w.Entry) {
		return cut(lex, text, w, lex.UserNote(w.Entry).Parts)
	}
	tag := pos.Of(lex.Features(w.Shown))
	if !tag.Is(pos.Noun) || tag.Is(pos.Numeral) || lex.TagSet() != lexicon.IPA {
		return nil
	}
	ja, form := modern(), chars.LookupForm(text[w.Start:w.End])
	if !w.Unknown {
		form = chars.LookupForm(w.LemmaIn(lex))
	}
	runes := []rune(form)
	var ends []int
	if entry, listed := entryLike(ja, tag, form, lex.Reading(w.Shown)); listed {
		ends = ja.Cuts(entry)
	}
	if len(ends) == 0 && chars.All(form, chars.IsKatakana) {
		ends = unlisted.CutKatakana(ja, runes)
	}
	if len(ends) == 0 {
		return nil
	}
	parts, start := make([]lexicon.Part, 0, len(ends)+1), 0
	for _, end := range append(ends, len(runes)) {
		parts, start = append(parts, lexicon.Part{Surface: string(runes[start:end])}), end
	}
	return cut(ja, text, w, parts)
}

// Segments is Parts for search mode, which cuts a user's word only where its row says to.
func Segments(lex *lexicon.Lexicon, text string, w *analysis.Word) []analysis.Word {
	if w.Given != "" || !lex.IsUser(w.Entry) {
		return nil
	}
	if note := lex.UserNote(w.Entry); !note.StaysWhole {
		return cut(lex, text, w, note.Parts)
	}
	return nil
}

// cut lays parts over a word, letter for letter. It returns nil if the word is of another
// length, as when it is drawn out. White space is no part.
func cut(lex *lexicon.Lexicon, text string, w *analysis.Word, parts []lexicon.Part) (words []analysis.Word) {
	if len(parts) == 0 {
		return nil
	}
	var written chars.Text
	written.Set(chars.Normalized, text[w.Start:w.End])
	start := 0
	for i, part := range parts {
		for start < len(written.Runes) && chars.IsSeparator(written.Runes[start]) {
			start++
		}
		end := start + len([]rune(chars.LookupForm(part.Surface)))
		if end == start || end > len(written.Runes) || (end == len(written.Runes)) != (i == len(parts)-1) {
			return nil
		}
		word := partWord(lex, w, part)
		word.Start, word.End = w.Start+written.Offsets[start], w.Start+written.Offsets[end]
		words, start = append(words, word), end
	}
	return words
}

// partWord gives a part the features of its likeliest entry, or else those of a noun.
func partWord(lex *lexicon.Lexicon, whole *analysis.Word, part lexicon.Part) analysis.Word {
	const misread, bound, named = 1 << 18, 1 << 17, 1 << 16 // what speaks against an entry, beyond its cost
	w := analysis.Word{Index: -1, Entry: whole.Entry, Shown: whole.Shown, Tag: whole.Tag}
	reading := lex.Scheme.SpellReading(part.Reading)
	span, least := lex.Find(chars.LookupForm(part.Surface)), math.MaxInt
	for entry := span.First; entry < span.First+span.Count; entry++ {
		features := lex.Features(entry)
		tag, cost := pos.Of(features), int(lex.Morph(entry).Cost)
		switch {
		case !tag.Is(pos.Noun | pos.Prefix | pos.NounSuffix):
			continue
		case tag.Is(pos.Prefix | pos.NounSuffix | pos.BoundNoun | pos.Numeral):
			cost += bound
		case tag.Is(pos.Person):
			cost += named
		}
		if reading != "" && lexicon.At(features, lex.Scheme.Reading) != reading {
			cost += misread
		}
		if cost < least {
			least, w.Given = cost, features
		}
	}
	if w.Unknown = w.Given == "" && reading == ""; least >= misread/2+bound {
		noun := lexicon.FirstFields(lex.Scheme.Noun+",*,*,*,*,*", lex.Scheme.ConjugationColumn()+2)
		w.Given = lexicon.JoinFields(lex.Scheme.Features(noun, chars.LemmaForm(part.Surface), cmp.Or(reading, "*")))
	}
	return w
}
