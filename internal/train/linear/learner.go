package linear

// This file learns one table. A first round has far more features than the table can
// hold. Those that turn out to matter are kept, and a second round learns to do with them.

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/vocab"
)

// schedule is how long and how a round learns.
type schedule struct {
	epochs    int
	goldTimes int     // how often a treebank's sentence comes in an epoch
	rate      float32 // of AdaGrad, at first; it falls to zero
	dropout   vocab.Dropout
}

var (
	fromTreebanks = schedule{epochs: 5, goldTimes: 1, rate: 0.3, dropout: vocab.Dropout{Keep: 0.8, Half: 0.5}}
	taught        = schedule{epochs: 2, goldTimes: 3, rate: 0.3, dropout: vocab.Dropout{Keep: 1}}
	continuing    = schedule{epochs: 4, goldTimes: 1, rate: 0.7, dropout: vocab.Dropout{Keep: 1}}
)

// When a table is continued, a feature that it has starts as if it had seen this sum of squared
// gradients. So a new name is learnt by its own features, and not at the cost of all other words.
const experience = 30

// A few sentences get more epochs, up to this many times more.
const fewestSteps, mostRepeated = 2000, 10

// mostCandidates bounds the first round's memory to a few hundred megabytes.
const mostCandidates = 3_000_000

// row is a feature's weights, beside all else that a step reads of it.
type row struct {
	weights [meaning.Classes]float32
	squares float32 // the sum of those of its gradients
	keep    float32
}

type learner struct {
	task
	from     meaning.Table
	random   *rand.Rand
	features *feature.Extractor
	progress func(done float64) // may be nil
	// seen counts the lessons of all passes so far, which will be planned in the end.
	seen, planned int

	known *vocab.Vocabulary
	rows  []row

	groups    feature.Groups
	ids, ends []int32
	scores    []float32
}

func newLearner(t task, features *feature.Extractor, from meaning.Table, seed uint64) *learner {
	return &learner{
		task: t, from: from, random: rand.New(rand.NewPCG(seed, 0)), features: features,
	}
}

func (l *learner) learn(ctx context.Context, gold, raw []lesson) (meaning.Table, error) {
	plan := fromTreebanks
	switch {
	case len(l.from) > 0:
		plan = continuing
		plan.epochs *= min(mostRepeated, 1+fewestSteps/(len(gold)*plan.epochs))
	case len(raw) > len(gold):
		plan = taught
	}
	lessons := append(slices.Repeat(gold, plan.goldTimes), raw...)
	if l.planned = (1 + 2*plan.epochs) * len(lessons); len(l.from) > 0 {
		l.planned -= plan.epochs * len(lessons)
	}
	if err := l.chooseFeatures(ctx, lessons, plan); err != nil {
		return nil, err
	}
	if err := l.descend(ctx, lessons, plan); err != nil {
		return nil, err
	}
	if len(l.from) > 0 {
		table := slices.Clone(l.from)
		for id, key := range l.known.Keys {
			table.Force(key, l.rounded(id))
		}
		return table, nil
	}
	l.keepWhatFits()
	if err := l.descend(ctx, lessons, plan); err != nil {
		return nil, err
	}
	table := l.newTable()
	for id, key := range l.known.Keys {
		table.Add(key, l.rounded(id))
	}
	return table, nil
}

func (l *learner) describeLesson(s lesson) {
	const reportEvery = 1000
	if l.seen++; l.progress != nil && (l.seen%reportEvery == 0 || l.seen == l.planned) {
		l.progress(float64(l.seen) / float64(l.planned))
	}
	l.features.Begin(&s.Text, &s.Path)
	l.groups.Reset()
	l.describe(l.features, &l.groups, s)
}

