// Package normal finds the terms that words are counted and searched by: the one spelling that
// stands for all those of a word, and the shorter words in a compound. The dictionary ja holds
// both, and answers for the words of any dictionary that has IPADIC's tags.
package normal

import (
	"cmp"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/numeral"
	"github.com/jparse/jparse/internal/ja/pos"
)

// longestWord is the most bytes in a word that is looked into.
const longestWord = 1 << 10

// modern returns the dictionary ja.
func modern() *lexicon.Lexicon {
	lex, err := system.Load(system.JA(), system.Options{})
	if err != nil {
		panic(err) // it is embedded
	}
	return lex
}

// Of returns the normal form of a word, as far as its context does not matter.
func Of(tag *pos.Tag, lemma, reading string) string {
	if len(lemma) > longestWord {
		return lemma
	}
	if tag.Is(pos.Numeral) {
		return cmp.Or(numeral.InDigits(lemma), strings.ReplaceAll(chars.LemmaForm(lemma), ",", ""))
	}
	lex, form := modern(), chars.LookupForm(lemma)
	if entry, listed := entryLike(lex, tag, form, reading); listed {
		return ofEntry(lex, entry)
	}
	if !chars.All(form, chars.IsKatakana) {
		return lists.StandardKanji(chars.LemmaForm(lemma))
	}
	const shortest = 3 // letters, under which one more makes another word
	plain := PlainKatakana(form)
	if utf8.RuneCountInString(plain) < shortest {
		return form
	}
	for _, other := range [...]string{plain, plain + "ー"} {
		if entry, listed := entryLike(lex, tag, other, reading); listed {
			return ofEntry(lex, entry)
		}
	}
	return plain
}

func ofEntry(lex *lexicon.Lexicon, entry int32) string {
	return cmp.Or(lex.Normal(entry), lex.Lemma(entry))
}

// entryLike returns the entry for a lemma that is most like a word.
func entryLike(lex *lexicon.Lexicon, tag *pos.Tag, lemma, reading string) (best int32, listed bool) {
	span, bestLikeness := lex.Find(lemma), 0
	for entry := span.First; entry < span.First+span.Count; entry++ {
		if n := likeness(pos.Of(lex.Features(entry)), tag, lex.Reading(entry), reading); n > bestLikeness {
			best, bestLikeness = entry, n
		}
	}
	return best, bestLikeness > 0
}

// likeness is 0 for an entry of another major part of speech or conjugation, or that is not its own lemma.
func likeness(entry, word *pos.Tag, entryReading, wordReading string) (n int) {
	if entry.Levels[0] != word.Levels[0] || entry.TypeName != word.TypeName ||
		entry.Inflects() && !entry.InForm(pos.Dictionary) {
		return 0
	}
	if n = 1; entry.Is(pos.ProperNoun) == word.Is(pos.ProperNoun) {
		n += 4
	}
	if entry.Inflects() {
		_, size := utf8.DecodeLastRuneInString(entryReading)
		entryReading = entryReading[:len(entryReading)-size]
	}
	if strings.HasPrefix(wordReading, entryReading) {
		n += 2
	}
	if entry.Levels[1] == word.Levels[1] {
		n++
	}
	return n
}

var plainSounds = strings.NewReplacer("ヴァ", "バ", "ヴィ", "ビ", "ヴェ", "ベ", "ヴォ", "ボ", "ヴ", "ブ")

// PlainKatakana is the same for the usual variants of a loanword: with ヴ or without, and
// with or without the long mark that may end a long one.
func PlainKatakana(word string) string {
	const shortestLong = 4
	word = plainSounds.Replace(word)
	if short := strings.TrimRight(word, "ー"); utf8.RuneCountInString(short) >= shortestLong {
		return short
	}
	return word
}
