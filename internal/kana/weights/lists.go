package weights

// This file has two lists that no parse reads.

import (
	"iter"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Offers are texts that are only ever candidates: signs, emoji and words with Latin letters.
type Offers struct{ words *Words }

// NewOffers keeps the order of the texts of one reading.
func NewOffers(spellings []Spelling) Offers {
	words, _ := NewWords(spellings)
	return Offers{words}
}

// Exist reports whether the weights are of a version that has them. There may still be none.
func (o Offers) Exist() bool { return o.words != nil }

// IsInLetters tells a word with Latin letters from a sign.
func IsInLetters(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r < utf8.RuneSelf && unicode.IsLetter(r) })
}

// Of returns those of a reading, which is in look-up form.
func (o Offers) Of(reading string) (texts []string) {
	if o.words == nil {
		return nil
	}
	if node := o.words.find(reading); node != 0 {
		for entry, end := o.words.entries.at(node); entry < end; entry++ {
			texts = append(texts, string(o.words.appendText(nil, entry, []rune(reading))))
		}
	}
	return texts
}

// Phrase is the reading of one or more words that often start a bunsetsu.
type Phrase struct {
	Reading string
	Count   int // which is kept to within a few percent
	// SureFrom is how many of its kana must be typed for it to be likely that the rest will follow.
	SureFrom int
}

// Phrases are what a converter predicts.
type Phrases struct {
	words *Words
	uses  []phraseUse // by entry
}

type phraseUse struct{ logCount, sureFrom uint8 }

const stepsPerDoubling = 10

// NewPhrases takes each reading once.
func NewPhrases(phrases []Phrase) (p Phrases) {
	spellings := make([]Spelling, len(phrases))
	for i, phrase := range phrases {
		spellings[i] = Spelling{phrase.Reading, phrase.Reading}
	}
	var order []int32
	p.words, order = NewWords(spellings)
	for _, i := range order {
		logCount := stepsPerDoubling * math.Log2(float64(phrases[i].Count))
		p.uses = append(p.uses, phraseUse{uint8(min(logCount+0.5, math.MaxUint8)), uint8(phrases[i].SureFrom)})
	}
	return p
}

// Under yields those that start with some kana.
func (p Phrases) Under(kana string) iter.Seq[Phrase] {
	return func(yield func(Phrase) bool) {
		if p.words == nil {
			return
		}
		p.words.walk(kana, func(entry int32, reading string) bool {
			use := p.uses[entry]
			return yield(Phrase{reading, int(math.Exp2(float64(use.logCount) / stepsPerDoubling)), int(use.sureFrom)})
		})
	}
}
