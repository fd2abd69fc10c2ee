package dictionary

// This file says what a word's cost depends on. The cost is IPADIC's, or for a new word the
// mean of its kind, and a correction that is linear in what the sources say. Words of one
// class, script or origin share weights, so a word that no treebank has is priced as its like are.

import (
	"math"

	"github.com/jparse/jparse/internal/ja/pos"
)

// weight is a parameter, with the sum of its squared gradients for AdaGrad.
type weight struct{ value, squares float64 }

// step moves a weight along its gradient. Inertia is added to the squares, so that a few examples move it little.
func (w *weight) step(gradient, rate, inertia float64) {
	w.squares += gradient * gradient
	w.value += rate * gradient / math.Sqrt(inertia+w.squares)
}

// term is a weight and what it is multiplied by.
type term struct {
	*weight
	x float64
}

type feature uint8

const (
	constant feature = iota
	byLength
	textCount
	spokenCount
	inMozcList
	mozcCheapness
	mozcRarerReading
	inUniDicList
	unidicCost
	ipadicCost
)

// sharing names the words that share a weight for a feature.
type sharing struct {
	feature feature
	isNew   bool
	among   string
	value   int
}

type costModel map[sharing]*weight

// correction is in natural logarithms.
func (m costModel) correction(l *lexeme) (sum float64) {
	if l.origin == asVariant {
		return m.correction(l.source)
	}
	for _, t := range l.terms {
		sum += t.value * t.x
	}
	return sum - l.discount
}

// describe sets the terms of a lexeme from the counts as they now are.
func (b *builder) describe(l *lexeme) {
	switch l.terms, l.discount = l.terms[:0], 0; {
	case l.origin == unknownRow:
		l.terms = append(l.terms, term{&l.own, 1})
		return
	case l.origin == byRule, l.origin == asVariant, l.class == closed:
		return
	case l.origin == inIPADIC && pos.Of(l.kind).Is(pos.Counter), l.origin == inIPADIC && b.isCounted(l.lemma):
		return // the lists count a counter as the noun that it also is, and cut numbers otherwise
	case l.origin == inIPADIC && scriptOf(l.lemma) == hiragana:
		return // its cost is in balance with those of the function words, which it is so often taken for
	}
	form, from := scriptOf(l.lemma), l.origin
	// The treebanks would find their own words always right, and have too few of Sudachi's.
	if from == inTreebank || from == inSudachi {
		from = inMozc
	}
	use := func(f feature, x float64, among string, value int) {
		key := sharing{f, from != inIPADIC, among, value}
		if b.costs[key] == nil {
			b.costs[key] = new(weight)
		}
		l.terms = append(l.terms, term{b.costs[key], x})
	}
	l.terms = append(l.terms, term{&l.own, 1})
	use(constant, 1, l.kind, 0)
	use(constant, 1, "origin", int(from)<<8|int(form))
	use(constant, 1, "class", int(l.class)<<8|int(form))
	const longest = 7
	use(byLength, 1, "script", min(length(l.lemma), longest)<<8|int(form))
	slope := func(f feature, x float64) {
		if x != 0 {
			use(f, x, "", 0)
			use(f, x/2, "class", int(l.class))
			use(f, x/2, "script", int(form))
		}
	}
	if from == asHiragana {
		const typical = 1000
		use(textCount, math.Log(b.frequency(l.source)/typical)/2, "source", 0)
	}
	b.describeUse(l, slope)
}

// describeUse scales each feature to about one, and to 0 for a middling word.
func (b *builder) describeUse(l *lexeme, slope func(feature, float64)) {
	const (
		middlingLog, logSpread   = 3, 3
		middlingMozc, mozcSpread = 6000, 1500
		middlingCost, costSpread = 5000, 3000
	)
	word := l.spelling()
	if scriptOf(l.lemma) != hiragana { // where a wrong win would breed more
		slope(textCount, (math.Log1p(l.count)-middlingLog)/logSpread)
	}
	slope(spokenCount, (math.Log1p(b.evidence.spoken[word])-middlingLog)/logSpread)
	if least, listed := b.evidence.mozcSpelling[word]; listed {
		own, hasReading := b.evidence.mozc[readAs{word, l.reading}]
		if !hasReading {
			own = least + 2*mozcSpread
		}
		slope(inMozcList, 1)
		slope(mozcCheapness, float64(middlingMozc-least)/mozcSpread)
		slope(mozcRarerReading, min(float64(own-least)/mozcSpread, 2))
	}
	if cost, listed := b.evidence.unidic[word]; listed {
		slope(inUniDicList, 1)
		slope(unidicCost, float64(cost-middlingCost)/costSpread)
	}
	if l.origin == inIPADIC {
		for _, mean := range b.patterns[l.kind] {
			if len(b.patterns[l.kind]) == 1 {
				slope(ipadicCost, float64(l.forms[0].Cost-mean)/costSpread)
			}
		}
	}
}
