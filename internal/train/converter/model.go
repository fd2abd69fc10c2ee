package converter

// This file makes a model of what has been learnt.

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

// mostBytes is the size of a model at most. Its keys take what the rest leaves.
const mostBytes = 31_500_000

// listWords makes a model that has words and no costs. Common words that mix kanji and hiragana
// are listed under their own text too, so that text which is already converted keeps its endings.
func (t *trainer) listWords(chosen []int32) {
	const mostWritten = 12_000
	var spellings []weights.Spelling
	for _, id := range chosen {
		spellings = append(spellings, weights.Spelling{Reading: t.words[id].reading, Text: t.words[id].text})
	}
	typed := len(chosen)
	for _, id := range chosen {
		text := t.words[id].text
		if len(spellings) < typed+mostWritten && t.counts.words[id] > 0 && weights.IsKanji(firstRune(text)) &&
			strings.ContainsFunc(text, chars.IsHiragana) {
			chosen, spellings = append(chosen, id), append(spellings, weights.Spelling{Reading: text, Text: text})
		}
	}
	words, order := weights.NewWords(spellings)
	t.model, t.entries = &weights.Model{Tags: t.tags(), Words: words}, slices.Repeat([]int32{none}, len(t.words))
	for entry, i := range order {
		if t.ids = append(t.ids, chosen[i]); int(i) < typed {
			t.entries[chosen[i]] = int32(entry)
		}
	}
	t.ids = append(t.ids, t.verbatim[:]...)
}

// morph prices a word by the weights of the lowest layer. It takes memory to reuse, and returns it.
func (t *trainer) morph(c *tally, id int32, terms []term) (lexicon.Morph, []term) {
	w := &t.traits[id]
	terms = c.appendWordTerms(terms[:0], id)
	m := lexicon.Morph{Left: w.Left, Right: w.Right, Tag: uint16(w.Role), Cost: cost(denseScore(t.lowest, terms))}
	if t.isRare(c, id) {
		m.Tag = uint16(weights.Rare)
	}
	return m, terms
}

// priceLowestLayer gives it the weights so far.
func (t *trainer) priceLowestLayer() {
	m, n := t.model, len(t.classes)
	t.lowest = slices.Clone(t.dense)
	m.Morphs, m.Matrix = make([]lexicon.Morph, len(t.ids)), make([]int16, n*n+lexicon.IDLimit)
	var terms []term
	for entry, id := range t.ids {
		m.Morphs[entry], terms = t.morph(t.counts, id, terms)
	}
	for i := range n * n {
		terms = t.counts.appendConnectionTerms(terms[:0], uint16(i%n), uint16(i/n))
		m.Matrix[i] = cost(denseScore(t.lowest, terms))
	}
}

// addExtras sets what the final weights add to the entries and the matrix.
func (t *trainer) addExtras() {
	m, n := t.model, len(t.classes)
	var terms []term
	var keys []weights.Key
	extra := func(lowest int16, bias float32) int8 {
		return clampByte((float64(cost(t.score(keys, terms)+bias)) - float64(lowest)) / weights.ExtraStep)
	}
	m.WordExtras, m.MatrixExtras = make([]int8, len(t.ids)), make([]int8, n*n)
	for entry, id := range t.ids {
		terms, keys = t.counts.appendWordTerms(terms[:0], id), t.appendEntryKeys(keys[:0], id)
		m.WordExtras[entry] = extra(m.Morphs[entry].Cost, t.bias(id))
	}
	for i := range m.MatrixExtras {
		right, left := uint16(i%n), uint16(i/n)
		terms = t.counts.appendConnectionTerms(terms[:0], right, left)
		keys = t.appendConnectionKeys(keys[:0], right, left)
		m.MatrixExtras[i] = extra(m.Matrix[i], 0)
	}
	for i := range m.VectorCosts {
		m.VectorCosts[i] = cost(t.dense[int(firstVectorTerm)+i].weight)
	}
}

// bias makes a verb or an adjective go to kanji where writers waver, as over 免許をとる. Whoever
// converts a word has asked for kanji. The error rate on held-out text hardly changes with it.
func (t *trainer) bias(id int32) float32 {
	const leftInKana = -1.25
	if t.traits[id].Role == weights.Content && t.shapes[id] == inHiragana && t.tag(&t.words[id]).Inflects() {
		return leftInKana
	}
	return 0
}

// mistakeUse is what a key's part in a mistake counts for, beside its part in a doubt.
const mistakeUse = 3

type priced struct {
	key   weights.Key
	cost  int32
	worth float32
}

// pricedKeys returns every key that was counted or has a weight, those that matter most first.
func (t *trainer) pricedKeys() []priced {
	var all []priced
	add := func(key weights.Key, nats, use float32) {
		if p := t.sparse.find(key); p != nil {
			nats, use = nats+p.weight, use+mistakeUse*p.squares
		}
		all = append(all, priced{key, int32(cost(nats)), max(nats, -nats) * use})
	}
	var terms []term
	for key, e := range t.keys.all() {
		terms = e.appendTerms(terms[:0], key)
		add(key, denseScore(t.dense, terms), e.use())
	}
	for key := range t.sparse.all() {
		if key.Template() < weights.Templates && t.keys.find(key) == nil {
			add(key, 0, 0)
		}
	}
	slices.SortFunc(all, func(a, b priced) int {
		return cmp.Or(cmp.Compare(b.worth, a.worth), cmp.Compare(a.key, b.key))
	})
	return all
}

// addCosts keeps as many keys as the model has room for.
func (t *trainer) addCosts() {
	all := t.pricedKeys()
	room := (mostBytes - len(t.model.Encode())) / weights.BucketBytes
	t.model.Costs = make(weights.Costs, max(min(room, 2*len(all)/weights.BucketKeys), 1))
	for _, p := range all {
		t.model.Costs.Add(p.key, p.cost)
	}
}

func cost(nats float32) int16 {
	const most = 32_000
	return int16(math.Round(min(max(-float64(nats)*score.Scale, -most), most)))
}
