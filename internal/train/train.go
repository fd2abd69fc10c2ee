// Package train learns a model's costs from treebanks, and from raw text that a
// teacher has labelled.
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
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/linear"
)

// Options are the choices in training.
type Options struct {
	// Seed decides all that is random. With one seed, one build of jparse makes
	// the same model on any machine that has the same vector instructions.
	Seed uint64
	// Labelled is raw text to learn from too.
	Labelled []*corpus.Sentence
	// Gazetteer is for entities, and may be empty. A model that is continued keeps its own.
	Gazetteer feature.Gazetteer
	// From, if not nil, is the model to go on from.
	From *model.Model
	// Progress, if not nil, is told the share of the work that is done, from one
	// goroutine at a time.
	Progress func(done float64)
}

// ErrNoSentences says that the treebanks are of no use.
var ErrNoSentences = errors.New("there is no sentence to learn from")

// Train returns a model file, with weights for the entities and relations that the
// treebanks and the sets of names mark.
func Train(ctx context.Context, banks *corpus.Treebanks, options Options) ([]byte, error) {
	m, weights := options.From, meaning.Weights{Edition: feature.Second, Gazetteer: options.Gazetteer}
	if m != nil {
		weights = m.Meaning
	}
	if err := CheckTags(m, banks.Lexicon); err != nil {
		return nil, err
	}
	if len(weights.Entities) == 0 {
		banks.RuleOutUnknownTypes()
	}
	learnsParser := m == nil || len(banks.Sentences) > 0 || len(banks.Names)+len(banks.Cases) == 0
	group, ctx := errgroup.WithContext(ctx)
	parsed := make(chan struct{})
	group.Go(func() (err error) {
		if learnsParser {
			m, err = Parser(ctx, banks, options)
		}
		if err == nil {
			corpus.Label(banks.Names, corpus.Vote{Judge: corpus.ModelJudge(m, banks.Lexicon), Weight: 1})
			close(parsed)
		}
		return err
	})
	group.Go(func() (err error) {
		if len(banks.Names) > 0 { // their features need bunsetsu
			select {
			case <-parsed:
			case <-ctx.Done():
				return ctx.Err()
			}
		}
		marked := slices.Concat(banks.Sentences, banks.Cases, banks.Names)
		weights, err = linear.Train(ctx, banks.Lexicon, marked, linear.Options{Seed: options.Seed, From: weights})
		return err
	})
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return m.With(weights), nil
}

// CheckTags refuses to go on from a model that knows other tags than a dictionary's. The model may be nil.
func CheckTags(m *model.Model, lex *lexicon.Lexicon) error {
	if m != nil && m.TagSet() != lex.TagSet() {
		return fmt.Errorf("the model knows the %s tag set, and the dictionary has another", m.TagSet())
	}
	return nil
}

// Parser returns a model that only parses.
func Parser(ctx context.Context, banks *corpus.Treebanks, options Options) (*model.Model, error) {
	if len(banks.Sentences) == 0 {
		return nil, ErrNoSentences
	}
	t := &trainer{Options: options, lexicon: banks.Lexicon}
	t.gold, t.heldOut = corpus.Split(banks.Sentences)
	t.weights = &model.Weights{TagSet: banks.Lexicon.TagSet(), Edition: feature.Second}
	switch {
	case t.From != nil:
		t.recipe, t.weights = continuing, t.From.Weights()
		t.gold, t.heldOut = banks.Sentences, nil
	case len(t.Labelled) > len(t.gold):
		t.recipe = taught
	default:
		t.recipe = fromTreebanks
	}
	t.learnt = slices.Concat(t.gold, t.Labelled)

	group, ctx := errgroup.WithContext(ctx)
	group.Go(func() error { return t.learnArcs(ctx) })
	group.Go(func() error {
		if err := t.learnGaps(ctx); err != nil {
			return err
		}
		return t.learnLinks(ctx)
	})
	if err := group.Wait(); err != nil {
		return nil, err
	}
	return model.Load("the model", t.weights.Encode())
}

// trainer is what the learners share.
type trainer struct {
	Options
	recipe
	lexicon *lexicon.Lexicon
	// learnt is gold, and then the labelled raw text.
	gold, learnt, heldOut []*corpus.Sentence
	weights               *model.Weights // each learner sets its own parts

	progress sync.Mutex
	done     float64
}

// countOf is what a sentence's features count for.
func (t *trainer) countOf(s *corpus.Sentence) int32 {
	if s.Gold != nil {
		return t.goldCount
	}
	return 1
}

func (t *trainer) extractor() *feature.Extractor {
	return meaning.Weights{Edition: t.weights.Edition}.NewExtractor(t.lexicon)
}

const (
	firstLookStream = iota
	secondLookStream
	linkStream
	arcStream
)

// newLearner returns one with one of the seed's independent streams.
func (t *trainer) newLearner(stream uint64) learner {
	return learner{random: rand.New(rand.NewPCG(t.Seed, stream)), from: t.From}
}

func (t *trainer) advance(share float64) {
	t.progress.Lock()
	defer t.progress.Unlock()
	t.done += share
	if t.Progress != nil {
		t.Progress(min(t.done, 1))
	}
}
