package reading

import (
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Tagged is a lexicon with what reading needs to know of each of its tags.
type Tagged struct {
	*lexicon.Lexicon
	traits []traits
}

type traits uint16

const (
	isNumber    traits = 1 << iota
	isCountable        // it would be a counter after a numeral
	isSuffix
	isCompounding
	isAdverbial
	isVerb
	inflects
	isDictionaryForm
	isTaForm
	isCaseOrJoining // of a particle
)

// NewTagged reads the tags of a lexicon, which are IPADIC's.
func NewTagged(lex *lexicon.Lexicon) *Tagged {
	t := &Tagged{lex, make([]traits, len(lex.TagNames))}
	for i, tag := range lex.TagNames {
		set := func(trait traits, holds bool) {
			if holds {
				t.traits[i] |= trait
			}
		}
		starts := func(start string) bool { return strings.HasPrefix(tag, start) }
		set(isNumber, lex.IsNumber(uint16(i)))
		set(isCountable, starts("名詞,") && !starts("名詞,数,") && !starts("名詞,固有名詞"))
		set(isSuffix, starts("名詞,接尾"))
		set(isCompounding, starts("名詞") || starts("接頭詞"))
		set(isAdverbial, strings.Contains(tag, "副詞可能"))
		set(isVerb, starts("動詞"))
		set(inflects, !strings.HasSuffix(tag, ",*"))
		set(isDictionaryForm, strings.HasSuffix(tag, "基本形"))
		set(isTaForm, strings.HasSuffix(tag, "タ接続"))
		set(isCaseOrJoining, starts("助詞,格助詞") || starts("助詞,接続助詞"))
	}
	return t
}

// is reports whether a word has one of some traits. Outside the sentence it has none.
func (s *Sentence) is(i int, some traits) bool {
	return s.has(i) && s.Lexicon.traits[s.Lexicon.Morph(s.Words[i].Entry).Tag]&some != 0
}

func (s *Sentence) isNumeral(i int) bool { return s.is(i, isNumber) }

func (s *Sentence) mayCount(i int) bool {
	return s.is(i, isCountable) && !s.Lexicon.IsUser(s.Words[i].Entry)
}
