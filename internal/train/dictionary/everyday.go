package dictionary

// This file teaches the classifiers how words are read in everyday text. Most of the
// treebanks' examples are from Wikipedia, whose labels waver between ニホン and ニッポン, and
// most of Mozc's are compounds. Where a word alone has one reading beyond doubt, its
// places in the raw text are examples too.

import (
	"github.com/jparse/jparse/internal/ja/pos"
	"github.com/jparse/jparse/internal/ja/reading"
)

const (
	// A reading is beyond doubt if it has nearly all of many examples from the web, or
	// if Mozc finds it much the likeliest and the examples that there are mostly agree.
	manyExamples, nearlyAll = 15, 0.95
	mozcLead, mostly        = 800, 0.8

	mostEveryday, everydayWeight = 5000, 0.05
)

// everydayReadings takes the examples so far to be those from the web.
func (r *readingLearner) everydayReadings() map[homograph]string {
	readings := map[homograph]string{}
	for _, l := range r.lexemes {
		h := homograph{l.lemma, false}
		if conjugates(l.kind) || !hasKanji(l.lemma) || l.class != common && length(l.lemma) == 1 || l.class == person {
			continue
		}
		counts, total := map[string]float64{}, 0.0
		for _, e := range r.examples[h] {
			if e.sentence.Place(e.word) == reading.Alone {
				counts[e.sound]++
				total++
			}
		}
		usual := r.evidence.likeliestReading(l.spelling())
		for sound, count := range counts {
			if total >= manyExamples && count >= nearlyAll*total {
				readings[h] = sound
			}
		}
		if readings[h] == "" && l.class == common && counts[usual] >= mostly*total && r.leads(l.spelling(), usual) {
			readings[h] = usual
		}
	}
	return readings
}

// leads reports whether Mozc has a reading far ahead of any other.
func (r *readingLearner) leads(word spelling, sound string) bool {
	for _, other := range r.evidence.readings[word.surface] {
		cost, listed := r.evidence.mozc[readAs{word, other}]
		if listed && other != sound && cost < r.evidence.mozcSpelling[word]+mozcLead {
			return false
		}
	}
	return sound != ""
}

func (r *readingLearner) addEveryday(readings map[homograph]string) {
	taken := map[homograph]int{}
	for _, text := range r.texts {
		for i := 0; i < len(text.lines) && text.isEveryday; i++ {
			s := r.draft.sentence(text.lines[i], r.parser.pieces(text.lines[i]))
			for word, w := range s.Words {
				e := r.draft.entries[w.Entry]
				h, _ := homographOf(e)
				isWanted := readings[h] != "" && taken[h] < mostEveryday
				if isWanted && s.Place(word) == reading.Alone && !pos.Of(e.kind).Is(pos.Person|pos.PersonSuffix) {
					taken[h]++
					r.examples[h] = append(r.examples[h], readExample{s, word, readings[h], everydayWeight})
				}
			}
		}
	}
}
