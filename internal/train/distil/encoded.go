package distil

// This file has the stages over a pretrained encoder. One teacher learns everything at once,
// and labels everything in one pass.

import (
	"context"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/teacher"
)

func (r *run) newEncodedTeacher() *teacher.Interpreter {
	input := teacher.Input{Lexicon: r.banks.Lexicon, Gazetteer: r.Gazetteer, EncodedWidth: r.met.Scale.Width()}
	in := teacher.NewInterpreter(teacher.New(r.plan.encoded.size, input, r.gold, 1))
	in.NamesShare = r.plan.encoded.namesShare
	return in
}

func (r *run) teachOverEncoder(ctx context.Context) (err error) {
	r.folder.dependOn(fmt.Sprint(r.met, r.plan.encoded.size, r.plan.encoded.schedule))
	if _, isKept := recall[parameters](r.folder, "teacher"); !isKept {
		err := r.encode(ctx, r.Stage("vectors of the treebanks"), r.banks.Sentences, r.banks.Cases, r.banks.Names)
		if err != nil {
			return err
		}
	}
	r.interpreters, err = keep(r, "teacher", func(progress func(float64)) (parameters, error) {
		return r.learnTeacher(ctx, progress)
	})
	forgetVectors(slices.Concat(r.banks.Sentences, r.banks.Cases, r.banks.Names))
	if err != nil {
		return err
	}
	panels, err := r.encodedPanel()
	if err != nil {
		return err
	}
	alone := panel{
		votes:        []corpus.Vote{{Judge: panels[0].votes[0].Judge, Weight: 1}},
		opinions:     []corpus.Opinion{{Interpreter: panels[0].opinions[0].Interpreter, Weights: corpus.Unweighted}},
		readsVectors: true,
	}
	if err := r.score(ctx, "the teacher", alone); err != nil {
		return err
	}
	return r.score(ctx, "the teacher with the first model", panels[0])
}

// learnTeacher needs one core only, so it sets the encoder to work on the lines meanwhile. If that
// fails, the teacher is still finished and kept, and the next stage meets the same error.
func (r *run) learnTeacher(ctx context.Context, progress func(float64)) (parameters, error) {
	var ahead sync.WaitGroup
	var taught atomic.Bool
	ahead.Go(func() {
		for _, part := range r.parts {
			if taught.Load() || r.encodePart(ctx, r.cutAll(part)) != nil {
				return
			}
		}
	})
	in := r.newEncodedTeacher()
	err := in.Learn(ctx, r.plan.encoded.schedule, r.marked(), progress)
	taught.Store(true)
	ahead.Wait()
	return parameters{in.Parameters()}, err
}

func forgetVectors(sentences []*corpus.Sentence) {
	for _, s := range sentences {
		s.Encoded = nil
	}
}

// encodedPanel returns the teacher with the first model, for one goroutine.
func (r *run) encodedPanel() ([]panel, error) {
	in, plan := r.newEncodedTeacher(), &r.plan.encoded
	return []panel{{
		votes: r.votesWith(in, plan.teacherWeight, plan.firstWeight),
		opinions: []corpus.Opinion{
			{Interpreter: in, Weights: plan.interpreterWeights}, r.opinionOf(r.first, plan.tableWeights),
		},
		readsVectors: true,
	}}, in.SetParameters(r.interpreters[0])
}

// labelsAndMeanings is what is kept of one part of the lines.
type labelsAndMeanings struct {
	Labels   []corpus.Labels
	Meanings []corpus.Meaning
}

func (r *run) labelEncoded(ctx context.Context) error {
	r.folder.dependOn(fmt.Sprint(r.plan.encoded))
	parts := make([][]*corpus.Sentence, len(r.parts))
	err := eachPart(ctx, len(parts), r.Stage("labels"), r.encodedPanel,
		func(ctx context.Context, i int, p panel) (err error) {
			parts[i], err = r.labelEncodedPart(ctx, fmt.Sprint("labels ", i+1), r.parts[i], p)
			return err
		})
	r.labelled = slices.Concat(parts...)
	return err
}

func (r *run) labelEncodedPart(ctx context.Context, name string, texts []string, p panel) ([]*corpus.Sentence, error) {
	kept, found := recall[labelsAndMeanings](r.folder, name)
	if !found {
		sentences, err := r.analyse(ctx, texts, p)
		if err != nil {
			return nil, err
		}
		for _, s := range sentences {
			kept.Labels, kept.Meanings = append(kept.Labels, s.Labels()), append(kept.Meanings, s.Meaning)
		}
		if err := store(r.folder, name, kept); err != nil {
			return nil, err
		}
	}
	cutter := corpus.Cutter{Lexicon: r.banks.Lexicon}
	var sentences []*corpus.Sentence
	for i, labels := range kept.Labels {
		if s := cutter.Restore(labels); s != nil && s.Chunks != nil {
			s.Meaning, sentences = kept.Meanings[i], append(sentences, s)
		}
	}
	return sentences, ctx.Err()
}
