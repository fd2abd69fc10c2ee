// Package linear learns the tables of entities and relations. Each is a linear model
// over groups of features, learnt by AdaGrad from treebanks and from interpreted raw text.
package linear

import (
	"context"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/corpus"
)

// Options are the choices in training.
type Options struct {
	Seed uint64
	// Interpreted is raw text to learn from too.
	Interpreted []*corpus.Sentence
	// Named is more such text, for entities alone.
	Named []*corpus.Sentence
	// From has the edition and the gazetteer, and any tables to go on from. One that the treebanks have
	// nothing for is kept.
	From meaning.Weights
	// Progress, if not nil, is told the share of the work that is done, from one goroutine.
	Progress func(done float64)
}

// task is what one table is learnt for.
type task struct {
	rows    int // the most that it holds
	teaches func(*corpus.Gold) bool
	// describe appends the groups of a sentence, and gradient replaces their scores.
	describe func(*feature.Extractor, *feature.Groups, lesson)
	gradient func(lesson, []float32)
}

type lesson struct {
	*corpus.Sentence
	tree []feature.Chunk
}

var (
	entities = task{
		rows: meaning.EntityRows, teaches: func(g *corpus.Gold) bool { return g.Marks.Entities },
		describe: describeEntities, gradient: entityGradient,
	}
	relations = task{
		rows: meaning.RelationRows, teaches: func(g *corpus.Gold) bool { return g.Marks.Labels || g.Marks.Cases },
		describe: func(x *feature.Extractor, g *feature.Groups, l lesson) { x.Relations(g, l.tree) },
		gradient: func(l lesson, scores []float32) { l.RelationGradient(scores) },
	}
)

func (l lesson) cuts() []corpus.Cut {
	if l.Gold == nil {
		return nil
	}
	return l.Gold.Cuts
}

func describeEntities(x *feature.Extractor, g *feature.Groups, l lesson) {
	x.Entities(g, l.tree)
	for _, c := range l.cuts() {
		x.Cut(g, c.Word+1, c.Char, c.Type, c.Word == c.First, c.Word == c.Last)
	}
}

func entityGradient(l lesson, scores []float32) {
	firstCut := len(scores) - len(l.cuts())*meaning.Classes
	l.SpanGradient(scores[:firstCut])
	corpus.ChoiceProbabilities(scores[firstCut:])
	for i, c := range l.cuts() {
		if c.Class != meaning.None {
			scores[firstCut+i*meaning.Classes+c.Class]--
		}
	}
}

// Train returns the weights for what the gold sentences mark.
func Train(ctx context.Context, lex *lexicon.Lexicon, gold []*corpus.Sentence, o Options) (meaning.Weights, error) {
	weights, raw := o.From, lessonsOf(o.Interpreted)
	group, ctx := errgroup.WithContext(ctx)
	learn := func(t task, table *meaning.Table, raw []lesson, progress func(float64)) (err error) {
		if own := lessonsOf(t.teachers(gold)); len(own) > 0 {
			l := newLearner(t, o.From.NewExtractor(lex), *table, o.Seed)
			l.progress = progress
			*table, err = l.learn(ctx, own, raw)
		}
		return err
	}
	group.Go(func() error {
		return learn(entities, &weights.Entities, slices.Concat(raw, lessonsOf(o.Named)), o.Progress)
	})
	group.Go(func() error {
		if err := learn(relations, &weights.Relations, raw, nil); err != nil || o.From.Edition == feature.First {
			return err
		}
		return learn(argumentTask(weights.Relations), &weights.Arguments, raw, nil)
	})
	err := group.Wait()
	return weights, err
}

func (t task) teachers(gold []*corpus.Sentence) []*corpus.Sentence {
	return slices.DeleteFunc(slices.Clone(gold), func(s *corpus.Sentence) bool { return !t.teaches(s.Gold) })
}

func lessonsOf(sentences []*corpus.Sentence) []lesson {
	lessons := make([]lesson, len(sentences))
	for i, s := range sentences {
		lessons[i] = lesson{s, s.Tree()}
	}
	return lessons
}
