package teacher

// This file runs the network over a batch. The words of all its sentences are the rows
// of one block, and so are their gaps, their bunsetsu and their arcs.

import (
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/neural"
	"github.com/jparse/jparse/internal/train/vocab"
)

// pass is one run of the network.
type pass struct {
	neural.Tape
	dropout, blanking float32 // of units, and of whole word vectors

	batch      []*corpus.Sentence
	sentences  []neural.Span // the rows of their words
	identities []feature.Key // of each word
	plain      neural.Block  // their vectors
	// What the first LSTM makes of each word and those before it, or those after.
	sofar, onward neural.Block
	read          neural.Block // the words in their context
	bunsetsu      *bunsetsu    // nil until they are read

	encoded []float32
	keys    []feature.Key
	ids     []int32
}

func (p *pass) thinned(b neural.Block) neural.Block {
	return neural.Block{Vector: p.Dropout(b.Vector, p.dropout), Width: b.Width}
}

func (p *pass) activated(b neural.Block) neural.Block {
	return p.thinned(neural.Block{Vector: p.ReLU(b.Vector), Width: b.Width})
}

func (t *Teacher) addRows(sum neural.Vector, rows *neural.Embedding, keys *vocab.Vocabulary) {
	t.ids = keys.Number(t.ids[:0], t.keys)
	t.AddRows(sum, rows, t.ids)
}

// readWords starts a pass.
func (t *Teacher) readWords(batch []*corpus.Sentence) {
	t.Reset()
	t.batch, t.sentences, t.bunsetsu = append(t.batch[:0], batch...), t.sentences[:0], nil
	words := 0
	for _, s := range batch {
		t.sentences = append(t.sentences, neural.Span{From: words, To: words + int(s.Last())})
		words += int(s.Last())
	}
	vectors := t.vectorsOf(batch, words)
	embedded, shown := t.ZeroBlock(words, t.size.Embedding), make([]int32, words)
	for i, s := range batch {
		t.features.Begin(&s.Text, &s.Path)
		for w := int32(1); w <= s.Last(); w++ {
			row := t.rowOf(i, w)
			t.keys = t.features.Word(t.keys[:0], w)
			t.addRows(embedded.Row(int(row)), t.wordRows, t.wordKeys)
			if shown[row] = row; t.Noise != nil && t.Noise.Float32() < t.blanking {
				shown[row] = neural.NoRow
			}
		}
	}
	input := t.thinned(t.Join(t.Select(vectors, shown), embedded))
	first := t.wordLSTMs[0]
	t.sofar, t.onward = t.Run(first.forward, input, t.sentences), t.Run(first.backward, input, t.sentences)
	t.read = t.refine(t.Join(t.sofar, t.onward), t.wordLSTMs[1:], t.sentences)
}

func (t *Teacher) rowOf(sentence int, word int32) int32 {
	return int32(t.sentences[sentence].From) + word - 1
}

func (t *Teacher) bothWays(l biLSTM, x neural.Block, spans []neural.Span) neural.Block {
	return t.Join(t.Run(l.forward, x, spans), t.Run(l.backward, x, spans))
}

// refine adds to x what each layer makes of it.
func (t *Teacher) refine(x neural.Block, layers []biLSTM, spans []neural.Span) neural.Block {
	for _, l := range layers {
		next := t.bothWays(l, t.thinned(x), spans)
		t.Add(next.Vector, x.Vector, 1)
		x = next
	}
	return t.thinned(x)
}

// scoreGaps returns, for each word, the log odds that a bunsetsu starts there.
func (t *Teacher) scoreGaps() []neural.Scalar {
	before := make([]int32, t.read.Rows())
	for row := range before {
		before[row] = int32(row - 1) // meaningless for a first word, whose score is not read
	}
	hidden := t.Apply(t.gapHidden, t.Join(t.Select(t.read, before), t.read))
	return t.Dots(t.activated(hidden), t.gapOutput.Vector)
}

// arcs is those of a batch among which there is a choice, in order of sentence,
// dependent and head.
type arcs struct {
	dependents, heads []int32 // rows of bunsetsu
	shapes            [3][]int32
	places            []place

	hidden neural.Block
	scores []neural.Scalar
}

// place is a sentence of the batch, and an index of its Arcs.
type place struct{ sentence, arc int }

func (a *arcs) add(sentence, firstRow int, bunsetsu []feature.Bunsetsu) {
	n := len(bunsetsu)
	for d := range n - 1 {
		var between feature.Between
		for h := d + 1; h < n; h++ {
			a.dependents, a.heads = append(a.dependents, int32(firstRow+d)), append(a.heads, int32(firstRow+h))
			a.places = append(a.places, place{sentence, d*n + h})
			for i, shape := range feature.Shape(&bunsetsu[d], &bunsetsu[h], &between, h == n-1) {
				a.shapes[i] = append(a.shapes[i], shape)
			}
			between.Pass(&bunsetsu[d], &bunsetsu[h])
		}
	}
}

