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

// Together the tables stay within the room that model.MaxSize leaves them.
var (
	entities = task{
		rows: 165_000, teaches: func(g *corpus.Gold) bool { return g.Marks.Entities },
		describe: describeEntities, gradient: entityGradient,
	}
	relations = task{
		rows: 115_000, teaches: func(g *corpus.Gold) bool { return g.Marks.Labels || g.Marks.Cases },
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
	weights := o.From
	group, ctx := errgroup.WithContext(ctx)
	progress := o.Progress // the entities take longer, so theirs is told
	learn := func(t task, table *meaning.Table) {
		own := slices.DeleteFunc(slices.Clone(gold), func(s *corpus.Sentence) bool { return !t.teaches(s.Gold) })
		if len(own) > 0 {
			l := newLearner(t, weights.NewExtractor(lex), *table, o.Seed)
			l.progress, progress = progress, nil
			group.Go(func() (err error) {
				*table, err = l.learn(ctx, lessonsOf(own), lessonsOf(o.Interpreted))
				return err
			})
		}
	}
	learn(entities, &weights.Entities)
	learn(relations, &weights.Relations)
	err := group.Wait()
	return weights, err
}

func lessonsOf(sentences []*corpus.Sentence) []lesson {
	lessons := make([]lesson, len(sentences))
	for i, s := range sentences {
		lessons[i] = lesson{s, s.Tree()}
	}
	return lessons
}
