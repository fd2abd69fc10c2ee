package jparse

import (
	"strings"
	"unique"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/normal"
	"github.com/jparse/jparse/internal/ja/pos"
)

// Word is a morpheme. Its methods read its Features, so they work on a Word that you make or
// store too. Only Parts, and a Normal that its context or a user's file decides, are lost that way.
// Words can be compared with ==.
type Word struct {
	Surface    string
	Start, End int // in bytes of Sentence.Text
	// Features is the dictionary's entry as MeCab prints it, fields separated by
	// commas. For a word built by a rule it is the rule's symbol.
	Features string
	Unknown  bool // the dictionary does not list the word

	columns columns
	terms   unique.Handle[terms] // the zero value for most words
}

// terms is what a word's features do not hold. Handles keep a Word comparable.
type terms struct {
	normal string
	parts  unique.Handle[partList]
}

// partList has offsets that count from the start of the compound.
type partList struct {
	first Word
	rest  unique.Handle[partList]
}

func valueOf[T terms | partList](h unique.Handle[T]) (value T) {
	if h != (unique.Handle[T]{}) {
		value = h.Value()
	}
	return value
}

// columns says where a dictionary keeps three fields, or -1. The zero value
// means IPADIC's places.
type columns struct {
	lemma, reading, pronunciation int8
	pos                           int8 // how many fields are the part of speech; the conjugation follows
}

var ipadicColumns = columns{lexicon.LemmaField, lexicon.ReadingField, lexicon.PronunciationField, 4}

func columnsOf(lex *lexicon.Lexicon) columns {
	if lex == nil {
		return columns{}
	}
	lemma, reading, pronunciation := lex.Columns()
	c := columns{int8(lemma), int8(reading), int8(pronunciation), int8(lex.Scheme.ConjugationColumn())}
	if c == ipadicColumns {
		return columns{}
	}
	return c
}

func (c columns) orDefault() columns {
	if c == (columns{}) {
		return ipadicColumns
	}
	return c
}

// POS returns the part of speech, from the most general level, such as 名詞, 一般.
func (w Word) POS() []string {
	levels := int(w.columns.orDefault().pos)
	fields := make([]string, 0, levels)
	for rest, more := w.Features, true; more && levels > 0; levels-- {
		var field string
		if field, rest, more = lexicon.CutField(rest); field != "*" {
			fields = append(fields, field)
		}
	}
	return fields
}

// String returns the Surface.
func (w Word) String() string { return w.Surface }

// ConjugationType returns how the word inflects, such as 五段・カ行イ音便, or "" if it does not.
func (w Word) ConjugationType() string { return w.field(w.columns.orDefault().pos) }

// ConjugationForm returns the form that it is in, such as 連用形, or "" if it does not inflect.
func (w Word) ConjugationForm() string { return w.field(w.columns.orDefault().pos + 1) }

// Lemma returns the dictionary form, or the surface if the dictionary gives none.
func (w Word) Lemma() string {
	if lemma := w.field(w.columns.orDefault().lemma); lemma != "" {
		return lemma
	}
	return w.Surface
}

// Normal returns one spelling for all the ways to write the word, for counting and
// search: おいしい, 美味しい and おいしーい share one, as do サーバ and サーバー, and 三千 and 3,000.
// A user dictionary and [WithSynonyms] can overrule it. With a dictionary that does not have
// IPADIC's tags, it is the lemma in its usual widths.
func (w Word) Normal() string {
	if given := valueOf(w.terms).normal; given != "" {
		return given
	}
	if w.columns != (columns{}) {
		return chars.LemmaForm(w.Lemma())
	}
	return normal.Of(pos.Of(w.Features), w.Lemma(), w.field(lexicon.ReadingField))
}

// Parts returns the shorter words in a compound, such as ゴミ and 箱 in ゴミ箱, with their offsets
// in the same text. It is nil for any other word, and unless the Parser was made [WithIndexMode].
func (w Word) Parts() []Word {
	if w.terms == (unique.Handle[terms]{}) { // this much is inlined, and most words need no more
		return nil
	}
	return partsOf(w.terms, w.Start)
}

func partsOf(t unique.Handle[terms], start int) (parts []Word) {
	for list := valueOf(t.Value().parts); list.first.End > 0; list = valueOf(list.rest) {
		part := list.first
		part.Start, part.End = start+part.Start, start+part.End
		parts = append(parts, part)
	}
	return parts
}

// Reading returns the word's reading. Under the default dictionary it suits the context,
// and those of a number and its counter add up to what is said. If the dictionary gives
// none, a word written in kana reads as that, in katakana, and any other has the reading "".
func (w Word) Reading() string { return w.sound(w.columns.orDefault().reading) }

// Pronunciation is like Reading, but spells what is said: は as ワ, and とう as トー.
func (w Word) Pronunciation() string { return w.sound(w.columns.orDefault().pronunciation) }

func (w Word) sound(column int8) string {
	if sound := w.field(column); sound != "" {
		return sound
	}
	kana := chars.ToKatakana(chars.LookupForm(w.Surface))
	if strings.ContainsFunc(kana, func(r rune) bool { return r < 'ァ' || r > 'ヾ' }) {
		return ""
	}
	return kana
}

// field returns one of the features, or "" if it is absent or "*".
func (w Word) field(column int8) string {
	value, _ := lexicon.Field(w.Features, int(column))
	if value == "*" {
		return ""
	}
	return value
}
