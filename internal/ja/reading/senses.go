package reading

// This file chooses among the words that one spelling in kana may be, such as 蕎麦 and 側 for そば.
// Its classifiers look at meaning, so they see the content words nearby in any form and order.

import (
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/pos"
)

// chooseSense sets the normal form of a word, where its neighbours show another than its entry's.
func (r *Reader) chooseSense(s *Sentence, i int) {
	c, _ := r.senses.choiceOf(s.Words[i].Entry)
	if s.IsInNounCompound(i) {
		return // where kana is more often a scrap of some name
	}
	var buffer [maxFeatures]Key
	normal := r.senses.label(c.Group, r.senses.best(c, s.SenseFeatures(buffer[:0], i)))
	if normal != r.senses.label(c.Group, c.Own) {
		s.Words[i].Normal = normal
	}
}

// IsInNounCompound reports whether a word is a noun that touches another in hiragana.
func (s *Sentence) IsInNounCompound(i int) bool {
	left, right := s.joints(i)
	return s.is(i, pos.Noun) && (left == byOtherScript || right == byOtherScript)
}

// BiasKey is the feature that every word has.
const BiasKey = byPlace

// SenseFeatures appends those of a word. None tells how the word itself is spelled.
func (s *Sentence) SenseFeatures(keys []Key, i int) []Key {
	keys = append(keys, BiasKey)
	for _, side := range [...]int{-1, 1} {
		next := s.stemKey(i + side).and(Key(side))
		if s.is(i, pos.Noun) || side < 0 || s.is(i+side, pos.Noun) {
			keys = append(keys, byWord.and(next))
		}
		if s.is(i+side, pos.Particle) && s.isContent(i+2*side) {
			keys = append(keys, byTwoWords.and(next).and(s.stemKey(i+2*side)))
		}
	}
	for at := i - wordsBefore; at <= i+wordsAfter; at++ {
		if at != i && s.isContent(at) {
			keys = append(keys, byNearWord.and(s.stemKey(at)))
		}
	}
	return keys
}

func (s *Sentence) isContent(i int) bool {
	tag := s.tag(i)
	return tag.Is(pos.Noun|pos.MainVerb|pos.MainAdjective) && !tag.Is(pos.BoundNoun|pos.Pronoun|pos.Numeral) &&
		!tag.Conjugates(pos.Suru)
}

// stemKey is the same for all the forms of a word that starts with a kanji.
func (s *Sentence) stemKey(i int) Key {
	surface := s.surface(i)
	if s.tag(i).Inflects() && chars.IsKanji(firstRune(surface)) {
		surface, _ = CutOkurigana(surface)
	}
	return hash(surface)
}
