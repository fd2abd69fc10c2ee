package dictionary

// This file holds the words while they are being chosen and priced.

import (
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/pos"
)

// lexeme is a word in all its forms, which share a correction to their costs.
type lexeme struct {
	lemma, reading string // of the dictionary form; the lemma is in its look-up form
	kind           string // the tag without the form
	class          class
	origin         origin
	forms          []lexicon.Entry // with their costs before correction
	source         *lexeme         // that it is another spelling of, or nil

	count float64 // in the raw text, with the others of its spelling
	wins  []int   // of each form, in tenths
	own   weight  // what the treebanks say of it alone
	terms []term
	// discount keeps it whole. Like a correction, it is in natural logarithms.
	discount float64
}

// origin is where a lexeme was first found.
type origin uint8

const (
	inIPADIC origin = iota
	inUniDic
	inMozc
	inSudachi
	inText
	inTreebank
	asHiragana
	asVariant // in the old kana, or as it is said
	byRule    // its cost is fixed
	unknownRow
)

// class is a coarse part of speech, on which all the sources agree.
type class uint8

const (
	closed class = iota // function words, whose costs stay IPADIC's
	common
	person
	place
	proper
	verb
	adjective
	adverb
	affix
)

func (c class) isName() bool { return c == person || c == place || c == proper }

// spelling is what a count or a source's cost is for.
type spelling struct {
	surface string
	class   class
}

func (l *lexeme) spelling() spelling { return spelling{l.lemma, l.class} }

// classOf takes one of IPADIC's tags or Mozc's, or the start of one.
func classOf(name string) class {
	switch tag := pos.Of(name); {
	case tag.Is(pos.NominalizerSuffix | pos.AuxiliaryStem), tag.Conjugates(pos.Irregular):
	case tag.Is(pos.Person):
		return person
	case tag.Is(pos.Place):
		return place
	case tag.Is(pos.ProperNoun):
		return proper
	case tag.Is(pos.CommonNoun | pos.VerbalNoun | pos.AdjectivalNoun | pos.AdverbialNoun):
		return common
	case tag.Is(pos.NounSuffix | pos.Prefix):
		return affix
	case tag.Is(pos.MainVerb) && tag.Conjugates(pos.Godan|pos.Ichidan):
		return verb
	case tag.Is(pos.MainAdjective) && tag.Conjugates(pos.IAdjective):
		return adjective
	case tag.Is(pos.Adverb | pos.Interjection | pos.PlainPronoun):
		return adverb
	}
	return closed
}

type script uint8

const (
	oneKanji script = iota
	kanji
	katakana
	hiragana
	latin
	mixed
)

func scriptOf(s string) script {
	switch {
	case chars.All(s, chars.IsKanji) && length(s) == 1:
		return oneKanji
	case chars.All(s, chars.IsKanji):
		return kanji
	case chars.All(s, chars.IsKatakana):
		return katakana
	case chars.All(s, func(r rune) bool { return chars.IsHiragana(r) || r == 'ー' }):
		return hiragana
	case chars.All(s, chars.IsAlphanumeric):
		return latin
	}
	return mixed
}

func length(s string) int { return utf8.RuneCountInString(s) }

func hasKanji(s string) bool { return strings.ContainsFunc(s, chars.IsKanji) }

func withoutLast(s string) string {
	_, size := utf8.DecodeLastRuneInString(s)
	return s[:len(s)-size]
}

// kindOf returns the start of features, up to the type of conjugation.
func kindOf(features string) string {
	tag := lexicon.TagOf(features)
	return tag[:strings.LastIndexByte(tag, ',')]
}

func conjugates(kind string) bool { return !strings.HasSuffix(kind, ",*") }

func (b *builder) add(l *lexeme) {
	b.lexemes, b.classes[l.spelling()] = append(b.lexemes, l), true
}

// has reports whether a surface is the lemma of a word of one of some classes.
func (b *builder) has(surface string, among ...class) bool {
	for _, c := range among {
		if b.classes[spelling{surface, c}] {
			return true
		}
	}
	return false
}

func (b *builder) hasAny(surface string) bool {
	return b.has(surface, closed, common, person, place, proper, verb, adjective, adverb, affix)
}
