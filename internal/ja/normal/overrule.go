package normal

// This file lets a user overrule the dictionary's normal forms, with those of a user
// dictionary and with groups of synonyms.

import (
	"cmp"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/pos"
)

// Overrules is those of one parser. It is safe for concurrent use, once every group is added.
type Overrules struct {
	lexicon  *lexicon.Lexicon
	synonyms map[string]string // by synonymKey
}

// NewOverrules starts with the normal forms of a lexicon's user dictionaries.
func NewOverrules(lex *lexicon.Lexicon) *Overrules { return &Overrules{lex, map[string]string{}} }

// Spellings is what a word is known by.
type Spellings struct{ Lemma, Normal string }

// SpellingsOf returns those that the dictionaries give to a word of a text.
func SpellingsOf(lex *lexicon.Lexicon, text string, w *analysis.Word) Spellings {
	features := w.Features(lex)
	lemma := lexicon.At(features, lex.Scheme.Lemma)
	if lemma == "" || lemma == "*" {
		lemma = text[w.Start:w.End]
	}
	s := Spellings{lemma, w.Normal}
	switch {
	case s.Normal != "":
	case lex.TagSet() == lexicon.IPA:
		s.Normal = Of(pos.Of(features), lemma, lexicon.Reading(features))
	default:
		s.Normal = chars.LemmaForm(lemma)
	}
	if lex.HasUserNormals() {
		own := ""
		if lex.IsUser(w.Entry) && w.Given == "" {
			own = lex.UserNote(w.Entry).Normal
		}
		// The last lets the other spellings of a listed word follow the one that the user gave.
		s.Normal = cmp.Or(own, userNormal(lex, lemma), userNormal(lex, s.Normal), s.Normal)
	}
	return s
}

// userNormal returns the one that some row gives to a lemma, or "".
func userNormal(lex *lexicon.Lexicon, lemma string) string {
	span := lex.FindUser(chars.LookupForm(lemma))
	for entry := span.First; entry < span.First+span.Count; entry++ {
		// A verb's stem is spelled like many a noun.
		if normal := lex.UserNote(entry).Normal; normal != "" {
			if tag := pos.Of(lex.Features(entry)); !tag.Inflects() || tag.InForm(pos.Dictionary) {
				return normal
			}
		}
	}
	return ""
}

// AddGroup gives some words the normal form of another. A word keeps that of its first group.
func (o *Overrules) AddGroup(first Spellings, members []Spellings) {
	normal := cmp.Or(o.synonym(first), first.Normal)
	for _, member := range members {
		for _, key := range slices.Compact([]string{synonymKey(member.Lemma), synonymKey(member.Normal)}) {
			o.synonyms[key] = cmp.Or(o.synonyms[key], normal)
		}
	}
}

func (o *Overrules) synonym(s Spellings) string {
	return cmp.Or(o.synonyms[synonymKey(s.Lemma)], o.synonyms[synonymKey(s.Normal)])
}

func synonymKey(spelling string) string { return strings.ToLower(chars.LemmaForm(spelling)) }

// Normal returns the normal form of a word of a text, or "" for a function word, which keeps its own.
func (o *Overrules) Normal(text string, w *analysis.Word) string {
	tag := pos.Of(w.Features(o.lexicon))
	if tag.Is(pos.Particle|pos.Auxiliary) && !o.lexicon.IsUser(w.Entry) || w.End-w.Start > longestWord {
		return w.Normal
	}
	s := SpellingsOf(o.lexicon, text, w)
	return cmp.Or(o.synonym(s), s.Normal)
}
