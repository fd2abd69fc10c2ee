// Package teacher is a large, slow parser whose only use is to label raw text for the
// model that is shipped.
//
// Each word comes in as its vector, from raw text or from a pretrained encoder, and a learnt
// embedding. Bidirectional LSTMs read the
// words, and a hidden layer scores each gap. Further LSTMs read the bunsetsu, and a
// hidden layer scores each arc, in a conditional random field over trees.
package teacher

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/neural"
	"github.com/jparse/jparse/internal/train/vocab"
	"github.com/jparse/jparse/internal/train/wordvec"
)

// Size is the shape of the network. Each width is a multiple of neural.Panel.
type Size struct {
	Embedding                  int
	Hidden                     int // of an LSTM in one direction, and of a hidden layer
	WordLayers, BunsetsuLayers int
}

// Teacher is for one goroutine.
type Teacher struct {
	Input
	size     Size
	random   *rand.Rand
	features *feature.Extractor
	tags     map[tag]int

	wordKeys, bunsetsuKeys *vocab.Vocabulary
	wordRows, bunsetsuRows *neural.Embedding
	matrices               []*neural.Matrix // all those below

	toPlain, toRest                      neural.Layer // from an encoder's vectors
	wordLSTMs, bunsetsuLSTMs             []biLSTM
	gapHidden, gather                    neural.Layer
	dependent, head, asOne, asOther, fit neural.Layer
	gapOutput, arcOutput, shapes         *neural.Matrix
	// Of the side tasks.
	nextWord, previousWord, tagOutput neural.Layer
	parallelOutput                    *neural.Matrix

	pass // over the present batch
}

type biLSTM struct{ forward, backward neural.LSTM }

var (
	wordDropout     = vocab.Dropout{Keep: 0.85, Half: 4}
	bunsetsuDropout = vocab.Dropout{Keep: 0.6, Half: 10}
)

// New returns an untrained teacher, which has embeddings for the features of some
// treebank sentences.
func New(size Size, input Input, gold []*corpus.Sentence, seed uint64) *Teacher {
	t := &Teacher{
		size: size, random: rand.New(rand.NewPCG(seed, 0)), features: feature.NewExtractor(input.Lexicon.Tags()),
		Input: input, tags: numberTags(gold),
	}
	t.features.Gazetteer = input.Gazetteer
	t.countFeatures(gold)
	const deviation = 0.1
	t.wordRows = neural.NewEmbedding(t.wordKeys.Keep(wordDropout), size.Embedding, deviation, t.random)
	t.bunsetsuRows = neural.NewEmbedding(t.bunsetsuKeys.Keep(bunsetsuDropout), size.Embedding, deviation/2, t.random)

	h, both := size.Hidden, 2*size.Hidden
	if t.Vectors == nil {
		t.toPlain, t.toRest = t.newLayer(t.EncodedWidth, wordvec.Width), t.newLayer(t.EncodedWidth, h)
	}
	t.wordLSTMs = t.newLSTMs(t.inputWidth()+size.Embedding, size.WordLayers)
	t.gapHidden, t.gapOutput = t.newLayer(2*both, h), t.newMatrix(1, h, deviation)
	t.gather = t.newLayer(3*both, both)
	t.bunsetsuLSTMs = t.newLSTMs(both+size.Embedding, size.BunsetsuLayers)
	t.dependent, t.head = t.newLayer(both, h), t.newLayer(both, h)
	t.asOne, t.asOther, t.fit = t.newLayer(both, h), t.newLayer(both, h), t.newLayer(h+wordvec.Width, h)
	t.shapes, t.arcOutput = t.newMatrix(feature.Shapes, h, deviation), t.newMatrix(1, h, deviation)
	t.nextWord, t.previousWord = t.newLayer(h, wordvec.Width), t.newLayer(h, wordvec.Width)
	t.tagOutput, t.parallelOutput = t.newLayer(both, mostTags), t.newMatrix(1, h, deviation)
	return t
}

func (t *Teacher) countFeatures(gold []*corpus.Sentence) {
	const most, fewestTimes = 100_000, 3
	var words, bunsetsu vocab.Counter
	for _, s := range gold {
		t.features.Begin(&s.Text, &s.Path)
		for w := int32(1); w <= s.Last(); w++ {
			t.keys = t.features.Word(t.keys[:0], w)
			words.Add(t.keys, 1)
		}
		for _, chunk := range s.Chunks {
			t.keys = t.features.Bunsetsu(t.keys[:0], new(feature.Bunsetsu), chunk)
			bunsetsu.Add(t.keys, 1)
		}
	}
	t.wordKeys, t.bunsetsuKeys = words.Commonest(most, fewestTimes), bunsetsu.Commonest(most, fewestTimes)
}

func (t *Teacher) newMatrix(rows, width int, deviation float64) *neural.Matrix {
	t.matrices = append(t.matrices, neural.NewMatrix(rows, width, deviation, t.random))
	return t.matrices[len(t.matrices)-1]
}

func (t *Teacher) newLayer(in, out int) neural.Layer {
	l := neural.NewLayer(in, out, t.random)
	t.matrices = append(t.matrices, l.Weights, l.Bias)
	return l
}

func (t *Teacher) newLSTMs(in, layers int) []biLSTM {
	newLSTM := func(backward bool) neural.LSTM {
		l := neural.NewLSTM(in, t.size.Hidden, backward, t.random)
		t.matrices = append(t.matrices, l.Input.Weights, l.Input.Bias, l.Recurrent)
		return l
	}
	stack := make([]biLSTM, layers)
	for i := range stack {
		stack[i], in = biLSTM{newLSTM(false), newLSTM(true)}, 2*t.size.Hidden
	}
	return stack
}

// Parameters returns views of all that is learnt.
func (t *Teacher) Parameters() [][]float32 {
	all := [][]float32{t.wordRows.Values, t.bunsetsuRows.Values}
	for _, m := range t.matrices {
		all = append(all, m.Value)
	}
	return all
}

// SetParameters takes those of a teacher that was made in the same way.
func (t *Teacher) SetParameters(from [][]float32) error {
	own := t.Parameters()
	if !slices.EqualFunc(own, from, func(a, b []float32) bool { return len(a) == len(b) }) {
		return errors.New("the parameters are those of another teacher")
	}
	for i := range own {
		copy(own[i], from[i])
	}
	for _, m := range t.matrices {
		m.Changed()
	}
	return nil
}
