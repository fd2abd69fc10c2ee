package phrase

// This file puts a term in its dictionary form.

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

// plainVerbs has the plain verb for each that is only its polite form.
var plainVerbs = map[string]string{"いたす": "する", "致す": "する", "ござる": "ある", "御座る": "ある"}

// quotation returns how many of a term's first words are left out, and what stands for its
// last. afterNo says that a phrase in の depends on it.
func (c *chunk) quotation(afterNo bool) (skipped int, ending string) {
	last, next := &c.words[c.term-1], &noWord
	if c.term < len(c.words) {
		next = &c.words[c.term]
	}
	switch {
	case c.isBareNegative():
		return 0, "ある"
	case last.Is(pos.VerbalNoun) && isOneOf(next, lists.PoliteVerbs...):
		ending = last.Surface + "する"
	case !last.Is(Inflecting), isVerbalNoun(last, next, afterNo):
		return 0, last.Surface
	default:
		ending = last.Lemma
		ending = cmp.Or(plainVerbs[ending], ending)
	}
	if c.hasNeedlessHonorific() {
		skipped = 1
	}
	return skipped, ending
}

// Respell returns the term of a bunsetsu that was just read, given the normal form of each word.
func (r *Reader) Respell(i int, normal func(word int32) string) string {
	c := &r.chunks[r.chunks[i].lender]
	var term strings.Builder
	for at := c.skipped; at < c.term; at++ {
		w, spelt := &c.words[at], normal(c.firstWord+int32(at))
		rest, isAsWritten := strings.CutPrefix(c.ending, w.Surface)
		switch {
		case at < c.term-1:
			term.WriteString(inflectedAs(w, spelt))
		case c.ending == w.Lemma:
			term.WriteString(spelt)
		case isAsWritten:
			term.WriteString(inflectedAs(w, spelt) + rest)
		default:
			term.WriteString(c.ending)
		}
	}
	return term.String()
}

// inflectedAs gives another spelling of a word's lemma the word's own ending: わかり and 分かる make 分かり.
func inflectedAs(w *Word, lemma string) string {
	if !w.Is(Inflecting) {
		return lemma
	}
	_, size := utf8.DecodeLastRuneInString(w.Lemma)
	stem, plain := w.Lemma[:len(w.Lemma)-size], w.Lemma[len(w.Lemma)-size:]
	ending, isRegular := strings.CutPrefix(w.Surface, stem)
	if other, fits := strings.CutSuffix(lemma, plain); fits && isRegular {
		return other + ending
	}
	return w.Surface
}

// hasNeedlessHonorific reports whether a verb is one without its prefix: お使いください is
// 使う and ご紹介します is 紹介する, but お伺いする needs its お.
func (c *chunk) hasNeedlessHonorific() bool {
	if c.term == 1 || !c.words[0].Is(pos.Prefix) || !isOneOf(&c.words[0], lists.Honorifics...) {
		return false
	}
	stem := &c.words[1]
	if stem.Is(pos.Noun) {
		return !strings.ContainsFunc(stem.Surface, chars.IsHiragana)
	}
	return c.term == 2 && stem.Is(pos.Verb)
}

// isBareNegative reports whether the term is the ない of お金がない, which is ある negated,
// as its polite form ありません shows.
func (c *chunk) isBareNegative() bool {
	return c.term == 1 && isNegative(&c.words[0]) && isOneOf(&c.words[0], "ない", "無い")
}

// isVerbalNoun reports whether a verb's stem is used as a noun, as in 電池の持ちが.
func isVerbalNoun(w, next *Word, afterNo bool) bool {
	return w.Is(pos.Verb) && w.InForm(pos.Continuative) && next.Is(pos.Particle) &&
		(isOneOf(next, "が", "を", "の") || afterNo && isOneOf(next, "は", "も", "に"))
}
