// Package converter trains kana-kanji conversion from treebanks that have readings, raw text and word lists.
//
// The parser reads the raw text. Counts in all the sentences give the features of a language
// model over words, classes and dependencies. A conditional random field then weighs those,
// with the lists' costs and with binary features, on lattices that the engine's own lowest
// layer builds. The same sources and seed give the same result.
package converter

import (
	"context"
	"math/rand/v2"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/kana/weights"
	"github.com/jparse/jparse/internal/train/treebank"
	"github.com/jparse/jparse/internal/train/wordlist"
)

// Sources is what a model is learnt from. All but the first two may be empty.
type Sources struct {
	// Parser has the dictionary, and reads the texts.
	Parser    *analysis.Analyzer
	Treebanks []treebank.Sentence
	Texts     []Text
	Mozc      []wordlist.Mozc
	Spoken    []wordlist.Spoken
	Sudachi   []wordlist.Sudachi
	Signs     []wordlist.Sign
}

const (
	// rawExamples is how many sentences of the texts are converted.
	rawExamples = 700_000
	// treebankPasses is how often the treebanks' are.
	treebankPasses = 5
	// The lowest layer has so many rounds, of so many blocks.
	warmUpRounds, warmUpBlocks = 3, 150
	// syntaxBlocks teach boundaries and attachments.
	syntaxBlocks = 2000
)

// The binary features come last, so that they learn only what counts cannot say.
var (
	warmUp   = schedule{denseRate: 0.15, margin: 0.5, penalty: 4}
	complete = schedule{denseRate: 0.08, sparseRate: 0.08, margin: 1.5, penalty: 4}
)

type trainer struct {
	*background
	choice
	crf
	lists  *wordLists
	blocks []*block
	counts *tally
	keys   table[keyEvidence]
	random *rand.Rand

	model   *weights.Model
	ids     []int32     // the word of each of its entries
	entries []int32     // by word, or none
	lowest  []parameter // the dense weights that its lowest layer has
}

// Train returns a model. It tells report what it is about to do.
func Train(ctx context.Context, sources Sources, seed uint64, report func(stage string)) (*weights.Model, error) {
	t := &trainer{random: rand.New(rand.NewPCG(seed, 0))}
	if err := t.read(ctx, sources, report); err != nil {
		return nil, err
	}

	report("counting words in context")
	t.counts = t.count()
	t.listWords(t.chooseWords())
	if err := t.countContexts(ctx); err != nil {
		return nil, err
	}

	report("weighing words alone")
	readings := t.readings()
	if err := t.fitLowestLayer(ctx, readings); err != nil {
		return nil, err
	}
	report("weighing words in context")
	if err := t.fit(ctx, readings, complete); err != nil {
		return nil, err
	}
	report("weighing bunsetsu and dependencies")
	t.learnSyntax(readings[:min(len(readings), syntaxBlocks)])

	report("collecting the weights")
	t.model.Offers, t.model.Phrases = offersOf(sources), t.findPhrases(len(sources.Texts))
	t.addExtras()
	t.addCosts()
	t.model.Link()
	return t.model, ctx.Err()
}

// countContexts counts the keys and learns the vectors, two things at a time to bound the memory.
func (t *trainer) countContexts(ctx context.Context) error {
	var group errgroup.Group
	group.SetLimit(2)
	run := func(work func()) {
		group.Go(func() error {
			if ctx.Err() == nil {
				work()
			}
			return ctx.Err()
		})
	}
	others := slices.DeleteFunc(slices.Clone(t.blocks), func(b *block) bool { return b.isExample })
	s, forArcs, forTopics := make([]*space, weights.KanjiAsTopic+1), t.fork(), t.fork()
	run(func() {
		s[weights.AsDependent], s[weights.AsMarker], s[weights.AsHead] = t.learnArcs(others, forArcs)
	})
	run(func() {
		s[weights.AsTopic], s[weights.KanjiAsTopic] = t.learnTopics(others, forTopics)
	})
	kept := make([][]slot[keyEvidence], len(keyGroups))
	for i, g := range keyGroups {
		run(func() { kept[i] = t.countGroup(g) })
	}
	if err := group.Wait(); err != nil {
		return err
	}
	t.model.Vectors = roundVectors(s)
	// Keys in the order of one table would pile up in a smaller one.
	for _, s := range shuffled(slices.Concat(append(kept, t.countLetterKeys())...), t.fork()) {
		*t.keys.add(s.key) = s.value
	}
	return nil
}

func (t *trainer) fork() *rand.Rand { return rand.New(rand.NewPCG(t.random.Uint64(), 0)) }

// readings returns the examples' blocks, in the order in which they are learnt from.
func (t *trainer) readings() (readings []reading) {
	for _, b := range t.blocks {
		for pass := 0; b.isExample && (pass == 0 || b.source == 0 && pass < treebankPasses); pass++ {
			readings = append(readings, reading{b, t.random.Uint64()})
		}
	}
	return shuffled(readings, t.random)
}

// fitLowestLayer weighs the entries and the matrix without context. The first
// guess at the weights builds poor lattices, but they teach better ones.
func (t *trainer) fitLowestLayer(ctx context.Context, readings []reading) error {
	t.dense = make([]parameter, denseSize)
	for _, logProbability := range []int32{emissionTerm, transitionTerm, letterTerm} {
		t.dense[logProbability].weight = 0.8 * termScale
	}
	t.dense[spellingTerm].weight, t.dense[strayTerm].weight = 0.5, -40
	for range warmUpRounds {
		t.priceLowestLayer()
		if err := t.fit(ctx, shuffled(readings, t.random)[:min(len(readings), warmUpBlocks)], warmUp); err != nil {
			return err
		}
	}
	t.priceLowestLayer()
	return nil
}

// fit makes one pass. It uses context if the schedule has binary features, and
// those join in after a while. The dense weights end as their mean over the last part.
func (t *trainer) fit(ctx context.Context, readings []reading, s schedule) error {
	const denseShare, meanShare = 0.1, 0.3
	var last mean
	done := 0
	newWorker := func() func(reading) ([]*example, error) { return t.newExaminer(s.sparseRate > 0) }
	err := inOrder(ctx, readings, newWorker, func(lattices []*example) {
		done++
		share, now := float64(done)/float64(len(readings)), s
		// The steps shrink toward the end, or the last blocks would have the last word.
		if now.sparseRate *= float32(min(1, 2*(1-share))); share < denseShare {
			now.sparseRate = 0
		}
		for _, l := range lattices {
			t.learn(l, now)
		}
		if share > 1-meanShare {
			last.add(t.dense)
		}
	})
	last.set(t.dense)
	return err
}
