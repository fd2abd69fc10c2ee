// Package distil trains the parser's model on raw text as well as treebanks.
//
// Treebanks are too small to teach what words mean, and a network that has read enough
// text to know is too slow to parse with. So such teachers label the text, and the small
// model learns from their probabilities (Hinton et al. 2015). The stages are:
//
//  1. a first model, from the treebanks alone
//  2. word vectors, from the raw text
//  3. two teachers, from the treebanks and the vectors
//  4. labels for raw text, each from a teacher together with the first model
//  5. the teachers trained further, for entities and relations
//  6. those in the labelled text, each from a teacher together with a linear model
//  7. the model's tables for them, and then its parser, from the text and the treebanks
//
// Only the last depends on the seed. Each of the others keeps its result in a folder.
package distil

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/train"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/encoder"
	"github.com/jparse/jparse/internal/train/linear"
	"github.com/jparse/jparse/internal/train/treebank"
	"github.com/jparse/jparse/internal/train/variant"
	"github.com/jparse/jparse/internal/train/wordlist"
	"github.com/jparse/jparse/internal/train/wordvec"
)

// Options are the choices in training.
type Options struct {
	Seed   uint64
	Folder string // for the results of the stages; it is made if need be
	// Encoder, if not nil, gives the teacher its vectors.
	Encoder *encoder.Program
	// Names may be empty.
	wordlist.Names
	// Scored are treebanks to score each model on. Nothing is learnt from them.
	Scored []*treebank.Treebank
	// Stage is told of each as it starts, and returns what to tell the share that is done.
	Stage func(name string) (progress func(done float64))
	// Say is given a line for the user.
	Say func(line string)
}

// Train returns a model file.
func Train(ctx context.Context, banks *corpus.Treebanks, raw *corpus.Raw, options Options) ([]byte, error) {
	return (&run{Options: options, plan: fullPlan, banks: banks, raw: raw}).train(ctx)
}

type run struct {
	Options
	plan  plan
	banks *corpus.Treebanks
	raw   *corpus.Raw

	gold, heldOut []*corpus.Sentence
	folder        *folder

	encoding               sync.Mutex   // the Encoder takes one request at a time
	met                    acquaintance // with the Encoder
	first                  *model.Model
	vectors                *wordvec.Vectors
	teachers, interpreters parameters
	parts                  [][]string // of the text for the encoder
	labelled               []*corpus.Sentence
}

func (r *run) train(ctx context.Context) ([]byte, error) {
	if len(r.banks.Sentences) == 0 {
		return nil, train.ErrNoSentences
	}
	if r.raw.Size() == 0 {
		return nil, errors.New("there is no sentence in the raw text")
	}
	var err error
	if r.folder, err = openFolder(r.Folder); err != nil {
		return nil, err
	}
	r.gold, r.heldOut = corpus.Split(r.banks.Sentences)
	for _, stage := range r.stages() {
		if err := stage(ctx); err != nil {
			return nil, err
		}
	}
	return r.learnModel(ctx)
}

func (r *run) stages() []func(context.Context) error {
	switch {
	case r.Encoder != nil:
		return []func(context.Context) error{r.meetEncoder, r.learnFirst, r.choose, r.teachOverEncoder, r.labelEncoded}
	case r.marksMeaning():
		return []func(context.Context) error{r.learnFirst, r.learnVectors, r.teach, r.label, r.teachMeaning, r.interpret}
	}
	return []func(context.Context) error{r.learnFirst, r.learnVectors, r.teach, r.label}
}

// marked returns all that the teachers of entities and relations learn from.
func (r *run) marked() []*corpus.Sentence {
	names, _ := corpus.Split(r.banks.Names)
	return slices.Concat(r.gold, r.banks.Cases, names)
}

func (r *run) marksMeaning() bool {
	return slices.ContainsFunc(r.marked(), func(s *corpus.Sentence) bool { return s.Gold.Marks != treebank.Marks{} })
}

// noTables is where the tables of entities and relations start from.
func (r *run) noTables() meaning.Weights {
	return meaning.Weights{Edition: feature.Second, Gazetteer: r.Gazetteer}
}

func (r *run) learnModel(ctx context.Context) ([]byte, error) {
	r.raw, r.vectors, r.teachers, r.interpreters = nil, nil, nil, nil // this needs the memory
	weights, err := r.noTables(), error(nil)
	if r.marksMeaning() {
		respelt := variant.InLatin(r.labelled, r.banks.Lexicon, r.Latin)
		corpus.Label(respelt, r.voteOf(r.first, 1))
		weights, err = linear.Train(ctx, r.banks.Lexicon, slices.Concat(r.banks.Sentences, r.banks.Cases), linear.Options{
			Seed: r.Seed, From: weights, Interpreted: r.labelled, Named: respelt,
			Progress: r.Stage("the model's entities and roles"),
		})
		if err != nil {
			return nil, err
		}
	}
	labelled := append(r.labelled, variant.Of(slices.Concat(r.gold, r.labelled), r.banks.Lexicon)...)
	m, err := train.Parser(ctx, r.banks, train.Options{Seed: r.Seed, Labelled: labelled, Progress: r.Stage("the model")})
	if err != nil {
		return nil, err
	}
	m.Meaning = weights
	return m.With(weights), r.score(ctx, "the model", r.panelOf(m))
}

func (r *run) learnFirst(ctx context.Context) error {
	r.folder.dependOnTreebanks(r.banks)
	r.folder.dependOn(string(r.Gazetteer))
	data, err := keep(r, "first model", func(progress func(float64)) ([]byte, error) {
		m, err := train.Parser(ctx, r.banks, train.Options{Seed: 1, Progress: progress})
		if err != nil {
			return nil, err
		}
		marked := slices.Concat(r.gold, r.banks.Cases)
		weights, err := linear.Train(ctx, r.banks.Lexicon, marked, linear.Options{Seed: 1, From: r.noTables()})
		return m.With(weights), err
	})
	if err != nil {
		return err
	}
	if r.first, err = model.Load("the first model", data); err != nil {
		return err
	}
	corpus.Label(r.banks.Names, r.voteOf(r.first, 1))
	return r.score(ctx, "the first model", r.panelOf(r.first))
}

func (r *run) learnVectors(ctx context.Context) error {
	texts := r.raw.Sample(corpus.MaxRawBytes)
	for _, s := range r.gold {
		texts = append(texts, s.Source)
	}
	r.folder.dependOn(texts...)
	r.folder.dependOn(fmt.Sprint(r.plan.vectorEpochs))
	stored, err := keep(r, "word vectors", func(progress func(float64)) (wordvec.Stored, error) {
		return wordvec.Learn(ctx, r.banks.Lexicon, texts, r.plan.vectorEpochs, progress)
	})
	r.vectors = stored.Open()
	return err
}