// bunsetsu has a row for each, in those sentences of the batch that have arcs.
type bunsetsu struct {
	firstRows []int32 // of each sentence, or neural.NoRow
	described []feature.Bunsetsu
	read      neural.Block // in their context
	vectors   neural.Block // of their head words
}

// readBunsetsu sets t.bunsetsu.
func (t *Teacher) readBunsetsu(batch []*corpus.Sentence) {
	b := &bunsetsu{firstRows: slices.Repeat([]int32{neural.NoRow}, len(batch))}
	var spans []neural.Span
	count := 0
	for i, s := range batch {
		if hasArcs(s) {
			b.firstRows[i], spans = int32(count), append(spans, neural.Span{From: count, To: count + len(s.Chunks)})
			count += len(s.Chunks)
		}
	}
	embedded := t.ZeroBlock(count, t.size.Embedding)
	b.described = make([]feature.Bunsetsu, count)
	var firsts, heads, lasts []int32
	for i, s := range batch {
		if !hasArcs(s) {
			continue
		}
		t.features.Begin(&s.Text, &s.Path)
		for _, words := range s.Chunks {
			t.keys = t.features.Bunsetsu(t.keys[:0], &b.described[len(firsts)], words)
			t.addRows(embedded.Row(len(firsts)), t.bunsetsuRows, t.bunsetsuKeys)
			firsts, lasts = append(firsts, t.rowOf(i, words[0])), append(lasts, t.rowOf(i, words[len(words)-1]))
			heads = append(heads, t.rowOf(i, t.features.HeadWord(words)))
		}
	}
	gathered := t.Apply(t.gather, t.Join(t.Select(t.read, firsts), t.Select(t.read, heads), t.Select(t.read, lasts)))
	read := t.bothWays(t.bunsetsuLSTMs[0], t.thinned(t.Join(gathered, embedded)), spans)
	t.Add(read.Vector, gathered.Vector, 1)
	b.read, b.vectors = t.refine(read, t.bunsetsuLSTMs[1:], spans), t.Select(t.plain, heads)
	t.bunsetsu = b
}

// hasArcs leaves out a sentence of a set of names, which teaches nothing of its bunsetsu.
func hasArcs(s *corpus.Sentence) bool { return len(s.Chunks) > 1 && (s.Gold == nil || s.HasTree()) }

// scoreArcs follows readBunsetsu.
func (t *Teacher) scoreArcs(batch []*corpus.Sentence) *arcs {
	a, read, vectors := new(arcs), t.bunsetsu.read, t.bunsetsu.vectors
	for i, s := range batch {
		if s.HasChoiceOfArcs() && s.TeachesParsing() {
			first := int(t.bunsetsu.firstRows[i])
			a.add(i, first, t.bunsetsu.described[first:][:len(s.Chunks)])
		}
	}
	// Products tell how well two words go together, and how alike two conjuncts are.
	one, other := t.Join(t.Apply(t.asOne, read), vectors), t.Join(t.Apply(t.asOther, read), vectors)
	hidden := t.Apply(t.fit, t.thinned(t.Times(t.Select(one, a.dependents), t.Select(other, a.heads))))
	t.Gather(hidden, 0, t.Apply(t.dependent, read), a.dependents)
	t.Gather(hidden, 0, t.Apply(t.head, read), a.heads)
	for _, shapes := range a.shapes {
		t.Gather(hidden, 0, t.shapes.Block, shapes)
	}
	a.hidden = t.activated(hidden)
	a.scores = t.Dots(a.hidden, t.arcOutput.Vector)
	return a
}

// bySentence returns the scores as corpus.Judge has them.
func (a *arcs) bySentence(batch []*corpus.Sentence) [][]float32 {
	scores := make([][]float32, len(batch))
	for i, at := range a.places {
		if n := len(batch[at.sentence].Chunks); scores[at.sentence] == nil {
			scores[at.sentence] = make([]float32, n*n)
		}
		scores[at.sentence][at.arc] = a.scores[i].Value
	}
	return scores
}

// Gaps is half of corpus.Judge.
func (t *Teacher) Gaps(batch []*corpus.Sentence) [][]float32 {
	t.readWords(batch)
	scores, odds := t.scoreGaps(), make([][]float32, len(batch))
	for i, s := range batch {
		odds[i] = make([]float32, len(s.Path.Words))
		for w := int32(2); w <= s.Last(); w++ {
			odds[i][w] = scores[t.rowOf(i, w)].Value
		}
	}
	return odds
}

// Arcs is the other half.
func (t *Teacher) Arcs(batch []*corpus.Sentence) [][]float32 {
	t.readBunsetsu(batch)
	return t.scoreArcs(batch).bySentence(batch)
}
