// Package train learns a model's costs from treebanks.
//
// A treebank's words need not be the dictionary's, so only its bunsetsu spans
// and heads are read, and the words stay latent. Boundaries, arcs and
// corrections to word costs each have a learner and a file here. Each learner
// scales its scores to fit sentences that it did not learn from, so that costs
// are honest log probabilities and add up.
package train

import (
	"context"
	"errors"
	"math/rand/v2"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/model"
)

// Options are the choices in training.
type Options struct {
	// Seed decides all that is random. With one seed, one build of jparse makes
	// the same model on any machine that has the same vector instructions.
	Seed uint64
	// Progress, if not nil, is told the share of the work that is done, from one
	// goroutine at a time.
	Progress func(done float64)
}

// Train returns a model file.
func Train(ctx context.Context, corpus *Corpus, options Options) ([]byte, error) {
	if len(corpus.sentences) == 0 {
		return nil, errors.New("there is no sentence to learn from")
	}
	t := &trainer{Options: options, lexicon: corpus.lexicon}
	t.learnt, t.heldOut = split(corpus.sentences)

	weights := &model.Weights{TagSet: corpus.lexicon.TagSet()}
	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return t.learnArcs(ctx, weights) })
	group.Go(func() error {
		if err := t.learnGaps(ctx, weights); err != nil {
			return err
		}
		return t.learnLinks(ctx, weights)
	})
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return weights.Encode(), nil
}

// trainer is what the learners share.
type trainer struct {
	Options
	lexicon         *lexicon.Lexicon
	learnt, heldOut []*sentence

	progress sync.Mutex
	done     float64
}

// split holds out one sentence in 25 for calibration, unless they are too few
// to be of use. It takes runs, since neighbours share a document and its words.
func split(all []*sentence) (learnt, heldOut []*sentence) {
	const run, every, fewest = 20, 25, 2000
	for i, s := range all {
		if len(all) >= fewest && i/run%every == every/2 {
			heldOut = append(heldOut, s)
		} else {
			learnt = append(learnt, s)
		}
	}
	return learnt, heldOut
}

func (t *trainer) extractor() *feature.Extractor {
	return feature.NewExtractor(t.lexicon.Tags())
}

const (
	firstLookStream = iota
	secondLookStream
	linkStream
	arcStream
)

// random returns one of the seed's independent streams.
func (t *trainer) random(stream uint64) *rand.Rand {
	return rand.New(rand.NewPCG(t.Seed, stream))
}

func (t *trainer) advance(share float64) {
	t.progress.Lock()
	defer t.progress.Unlock()
	t.done += share
	if t.Progress != nil {
		t.Progress(min(t.done, 1))
	}
}
