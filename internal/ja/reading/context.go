package reading

// This file says what a classifier sees of a word's neighbours. Training and reading both
// take it from here.

import (
	"strings"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

// Sentence is some words of a text, in order and with none missing between them.
type Sentence struct {
	Lexicon *lexicon.Lexicon
	Tags    *pos.Table // of that lexicon
	Text    string
	Words   []analysis.Word
}

func (s *Sentence) has(i int) bool { return 0 <= i && i < len(s.Words) }

// tag is pos.None outside the sentence.
func (s *Sentence) tag(i int) *pos.Tag {
	if !s.has(i) {
		return pos.None
	}
	return s.Tags.At(s.Words[i].Tag)
}

func (s *Sentence) is(i int, some pos.Class) bool { return s.tag(i).Is(some) }

func (s *Sentence) isNumeral(i int) bool { return s.is(i, pos.Numeral) }

// mayCount reports whether a word would be a counter after a numeral.
func (s *Sentence) mayCount(i int) bool {
	tag := s.tag(i)
	isUnit := tag.Is(pos.Letter|pos.ProperNoun) && isLatin(firstRune(s.surface(i)))
	return (isUnit || tag.Is(pos.Noun) && !tag.Is(pos.Numeral|pos.ProperNoun)) && !s.Lexicon.IsUser(s.Words[i].Entry)
}

// listedReading is that of a word's entry.
func (s *Sentence) listedReading(i int) string { return s.Lexicon.Reading(s.Words[i].Entry) }

// surface is "" outside the sentence.
func (s *Sentence) surface(i int) string {
	if !s.has(i) {
		return ""
	}
	return s.Text[s.Words[i].Start:s.Words[i].End]
}

// listedSurface is the surface of a word's entry, which old kanji and kana may respell.
func (s *Sentence) listedSurface(i int) string {
	surface := chars.LookupForm(s.surface(i))
	if s.Lexicon.Find(surface).Count > 0 {
		return surface
	}
	return strings.ReplaceAll(lists.StandardKanji(surface), "つ", "っ")
}

// Key identifies a feature.
type Key uint64

func (k Key) and(other Key) Key { return (k<<29|k>>35)*0x9e3779b97f4a7c15 + other }

func hash(s string) Key {
	k := Key(len(s))
	for i := range len(s) {
		k = k*131 + Key(s[i])
	}
	return k
}

const maxFeatures = 17

// The kinds of feature.
const (
	byPlace Key = iota + 1
	byEntry
	byOuterWord
	byJoinedWord
	byJoinedLetter
	byJoinedTag
	byTwoJoined
	byWord
	byLetter
	byTag
	byTwoWords
	bySecondTag
	bySecondLetter
	byNearWord // a word beyond a particle, on either side
	byParticle
)

// Features appends those of a word whose own reading is the nth of its classifier. A word in a
// compound sees little beyond it, so that a compound is read alike in any sentence, or in none.
func (s *Sentence) Features(keys []Key, i, own int) []Key {
	left, right := s.joints(i)
	place := left.and(right)
	keys = append(keys, byPlace.and(place), byEntry.and(place).and(s.tagKey(i)).and(Key(own)))
	if place != apart {
		return s.inCompound(s.inCompound(keys, i, -1, left), i, 1, right)
	}
	keys = s.alone(s.alone(keys, i, -1), i, 1)
	if s.is(i, pos.Verb) {
		keys = append(keys, byParticle.and(hash(s.lastCaseParticle(i))))
	}
	return keys
}

// inCompound appends the features of one side, which is -1 or 1.
func (s *Sentence) inCompound(keys []Key, i, side int, joint Key) []Key {
	next, on := s.surface(i+side), Key(side)
	switch word := hash(next); {
	case next == "":
	case joint == apart:
		keys = append(keys, byOuterWord.and(on).and(word))
	default:
		keys = append(keys, byJoinedWord.and(on).and(word), byJoinedLetter.and(on).and(Key(nearest(next, side))),
			byJoinedTag.and(on).and(s.tagKey(i+side)), byTwoJoined.and(on).and(word).and(hash(s.surface(i+2*side))))
	}
	return keys
}

// alone is inCompound for a word that is in none. It looks past a particle or a comma.
func (s *Sentence) alone(keys []Key, i, side int) []Key {
	next, on := s.surface(i+side), Key(side)
	if next == "" {
		return keys
	}
	word, letter := hash(next), nearest(next, side)
	keys = append(keys, byWord.and(on).and(word), byLetter.and(on).and(Key(letter)),
		byTag.and(on).and(s.tagKey(i+side)))
	if second := s.surface(i + 2*side); second != "" && (chars.IsHiragana(letter) || letter == '、') {
		beyond := hash(second)
		keys = append(keys, byTwoWords.and(on).and(word).and(beyond), byNearWord.and(beyond),
			bySecondTag.and(on).and(word).and(s.tagKey(i+2*side)),
			bySecondLetter.and(on).and(Key(nearest(second, side))))
	}
	return keys
}

// nearest returns the letter of a neighbour on one side that is nearest to the word.
func nearest(neighbour string, side int) rune {
	if side < 0 {
		return lastRune(neighbour)
	}
	return firstRune(neighbour)
}

// Places is a set of the two in which a word may stand.
type Places uint8

// The places.
const (
	Alone Places = 1 << iota
	InCompound
)

// Place returns where a word stands.
func (s *Sentence) Place(i int) Places {
	if left, right := s.joints(i); left == apart && right == apart {
		return Alone
	}
	return InCompound
}

func (s *Sentence) tagKey(i int) Key { return Key(s.Words[i].Tag) }

// How a neighbour makes a compound with a word: not at all, or by the script that touches it.
const (
	apart Key = iota
	byKanji
	byKatakana
	byOtherScript
)

func (s *Sentence) joints(i int) (left, right Key) {
	const compounding = pos.Noun | pos.Prefix
	tag := s.tag(i)
	// There is no compound in 毎日雨 or 昔行った, nor in 辛いカレー.
	if s.is(i-1, compounding) && (!s.is(i-1, pos.Adverbial) && !tag.InForm(pos.BeforeTa) || tag.Is(pos.NounSuffix)) {
		left = joint(lastRune(s.surface(i - 1)))
	}
	if s.is(i+1, compounding) && !tag.InForm(pos.Dictionary|pos.VariantDictionary) {
		right = joint(firstRune(s.surface(i + 1)))
	}
	return left, right
}

func joint(letter rune) Key {
	switch {
	case chars.IsKanji(letter):
		return byKanji
	case chars.IsKatakana(letter):
		return byKatakana
	}
	return byOtherScript
}

// lastCaseParticle tells 京都には行った from 調査をすぐ行った.
func (s *Sentence) lastCaseParticle(i int) string {
	for at := i - 1; at >= i-wordsBefore; at-- {
		if s.is(at, pos.CaseParticle|pos.Conjunctive) {
			return s.surface(at)
		}
	}
	return ""
}
