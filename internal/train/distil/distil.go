// Package distil trains the parser's model on raw text as well as treebanks.
//
// Treebanks are too small to teach what words mean, and a network that has read enough
// text to know is too slow to parse with. So such teachers label the text, and the small
// model learns from their probabilities (Hinton et al. 2015). run.stages lists the steps, and
// docs/training.md describes them.
//
// A teacher knows words by one of two means. With a pretrained encoder, the teachers label
// the lines that are worth the encoder's time. Without one, word vectors are learnt from the
// text, and teachers over those share a random sample of it.
//
// Only the last stage depends on the seed. Each of the others keeps its result in a folder.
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
	"github.com/jparse/jparse/internal/train/teacher"
	"github.com/jparse/jparse/internal/train/treebank"
	"github.com/jparse/jparse/internal/train/variant"
	"github.com/jparse/jparse/internal/train/wordlist"
	"github.com/jparse/jparse/internal/train/wordvec"
)

// Options are the choices in training.
type Options struct {
	Seed   uint64
	Folder string // for the results of the stages; it is made if need be
	// Encoder, if not nil, gives the teachers their vectors.
	Encoder *encoder.Program
	// From, if not nil, is an earlier model. With an Encoder, it labels beside the teachers in
	// the first model's place.
	From *model.Model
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
	err := train.CheckTags(r.From, r.banks.Lexicon)
	if err != nil {
		return nil, err
	}
	if r.folder, err = openFolder(r.Folder); err != nil {
		return nil, err
	}
	r.banks.RuleOutUnknownTypes()
	r.gold, r.heldOut = corpus.Split(r.banks.Sentences)
	for _, stage := range r.stages() {
		if err := stage(ctx); err != nil {
			return nil, err
		}
	}
	return r.learnModel(ctx)
}

type stage func(context.Context) error

func (r *run) stages() []stage {
	switch {
	case r.Encoder != nil:
		return []stage{r.meetEncoder, r.learnFirst, r.choose, r.teachOverEncoder, r.labelEncoded}
	case r.marksMeaning():
		return []stage{r.learnFirst, r.learnVectors, r.teach, r.label, r.teachMeaning, r.interpret}
	}
	return []stage{r.learnFirst, r.learnVectors, r.teach, r.label}
}

// namesStandApart reports whether there are sets of names beside treebanks that mark entities. The
// treebanks' standard is then the one to pass on, and the names reach the model through the teachers.
func (r *run) namesStandApart() bool { return len(r.banks.Names) > 0 && r.banks.MarkEntities() }

func (r *run) newInterpreter(t *teacher.Teacher) *teacher.Interpreter {
	in := teacher.NewInterpreter(t)
	in.NamesApart = r.namesStandApart()
	for class := range meaning.Artifact { // the sets differ too much on the other types
		if in.NamesApart && r.banks.NamesMark(class) {
			in.NamesShares[class] = r.plan.namesShare
		}
	}
	return in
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
	weights, err := r.learnTables(ctx)
	if err != nil {
		return nil, err
	}
	variants := variant.Of(slices.Concat(r.gold, r.labelled), r.banks.Lexicon)
	m, err := train.Parser(ctx, r.banks, train.Options{
		Seed: r.Seed, Labelled: slices.Concat(r.labelled, variants), Progress: r.Stage("the model"),
	})
	if err != nil {
		return nil, err
	}
	m.Meaning = weights
	return m.With(weights), r.score(ctx, "the model", r.panelOf(m))
}

func (r *run) learnTables(ctx context.Context) (meaning.Weights, error) {
	if !r.marksMeaning() {
		return r.noTables(), nil
	}
	marked := r.marked()
	if r.namesStandApart() {
		marked = slices.Concat(r.gold, r.banks.Cases)
	}
	renamed := variant.Renamed(r.labelled, r.banks.Lexicon, r.Names)
	corpus.Label(renamed, r.voteOf(r.first, 1))
	return linear.Train(ctx, r.banks.Lexicon, marked, linear.Options{
		Seed: r.Seed, From: r.noTables(), Interpreted: r.labelled, Named: renamed,
		Progress: r.Stage("the model's entities and roles"),
	})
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
