// Package train trains kana-kanji conversion from treebanks that have readings.
//
// Counts in the gold sentences give the features of a language model over words
// and classes. A conditional random field then weighs those, with IPADIC's costs
// and with binary features, on lattices that the engine's own lowest layer
// builds. The result is the same every time.
package train

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/treebank"
	"github.com/jparse/jparse/internal/kana/weights"
)

const (
	folds, warmUpFolds = 10, 3
	// foldRun is how many neighbouring sentences share a fold, since they share a page.
	foldRun = 60
)

// The binary features come last, so that they learn only what counts cannot say.
var (
	warmUp   = schedule{epochs: 2, denseRate: 0.2, margin: 0.5, penalty: 4}
	counted  = schedule{epochs: 1, denseRate: 0.1, margin: 1.5, penalty: 4}
	complete = schedule{epochs: 3, denseRate: 0.1, sparseRate: 0.06, margin: 1.5, penalty: 4}
)

type trainer struct {
	*background
	crf
	sentences []sentence
	order     []int32          // the words, as a model lists them
	traits    []weights.Traits // by word
	features  index            // of the binary features
	fitted    bool             // whether any binary feature may have a weight
	contexts  []bool           // by binary feature: whether it goes in the model's Costs
}

// Train returns a model. It tells report what it is about to do.
func Train(
	ctx context.Context, ipadic *lexicon.Lexicon, gold []treebank.Sentence, report func(stage string),
) (*weights.Model, error) {
	report("aligning the readings")
	t, err := newTrainer(ipadic, gold)
	if err != nil {
		return nil, err
	}

	report("building lattices")
	counts := make([]*statistics, folds)
	for fold := range folds {
		counts[fold] = t.count(fold)
	}
	if err := t.fitLowestLayer(ctx, counts[:warmUpFolds]); err != nil {
		return nil, err
	}
	var lattices []*wordLattice
	for fold := range folds {
		more, err := t.lattices(ctx, counts[fold], fold, true)
		if err != nil {
			return nil, err
		}
		lattices = append(lattices, more...)
	}

	all := t.count(none)
	m, ids := t.dictionary(all)

	report("weighing words in context")
	t.fit(examplesOf(lattices), counted)
	t.fitted = true
	homophones := t.homophoneExamples(lattices, counts)
	t.fit(examplesOf(lattices), complete)
	report("weighing bunsetsu and dependencies")
	t.fit(t.boundaryExamples(), syntax)
	t.fit(t.attachmentExamples(), syntax)
	t.fit(homophones, association)

	report("collecting the weights")
	t.addExtras(m, all)
	m.Costs, m.Topics = t.costs(all), *all.topics
	for i := range m.Topics.Costs {
		m.Topics.Costs[i] = cost(t.dense[int(firstTopicTerm)+i].weight, 1)
	}
	t.markRare(m, ids, all, lattices)
	addWrittenForms(m, all, ids)
	slices.SortStableFunc(m.Words, compareWords)
	return m, ctx.Err()
}

// fitLowestLayer weighs the entries and the matrix without context. The first
// guess at the weights builds poor lattices, but they teach better ones.
func (t *trainer) fitLowestLayer(ctx context.Context, counts []*statistics) error {
	var examples []*example
	for fold, s := range counts {
		lattices, err := t.lattices(ctx, s, fold, false)
		if err != nil {
			return err
		}
		examples = append(examples, examplesOf(lattices)...)
		t.fit(examples, warmUp)
	}
	return nil
}

func newTrainer(ipadic *lexicon.Lexicon, gold []treebank.Sentence) (*trainer, error) {
	t, v := new(trainer), newVocabulary(ipadic)
	read := false
	for _, g := range gold {
		if s, ok := v.align(g); ok {
			s.fold = len(t.sentences) / min(foldRun, len(gold)/folds+1) % folds
			t.sentences, read = append(t.sentences, s), read || g.Reading() != ""
		}
	}
	if !read {
		return nil, errors.New("no sentence has readings to learn conversion from")
	}
	v.classify(t.sentences)
	t.background, t.order = newBackground(v), v.inOrder()

	m, ids := t.listWords(func(int32) bool { return true })
	t.traits = make([]weights.Traits, len(ids))
	for entry, traits := range m.Traits() {
		t.traits[ids[entry]] = traits
	}

	t.dense = make([]parameter, denseSize)
	for _, logProbability := range []int32{emissionTerm, transitionTerm, letterTerm} {
		t.dense[logProbability].weight = 0.8 * termScale
	}
	t.dense[spellingTerm].weight, t.dense[strayTerm].weight = 0.5, -40
	return t, nil
}