func (l *learner) chooseFeatures(ctx context.Context, lessons []lesson, plan schedule) error {
	var counter vocab.Counter
	for _, s := range lessons {
		if err := ctx.Err(); err != nil {
			return err
		}
		l.describeLesson(s)
		counter.Add(l.groups.Keys, 1)
	}
	l.known = counter.Commonest(mostCandidates, 1)
	l.rows = make([]row, len(l.known.Keys))
	for id, keep := range l.known.Keep(plan.dropout) {
		if l.rows[id].keep = keep; len(l.from) > 0 {
			for class, w := range l.from.Score(l.known.Keys[id : id+1]) {
				l.rows[id].weights[class] = float32(w) / meaning.Scale
				if w != 0 {
					l.rows[id].squares = experience
				}
			}
		}
	}
	return nil
}

func (l *learner) descend(ctx context.Context, lessons []lesson, plan schedule) error {
	seen, total := 0, float32(plan.epochs*len(lessons))
	for range plan.epochs {
		l.random.Shuffle(len(lessons), func(i, j int) { lessons[i], lessons[j] = lessons[j], lessons[i] })
		for _, s := range lessons {
			if err := ctx.Err(); err != nil {
				return err
			}
			l.score(s)
			l.gradient(s, l.scores)
			l.step(plan.rate * min(1, 1.5*(1-float32(seen)/total)))
			seen++
		}
	}
	return nil
}

// score sums the features that are not dropped out.
func (l *learner) score(s lesson) {
	l.describeLesson(s)
	l.ids, l.ends, l.scores = l.ids[:0], l.ends[:0], l.scores[:0]
	for _, keys := range l.groups.All() {
		var sum [meaning.Classes]float32
		kept := len(l.ids)
		l.ids = l.known.Number(l.ids, keys)
		for _, id := range l.ids[kept:] {
			r := &l.rows[id]
			if r.keep < 1 && l.random.Float32() >= r.keep {
				continue
			}
			for class, w := range &r.weights {
				sum[class] += w
			}
			l.ids[kept] = id
			kept++
		}
		if len(keys) == 0 {
			for class := range sum {
				sum[class] = corpus.RuledOut
			}
		}
		l.ids, l.ends, l.scores = l.ids[:kept], append(l.ends, int32(kept)), append(l.scores, sum[:]...)
	}
}

func (l *learner) step(rate float32) {
	const negligible = 1e-6
	from := int32(0)
	for group, to := range l.ends {
		gradient, square := (*[meaning.Classes]float32)(l.scores[group*meaning.Classes:]), float32(0)
		for _, g := range gradient {
			square += g * g
		}
		for i := from; i < to && square > negligible; i++ {
			r := &l.rows[l.ids[i]]
			r.squares += square
			size := rate / float32(math.Sqrt(float64(r.squares+1)))
			for class, g := range gradient {
				r.weights[class] -= size * g
			}
		}
		from = to
	}
}

// rounded returns a feature's weights as they count on average.
func (l *learner) rounded(id int) (rounded meaning.Row) {
	for class, w := range l.rows[id].weights {
		scaled := math.Round(float64(w * l.rows[id].keep * meaning.Scale))
		rounded[class] = int8(max(-math.MaxInt8, min(math.MaxInt8, scaled)))
	}
	return rounded
}

func (l *learner) newTable() meaning.Table { return meaning.NewTable(l.task.rows) }

// keepWhatFits fills a table with the features whose loss would cost most. AdaGrad's sum of
// squares stands in for the curvature.
func (l *learner) keepWhatFits() {
	worth, order := make([]float32, len(l.rows)), make([]int, len(l.rows))
	for id, r := range l.rows {
		for _, w := range r.weights {
			worth[id] += w * w * r.keep * r.keep * r.squares
		}
		order[id] = id
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(worth[b], worth[a]), a-b) })
	table := l.newTable()
	var keys []feature.Key
	var rows []row
	for _, id := range order {
		if rounded := l.rounded(id); rounded != (meaning.Row{}) && table.Add(l.known.Keys[id], rounded) {
			keys, rows = append(keys, l.known.Keys[id]), append(rows, l.rows[id])
		}
	}
	l.known, l.rows = vocab.New(keys), rows
}
