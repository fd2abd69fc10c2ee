package teacher

// This file trains a teacher further, to find entities and relations. What it has learnt
// of words for parsing is most of what those need.

import (
	"context"
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/neural"
	"github.com/jparse/jparse/internal/train/wordvec"
)

// Interpreter is a corpus.Interpreter. Its Parameters include its Teacher's.
type Interpreter struct {
	*Teacher

	// NamesApart gives sets of names an output of their own, since they follow another standard.
	// NamesShares is what that output counts for in each type.
	NamesApart  bool
	NamesShares [meaning.Classes]float32

	spanHidden, spanOutput, namesOutput         neural.Layer
	dependent, head, asOne, asOther, fit        neural.Layer
	sibling, siblings, children, relationOutput neural.Layer
	arguments                                   argumentLayers
}

// The scores of a word or a bunsetsu fill the first part of a panel.
const (
	spanScores     = feature.GroupsOfWord * meaning.Classes
	relationScores = feature.GroupsOfChunk * meaning.Classes
	outputs        = (max(spanScores, relationScores) + neural.Panel - 1) / neural.Panel * neural.Panel
)

// NewInterpreter takes a teacher over. That goes on parsing well only if the Schedule Parses.
func NewInterpreter(t *Teacher) *Interpreter {
	h, both := t.size.Hidden, 2*t.size.Hidden
	return &Interpreter{
		Teacher:    t,
		spanHidden: t.newLayer(2*(both+wordvec.Width)+hints, both), spanOutput: t.newLayer(both, outputs),
		dependent: t.newLayer(both+wordvec.Width, both), head: t.newLayer(both+wordvec.Width, both),
		asOne: t.newLayer(both+wordvec.Width, h), asOther: t.newLayer(both+wordvec.Width, h),
		fit:     t.newLayer(h+wordvec.Width, both),
		sibling: t.newLayer(both, h), siblings: t.newLayer(h, both), children: t.newLayer(h, both),
		relationOutput: t.newLayer(both, outputs), namesOutput: t.newLayer(both, outputs),
		arguments: t.newArgumentLayers(both + wordvec.Width + h),
	}
}

// Learn is as the Teacher's. The side tasks on words go on, which keeps it from overfitting.
func (in *Interpreter) Learn(
	ctx context.Context, plan Schedule, gold []*corpus.Sentence, progress func(float64),
) error {
	return in.descend(ctx, plan, gold, progress, func(batch []*corpus.Sentence) {
		if plan.Parses {
			in.loss(batch, plan.Neighbours)
		} else {
			in.readWords(batch)
			in.tagLoss(batch)
		}
		for i, own := range in.run(batch) {
			s := batch[i]
			if in.NamesApart && !s.HasTree() {
				own.spans = own.names
			}
			own.spans.setGradient(s.SpanGradient)
			own.relations.setGradient(s.RelationGradient)
			own.arguments.setGradient(s.ArgumentGradient)
		}
	})
}

// Interpret returns the scores of each sentence. It goes on from the Teacher's pass, if that
// has just parsed the same batch.
func (in *Interpreter) Interpret(batch []*corpus.Sentence) []corpus.Scores {
	if !slices.Equal(batch, in.batch) {
		in.readWords(batch)
	}
	scores := make([]corpus.Scores, len(batch))
	for i, own := range in.run(batch) {
		spans := own.spans.values()
		for place, other := range own.names.values() {
			spans[place] += in.NamesShares[place%meaning.Classes] * (other - spans[place])
		}
		scores[i] = corpus.Scores{Spans: spans, Relations: own.relations.values(), Arguments: own.arguments.values()}
	}
	return scores
}

// scored is the scores of each word, or each bunsetsu, of a sentence.
type scored []neural.Vector

func rowsOf(b neural.Block, from, to, width int) (s scored) {
	for row := from; row < to; row++ {
		s = append(s, b.Row(row).Slice(0, width))
	}
	return s
}

func (s scored) values() (values []float32) {
	for _, row := range s {
		values = append(values, row.Value...)
	}
	return values
}

func (s scored) setGradient(turn func(scores []float32)) {
	gradient := s.values()
	turn(gradient)
	for _, row := range s {
		gradient = gradient[copy(row.Gradient, gradient):]
	}
}

// findings is all the scores of one sentence.
type findings struct{ spans, names, relations, arguments scored }

