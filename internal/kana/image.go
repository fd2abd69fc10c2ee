package kana

// This file lays out a model's words for the cache, so that a large user dictionary is
// priced and compiled once.

import (
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/kana/weights"
)

// imageVersion must rise with any change to the layout, to traits, or to how users' words are priced.
const imageVersion = 1

// compiled is a model with what is worked out from its words.
type compiled struct {
	model   *weights.Model
	lexicon *lexicon.Lexicon
	traits  []weights.Traits
}

func compile(m *weights.Model) (compiled, error) {
	lex, err := m.Lexicon()
	return compiled{m, lex, m.Traits()}, err
}

const (
	wordsSection = iota
	spellingsSection
	traitsSection
	lexiconSection
	sectionCount
)

// storedWord is a Word without pointers. Its reading and text follow the last word's.
type storedWord struct {
	readingBytes, textBytes, left, right uint16
	cost, extra                          int16
	rare                                 bool
}

func (c compiled) image() []byte {
	stored := make([]storedWord, len(c.model.Words))
	var spellings []byte
	for i, w := range c.model.Words {
		stored[i] = storedWord{uint16(len(w.Reading)), uint16(len(w.Text)), w.Left, w.Right, w.Cost, w.Extra, w.Rare}
		spellings = append(append(spellings, w.Reading...), w.Text...)
	}
	return lexicon.JoinSections([][]byte{
		wordsSection: lexicon.Bytes(stored), spellingsSection: spellings,
		traitsSection: lexicon.Bytes(c.traits), lexiconSection: c.lexicon.Image(),
	})
}

// openImage returns a copy of a model that has the words of an image.
func openImage(m *weights.Model, image []byte) (compiled, error) {
	sections, err := lexicon.SplitSections(image, sectionCount)
	if err != nil {
		return compiled{}, err
	}
	stored := lexicon.View[storedWord](sections[wordsSection])
	spellings := string(sections[spellingsSection]) // a copy, since results point into it
	combined := *m
	combined.Words = make([]weights.Word, len(stored))
	for i, w := range stored {
		both := spellings[:int(w.readingBytes)+int(w.textBytes)]
		combined.Words[i] = weights.Word{
			Reading: both[:w.readingBytes], Text: both[w.readingBytes:],
			Left: w.left, Right: w.right, Cost: w.cost, Extra: w.extra, Rare: w.rare,
		}
		spellings = spellings[len(both):]
	}
	lex, err := lexicon.OpenImage(sections[lexiconSection], "")
	return compiled{&combined, lex, lexicon.View[weights.Traits](sections[traitsSection])}, err
}
