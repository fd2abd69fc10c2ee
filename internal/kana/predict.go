package kana

// This file finds how a reading may go on. A phrase of the user's, or one that nearly always follows
// in text, is taken on trust. Any other ending has to make the whole cheaper than it was.

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/kana/weights"
)

// How many kana of it must be typed before something is predicted.
const (
	fewestToList  = 2
	fewestToTrust = 3
	// fewestOfWord is for the dictionary, in which a shorter start has thousands of words.
	fewestOfWord = 4
)

const (
	longestTail = 24 * len("あ")
	// weighedEndings is how many the parse weighs for each place at which they may start.
	weighedEndings = 3
	// endingCost is what the likeliest of them must gain.
	endingCost = 2 * score.Scale
)

// forecast is the endings of a reading.
type forecast struct {
	done    string // the kana that no further key can change
	trusted string // or ""
	weighed []ending
	listed  []string // all of them, the likeliest first
}

type ending struct {
	kana string
	cost int
}

// foresee takes the bytes of a conversion's reading that are done, and what the rest may become.
func (t Typist) foresee(plain *Conversion, done int, starts []string, lists bool) forecast {
	f := forecast{done: plain.Reading[:done]}
	var tails []string // the longest first
	for _, clause := range plain.Clauses {
		if clause.Start <= done && done-clause.Start <= longestTail {
			tails = append(tails, f.done[clause.Start:])
		}
	}
	for _, tail := range tails {
		for _, start := range starts {
			for _, reading := range t.History.readingsUnder(tail + start) {
				f.add(reading[len(tail):], utf8.RuneCountInString(tail+start) >= fewestToTrust)
			}
		}
	}
	for _, tail := range tails {
		f.addPhrases(t.phrases, tail, starts, lists && tail == f.done)
	}
	for at := range f.done {
		if done-at <= longestTail && (f.trusted == "" || lists) {
			f.addWords(t.Converter, f.done[at:], starts)
		}
	}
	return f
}

func (f *forecast) add(kana string, isTrusted bool) {
	if f.listed = appendNew(f.listed, kana); isTrusted && f.trusted == "" {
		f.trusted = kana
	}
}

// addPhrases trusts one only if no longer tail has any. With isEager, one kana is enough to list them.
func (f *forecast) addPhrases(all weights.Phrases, tail string, starts []string, isEager bool) {
	var phrases []weights.Phrase
	typed, done := 0, utf8.RuneCountInString(tail)
	for _, start := range starts {
		if typed = done + min(len(start), 1); typed >= fewestToList || typed > 0 && isEager {
			phrases = slices.AppendSeq(phrases, all.Under(tail+start))
		}
	}
	phrases = slices.DeleteFunc(phrases, func(p weights.Phrase) bool { return p.Reading == tail })
	slices.SortStableFunc(phrases, func(a, b weights.Phrase) int { return b.Count - a.Count })
	sure := tail
	for _, p := range phrases {
		if typed >= fewestToTrust && done >= p.SureFrom && strings.HasPrefix(p.Reading, sure) {
			sure = p.Reading
		}
	}
	if sure != tail {
		f.add(sure[len(tail):], len(f.weighed) == 0)
	}
	for i, p := range phrases[:min(len(phrases), MaxN)] {
		if f.listed = append(f.listed, p.Reading[len(tail):]); i < weighedEndings && typed >= fewestToList {
			rarity := score.Scale * math.Log(float64(phrases[0].Count)/float64(p.Count))
			f.weighed = append(f.weighed, ending{p.Reading[len(tail):], endingCost + int(rarity)})
		}
	}
}

func (f *forecast) addWords(c *Converter, tail string, starts []string) {
	var endings []ending
	for _, start := range starts {
		if utf8.RuneCountInString(tail+start) < fewestOfWord {
			continue
		}
		for entry, reading := range c.Completions(tail + start) {
			if reading != tail && !c.isRare(c.lexicon.Morph(entry).Tag) && weights.All(reading, weights.IsKana) {
				endings = append(endings, ending{reading[len(tail):], int(c.opening(entry))})
			}
		}
	}
	slices.SortStableFunc(endings, func(a, b ending) int { return cmp.Compare(a.cost, b.cost) })
	for i, e := range endings {
		if f.listed = append(f.listed, e.kana); i < weighedEndings {
			f.weighed = append(f.weighed, ending{e.kana, endingCost})
		}
	}
}

// appendEdges lets a lattice go on from the node after what is done, in place of the syllables up to its last.
func (f *forecast) appendEdges(edges []graph.Edge, done, last int) []graph.Edge {
	if f.trusted != "" {
		return append(edges, graph.Edge{From: done, To: last + 1, Text: f.trusted})
	}
	for _, e := range f.weighed {
		edges = append(edges, graph.Edge{From: done, To: last + 1, Text: e.kana, Cost: e.cost})
	}
	if len(f.weighed) > 0 {
		edges = append(edges, graph.Edge{From: last, To: last + 1})
	}
	return edges
}

// readingsAfter returns the readings to list after the best: the one that was typed, if the best
// goes past that, and then the other predictions.
func (f *forecast) readingsAfter(best, typed string) (readings []string) {
	seen := map[string]bool{best: true}
	if len(best) > len(f.done) && strings.HasPrefix(best, f.done) && best != typed {
		readings = append(readings, typed)
	}
	for _, kana := range f.listed {
		if reading := f.done + kana; !seen[reading] {
			seen[reading], readings = true, append(readings, reading)
		}
	}
	return readings
}