// run follows readWords.
func (in *Interpreter) run(batch []*corpus.Sentence) []findings {
	words := in.Join(in.read, in.thinned(in.plain))
	hinted, heads := in.describeWords(batch)
	hidden := in.activated(in.Apply(in.spanHidden, in.Join(words, in.Select(words, heads), hinted)))
	spans, names := in.Apply(in.spanOutput, hidden), in.Apply(in.namesOutput, hidden)
	relations, arguments := in.scoreRelations(batch)
	all := make([]findings, len(batch))
	for i, s := range in.sentences {
		all[i] = findings{
			spans: rowsOf(spans, s.From, s.To, spanScores), names: rowsOf(names, s.From, s.To, spanScores),
			relations: relations[i], arguments: arguments[i],
		}
	}
	return all
}

// A word is given the hints of its two neighbours and its own: feature.Extractor.Hints,
// and whether it opens a bunsetsu. Then comes what the gazetteer says of it.
const (
	hintBits, listedBits = 8, 32
	hints                = 2*neural.Panel + listedBits
	loudness             = 3 // or the hundreds of other inputs would drown them
)

// describeWords returns the hints for each word, and the row of its bunsetsu's head word,
// which often tells the type of a long name.
func (in *Interpreter) describeWords(batch []*corpus.Sentence) (hinted neural.Block, heads []int32) {
	hinted = in.ZeroBlock(in.read.Rows(), hints)
	for i, s := range batch {
		in.features.Begin(&s.Text, &s.Path)
		for _, words := range s.LikeliestChunks() {
			for _, w := range words {
				heads = append(heads, in.rowOf(i, in.features.HeadWord(words)))
				bits, listed := in.features.Hints(w)
				if bits <<= 1; w == words[0] {
					bits++
				}
				setBits(hinted.Row(int(in.rowOf(i, w))).Value[hints-listedBits:], listed)
				for to := max(w-1, 1); to <= min(w+1, s.Last()); to++ {
					setBits(hinted.Row(int(in.rowOf(i, to))).Value[(w-to+1)*hintBits:][:hintBits], uint32(bits))
				}
			}
		}
	}
	return hinted, heads
}

func setBits(values []float32, bits uint32) {
	for bit := range values {
		values[bit] = loudness * float32(bits>>bit&1)
	}
}

// scoreRelations leaves out each root, and gives nothing for a sentence with no arcs.
func (in *Interpreter) scoreRelations(batch []*corpus.Sentence) (relations, arguments []scored) {
	relations = make([]scored, len(batch))
	if !slices.ContainsFunc(batch, hasArcs) {
		return relations, relations
	}
	if in.bunsetsu == nil {
		in.readBunsetsu(batch)
	}
	read, vectors, firstRows := in.bunsetsu.read, in.bunsetsu.vectors, in.bunsetsu.firstRows
	var heads []int32 // the row of each bunsetsu's
	for i, s := range batch {
		if hasArcs(s) {
			for _, c := range s.Tree()[:len(s.Chunks)-1] {
				heads = append(heads, firstRows[i]+c.Head)
			}
			heads = append(heads, neural.NoRow)
		}
	}
	whole := in.Join(read, in.thinned(vectors))
	one, other := in.Join(in.Apply(in.asOne, whole), vectors), in.Join(in.Apply(in.asOther, whole), vectors)
	hidden := in.Apply(in.fit, in.thinned(in.Times(one, in.Select(other, heads))))
	in.Add(hidden.Vector, in.Apply(in.dependent, whole).Vector, 1)
	in.Gather(hidden, 0, in.Apply(in.head, whole), heads)
	// A case that one dependent fills is not left for another, nor for a gap.
	filled := in.Collect(in.activated(in.Apply(in.sibling, read)), heads)
	in.Gather(hidden, 0, in.Apply(in.siblings, filled), heads)
	in.Add(hidden.Vector, in.Apply(in.children, filled).Vector, 1)

	scores := in.Apply(in.relationOutput, in.activated(hidden))
	for i, s := range batch {
		if first := int(firstRows[i]); hasArcs(s) {
			relations[i] = rowsOf(scores, first, first+len(s.Chunks)-1, relationScores)
		}
	}
	return relations, in.scoreArguments(batch, in.Join(whole, filled))
}
