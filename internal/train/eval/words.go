package eval

// This file scores words. The treebanks cut them by another standard, so no figure
// depends on how long a word is meant to be.

import (
	"cmp"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/train/treebank"
)

// Trials counts the failures of one kind.
type Trials struct{ Tried, Failed int }

// Percent is the share that failed.
func (t Trials) Percent() float64 { return float64(100*t.Failed) / float64(max(t.Tried, 1)) }

func (t *Trials) add(failed bool) {
	if t.Tried++; failed {
		t.Failed++
	}
}

// Words is the faults in words. Readings are compared over the shortest stretches that
// both sides cut alike, leaving out those with Latin letters.
type Words struct {
	Misread  Trials // gold words with a kanji, in stretches without digits
	Numbers  Trials // stretches of digits, with the counter after them
	Shredded Trials // gold nouns that are names or katakana, which fail if they are cut
}

var (
	kanji    = regexp.MustCompile(`[一-鿿々]`)
	digit    = regexp.MustCompile(`[0-9０-９]`)
	latin    = regexp.MustCompile(`[A-Za-zＡ-Ｚａ-ｚ]`)
	unspoken = regexp.MustCompile(`[^ぁ-ゖー一-鿿々0-9０-９]`)
	unread   = regexp.MustCompile(`[^ぁ-ゖー]`)
)

type placedWord struct {
	treebank.Word
	span
}

func placed(s treebank.Sentence) (words []placedWord) {
	var at span
	for _, c := range s.Chunks {
		for _, w := range c.Words {
			if at = (span{at.end, at.end + utf8.RuneCountInString(treebank.Squeeze(w.Surface))}); at.start < at.end {
				words = append(words, placedWord{w, at})
			}
		}
	}
	return words
}

// add takes two analyses of one text.
func (w *Words) add(goldSentence, foundSentence treebank.Sentence) {
	gold, found := placed(goldSentence), placed(foundSentence)
	firstGold, firstFound, f := 0, 0, 0
	for g, word := range gold {
		for found[f].end <= word.start {
			f++
		}
		isKatakana := word.Tag().Is(pos.Noun) && chars.All(word.Surface, chars.IsKatakana)
		if isKatakana || word.IPADICTag().Is(pos.ProperNoun) {
			w.Shredded.add(found[f].end < word.end)
		}
		for found[f].end < word.end {
			f++
		}
		beforeCounter := g+1 < len(gold) && gold[g+1].IPADICTag().Is(pos.Counter) && digit.MatchString(word.Surface)
		if found[f].end == word.end && !beforeCounter {
			w.addStretch(gold[firstGold:g+1], found[firstFound:f+1])
			firstGold, firstFound = g+1, f+1
		}
	}
}

func (w *Words) addStretch(gold, found []placedWord) {
	var text strings.Builder
	for _, word := range gold {
		text.WriteString(word.Surface)
	}
	right := readingOf(gold)
	switch failed := right != readingOf(found); {
	case latin.MatchString(text.String()) || unread.MatchString(right):
	case digit.MatchString(text.String()):
		w.Numbers.add(failed)
	default:
		for _, word := range gold {
			if kanji.MatchString(word.Surface) {
				w.Misread.add(failed)
			}
		}
	}
}

func readingOf(words []placedWord) string {
	var sound strings.Builder
	for _, w := range words {
		sound.WriteString(cmp.Or(w.Reading, w.Surface))
	}
	return unspoken.ReplaceAllString(chars.ToHiragana(sound.String()), "")
}
