package ud

// This file makes tokens of words.

import (
	"strings"
	"unicode"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/chars"
)

// mayHold reports whether UD Japanese allows a form or a lemma: a name may have single
// spaces inside it, and a face may not.
func mayHold(s string) bool {
	if !hasSpace(s) {
		return true
	}
	for part := range strings.SplitSeq(s, " ") {
		if part == "" || strings.ContainsFunc(part, func(r rune) bool { return !isOfName(r) }) {
			return false
		}
	}
	return true
}

// hasSpace passes quickly over kana and kanji, which are in no way white.
func hasSpace(s string) bool {
	for chars.StartsWithKanaOrKanji(s) && s[:3] != "\u3000" {
		s = s[3:]
	}
	return strings.ContainsFunc(s, chars.IsSeparator)
}

func isOfName(r rune) bool {
	return r < unicode.MaxASCII && (unicode.IsLetter(r) || unicode.IsDigit(r)) || '、' <= r && r <= '\u9fff'
}

func appendTokens(tokens []Token, word *jparse.Word, index int) []Token {
	if mayHold(word.Surface) && word.Surface != "" {
		return append(tokens, newToken(word, word.Lemma(), index))
	}
	at := 0
	for surface := range strings.FieldsFuncSeq(word.Surface, chars.IsSeparator) {
		at += strings.Index(word.Surface[at:], surface)
		part := *word
		part.Surface, part.Start, part.End = surface, word.Start+at, word.Start+at+len(surface)
		tokens, at = append(tokens, newToken(&part, surface, index)), at+len(surface)
	}
	return tokens
}

func newToken(word *jparse.Word, lemma string, index int) Token {
	t := Token{Word: word, Index: index, Lemma: lemma}
	if !mayHold(lemma) {
		t.Lemma = word.Surface
	}
	t.tag(universalPOS(word))
	return t
}
