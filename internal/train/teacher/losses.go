package teacher

// This file has what the teacher learns by. Each function returns a loss over the batch,
// and sets its gradients.

import (
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/neural"
	"github.com/jparse/jparse/internal/train/wordvec"
)

// How much the side tasks count.
const tagWeight, parallelWeight = 0.3, 0.5

func (t *Teacher) loss(batch []*corpus.Sentence, neighbourWeight float32) float64 {
	t.readWords(batch)
	t.readBunsetsu(batch)
	a := t.scoreArcs(batch)
	loss := t.gapLoss(batch) + arcLoss(batch, a) + t.parallelLoss(batch, a) + t.tagLoss(batch)
	if neighbourWeight > 0 {
		loss += t.neighbourLoss(neighbourWeight)
	}
	return loss
}

func (t *Teacher) gapLoss(batch []*corpus.Sentence) (loss float64) {
	scores := t.scoreGaps()
	for i, s := range batch {
		for w := int32(2); w <= s.Last() && s.TeachesParsing(); w++ {
			odds := &scores[t.rowOf(i, w)]
			odds.Gradient = corpus.Sigmoid(odds.Value) - s.Splits[w]
			loss += corpus.GapLoss(odds.Value, s.Splits[w])
		}
	}
	return loss
}

func arcLoss(batch []*corpus.Sentence, a *arcs) (loss float64) {
	probabilities := a.bySentence(batch)
	for i, scores := range probabilities {
		if scores != nil {
			probabilities[i] = batch[i].ArcProbabilities(scores)
			loss += batch[i].TreeLoss(scores)
		}
	}
	for i, at := range a.places {
		a.scores[i].Gradient = probabilities[at.sentence][at.arc] - batch[at.sentence].Arcs[at.arc]
	}
	return loss
}

// parallelLoss is for telling which of a treebank's arcs join conjuncts.
func (t *Teacher) parallelLoss(batch []*corpus.Sentence, a *arcs) (loss float64) {
	scores := t.Dots(a.hidden, t.parallelOutput.Vector)
	for i, at := range a.places {
		if s := batch[at.sentence]; s.Gold != nil && s.Arcs[at.arc] > 0 {
			var parallel float32
			if s.Gold.Annotated.Chunks[at.arc/len(s.Chunks)].Parallel() {
				parallel = 1
			}
			scores[i].Gradient = parallelWeight * (corpus.Sigmoid(scores[i].Value) - parallel)
			loss += parallelWeight * corpus.GapLoss(scores[i].Value, parallel)
		}
	}
	return loss
}

// tagLoss is for telling a treebank's own words and parts of speech.
func (t *Teacher) tagLoss(batch []*corpus.Sentence) (loss float64) {
	var rows []int32
	var classes []int
	for i, s := range batch {
		for w, tag := range tagsOf(s) {
			if class, known := t.tags[tag]; known {
				rows, classes = append(rows, t.rowOf(i, w)), append(classes, class)
			}
		}
	}
	scores := t.Apply(t.tagOutput, t.Select(t.read, rows))
	for i, class := range classes {
		loss += neural.Classify(scores.Row(i), class, tagWeight)
	}
	return loss
}

// neighbourLoss is for picking the next word, and the one before, from those of the batch.
// Only the first LSTM can try, since later ones have seen both sides.
func (t *Teacher) neighbourLoss(weight float32) (loss float64) {
	classes := map[feature.Key]int{}
	var examples []int32 // a row of each word
	for row, identity := range t.identities {
		if _, known := classes[identity]; !known {
			classes[identity], examples = len(examples), append(examples, int32(row))
		}
	}
	for len(examples)%neural.Panel != 0 {
		examples = append(examples, neural.NoRow)
	}
	candidates := t.Select(t.plain, examples)
	for i := range candidates.Value {
		candidates.Value[i] /= wordvec.Width / 32 // or the first guesses would be far too sure
	}
	next := t.Compare(t.Apply(t.nextWord, t.sofar), candidates)
	previous := t.Compare(t.Apply(t.previousWord, t.onward), candidates)
	for _, s := range t.sentences {
		for row := s.From + 1; row < s.To; row++ {
			loss += neural.Classify(next.Row(row-1).Slice(0, len(classes)), classes[t.identities[row]], weight)
			loss += neural.Classify(previous.Row(row).Slice(0, len(classes)), classes[t.identities[row-1]], weight)
		}
	}
	return loss
}