// listWords returns a model with no costs, and the word that each of its entries is.
func (t *trainer) listWords(keep func(id int32) bool) (m *weights.Model, ids []int32) {
	m = new(weights.Model)
	for _, c := range t.classes {
		m.Tags = append(m.Tags, c.tag)
	}
	words := make([]weights.Word, 0, len(t.order))
	for _, id := range t.order {
		if w := &t.words[id]; keep(id) {
			words, ids = append(words, weights.Word{
				Reading: w.reading, Text: w.text, Left: w.left, Right: w.right,
			}), append(ids, id)
		}
	}
	listed := len(words) - weights.VerbatimKinds
	m.Words, m.Verbatim = words[:listed], [weights.VerbatimKinds]weights.Word(words[listed:])
	return m, ids
}

// dictionary returns the words and the matrix, priced by the weights so far.
func (t *trainer) dictionary(s *statistics) (m *weights.Model, ids []int32) {
	m, ids = t.listWords(s.lists)
	var terms []term
	var keys []weights.Key
	for entry, id := range ids {
		terms, keys = s.appendWordTerms(terms[:0], id), t.appendEntryKeys(keys[:0], id)
		m.Entry(int32(entry)).Cost = cost(t.score(nil, terms)+t.sparseScore(keys), 2*costStep)
	}
	n := len(t.classes)
	m.Matrix = make([]int16, n*n)
	for right := range uint16(n) {
		for left := range uint16(n) {
			terms, keys = s.appendConnectionTerms(terms[:0], right, left), t.appendConnectionKeys(keys[:0], right, left)
			m.Matrix[int(left)*n+int(right)] = cost(t.score(nil, terms)+t.sparseScore(keys), weights.MatrixStep)
		}
	}
	return m, ids
}

// addExtras sets what the final weights add to a model's entries and matrix.
func (t *trainer) addExtras(m *weights.Model, s *statistics) {
	final, ids := t.dictionary(s)
	difference := func(a, b int16) int16 { return int16(min(max(int(a)-int(b), -mostCost), mostCost)) }
	for entry := range int32(len(ids)) {
		m.Entry(entry).Extra = difference(final.Entry(entry).Cost, m.Entry(entry).Cost)
	}
	m.Extra = final.Matrix
	for i, cost := range m.Matrix {
		m.Extra[i] = difference(m.Extra[i], cost)
	}
}

// addWrittenForms lists the treebanks' words that mix kanji and hiragana under
// their own text too, so that text which is already converted keeps its endings.
func addWrittenForms(m *weights.Model, s *statistics, ids []int32) {
	for entry, w := range m.Words {
		if s.families[s.family[ids[entry]].spelling] > 0 && weights.IsKanji(firstRune(w.Text)) &&
			strings.ContainsFunc(w.Text, chars.IsHiragana) {
			w.Reading = w.Text
			m.Words = append(m.Words, w)
		}
	}
}

// sparseScore adds up the weights of binary features.
func (t *trainer) sparseScore(keys []weights.Key) (sum float32) {
	if !t.fitted {
		return 0
	}
	for _, key := range keys {
		if id := t.features.find(key.Hash()); id != none {
			sum += t.sparse[id].weight
		}
	}
	return sum
}

// costs prices every key that was counted or has a weight, and keeps those that matter.
func (t *trainer) costs(s *statistics) weights.Costs {
	var priced []weights.Priced
	keep := func(hash uint64, weight float32) {
		if c := cost(weight, costStep); max(c, -c) >= leastCost {
			priced = append(priced, weights.Priced{Hash: hash, Cost: c})
		}
	}
	var terms []term
	for i, key := range s.keys.keys {
		terms = s.keys.appendTerms(terms[:0], key)
		keep(key.Hash(), t.score(nil, terms)+t.sparseScore(s.keys.keys[i:i+1]))
	}
	for id, hash := range t.features.hashes {
		if t.contexts[id] && s.keys.find(hash) == none {
			keep(hash, t.sparse[id].weight)
		}
	}
	return weights.NewCosts(priced)
}

// Costs are rounded, and the smallest dropped, to keep the file small.
const costStep, leastCost, mostCost = 64, 192, 125 * weights.MatrixStep

// cost turns a score in nats into a multiple of step.
func cost(nats float32, step float64) int16 {
	return int16(math.Round(min(max(-float64(nats)*score.Scale, -mostCost), mostCost)/step) * step)
}

func hashStrings(kind uint64, a, b string) uint64 {
	return xxhash.Sum64String(a)*(2*kind+1) + xxhash.Sum64String(b)*0x9E3779B97F4A7C15
}
