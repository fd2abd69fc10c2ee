package kana

// This file adds a user's words to a model. Package user has given each its
// part of speech, and has conjugated it.

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/kana/weights"
)

// userMargin is by how much a user's word beats what else its reading could be,
// before context is counted.
const userMargin = 7 * score.Scale

// wordClass is what a model's words of one class are like.
type wordClass struct {
	id       uint16
	size     int
	cheapest weights.Word
}

// withUserWords returns a copy of a model that has the users' words of a lexicon
// too. A word with no reading in kana cannot be typed, and is left out.
func withUserWords(m *weights.Model, lex *lexicon.Lexicon) *weights.Model {
	classes := largestClasses(m)
	_, column, _ := lex.Columns()
	var words []weights.Word
	for entry, e := range lex.UserWords() {
		fields := lexicon.Fields(e.Features)
		if column >= len(fields) {
			continue
		}
		reading := chars.ToHiragana(fields[column])
		if reading == "" || len(reading) > longestSpelled || !weights.All(reading, weights.IsKana) {
			continue
		}
		class := cmp.Or(classes[lex.Tags()[lex.Morph(entry).Tag]], classes[weights.VerbatimTags[weights.Kanji]])
		w := weights.Word{
			Reading: reading, Text: e.Surface, Left: class.id, Right: class.id, Extra: class.cheapest.Extra,
		}
		w.Cost = int16(max(userCost(m, w, class), math.MinInt16))
		words = append(words, w)
	}
	combined := *m
	combined.Words = merged(words, m.Words)
	return &combined
}

// merged puts users' words among the model's, and before
// those of the same reading.
func merged(own, listed []weights.Word) []weights.Word {
	slices.SortFunc(own, func(a, b weights.Word) int {
		return cmp.Or(strings.Compare(a.Reading, b.Reading), strings.Compare(a.Text, b.Text), int(a.Left)-int(b.Left))
	})
	all := make([]weights.Word, 0, len(own)+len(listed))
	for _, w := range own {
		for len(listed) > 0 && listed[0].Reading < w.Reading {
			all, listed = append(all, listed[0]), listed[1:]
		}
		all = append(all, w)
	}
	return append(all, listed...)
}

// largestClasses returns the class that most words of each tag have.
func largestClasses(m *weights.Model) map[string]wordClass {
	classes := make([]wordClass, len(m.Tags))
	for _, w := range m.Words {
		if c := &classes[w.Left]; w.Left == w.Right {
			if c.size == 0 || w.Cost < c.cheapest.Cost {
				c.cheapest = w
			}
			c.id, c.size = w.Left, c.size+1
		}
	}
	largest := map[string]wordClass{}
	for _, c := range classes {
		if tag := m.Tags[c.id]; c.size > largest[tag].size {
			largest[tag] = c
		}
	}
	return largest
}

// userCost makes a word as likely as the commonest of its class. A word that can
// stand alone is also made to win when it does.
func userCost(m *weights.Model, w weights.Word, class wordClass) int {
	cost := int(class.cheapest.Cost)
	if tag := m.Tags[class.id]; !strings.HasSuffix(tag, ",*") && !strings.HasSuffix(tag, ",基本形") {
		return cost - userMargin/2
	}
	_, rival := spell(m, w.Reading, "")
	return min(cost, rival-int(m.Connection(0, w.Left))-int(m.Connection(w.Right, 0))-userMargin)
}
