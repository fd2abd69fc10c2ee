package distil

// This file has the stages over a pretrained encoder. Each teacher learns everything at once,
// and together they label everything in one pass.

import (
	"context"
	"fmt"
	"slices"

	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/teacher"
)

func (r *run) newEncodedTeacher(i int) *teacher.Interpreter {
	input := teacher.Input{Lexicon: r.banks.Lexicon, Gazetteer: r.Gazetteer, EncodedWidth: r.met.Scale.Width()}
	return r.newInterpreter(teacher.New(r.plan.encoded.size, input, r.gold, uint64(i+1)))
}

func (r *run) teachOverEncoder(ctx context.Context) (err error) {
	r.folder.dependOn(fmt.Sprint(r.met, r.plan.teachers, r.plan.encoded.size, r.plan.encoded.schedule))
	if _, isKept := recall[parameters](r.folder, "teachers"); !isKept {
		err := r.encode(ctx, r.Stage("vectors of the treebanks"), r.banks.Sentences, r.banks.Cases, r.banks.Names)
		if err != nil {
			return err
		}
	}
	r.interpreters, err = r.eachTeacher(ctx, "teachers",
		func(ctx context.Context, i int, progress func(float64)) ([][]float32, error) {
			in := r.newEncodedTeacher(i)
			return in.Parameters(), in.Learn(ctx, r.plan.encoded.schedule, r.marked(), progress)
		})
	forgetVectors(slices.Concat(r.banks.Sentences, r.banks.Cases, r.banks.Names))
	if err != nil {
		return err
	}
	panels, err := r.encodedPanel()
	if err != nil {
		return err
	}
	return r.score(ctx, "the teachers", panels[0])
}

func forgetVectors(sentences []*corpus.Sentence) {
	for _, s := range sentences {
		s.Encoded = nil
	}
}

// encodedPanel returns all the teachers with a small model, for one goroutine. Beside the
// encoder's time, a second teacher costs little.
func (r *run) encodedPanel() ([]panel, error) {
	small, weights, share := r.first, r.plan.encoded.withFirst, 1/float32(len(r.interpreters))
	if r.From != nil {
		small, weights = r.From, r.plan.encoded.withEarlier
	}
	p := panel{readsVectors: true}
	for i, learnt := range r.interpreters {
		in := r.newEncodedTeacher(i)
		if err := in.SetParameters(learnt); err != nil {
			return nil, err
		}
		p.votes = append(p.votes, corpus.Vote{Judge: in, Weight: share * weights.teachers})
		p.opinions = append(p.opinions, corpus.Opinion{Interpreter: in, Weights: weights.interpreters.Times(share)})
	}
	p.votes = append(p.votes, r.votesOf(small, weights.small)...)
	p.opinions = append(p.opinions, r.opinionOf(small, weights.tables))
	return []panel{p}, nil
}

// labelsAndMeanings is what is kept of one part of the lines.
type labelsAndMeanings struct {
	Labels   []corpus.Labels
	Meanings []corpus.Meaning
}

func (r *run) labelEncoded(ctx context.Context) error {
	r.folder.dependOn(fmt.Sprint(r.plan.encoded, r.plan.namesShare))
	if r.From != nil {
		r.folder.dependOn(string(r.From.With(r.From.Meaning)))
	}
	parts := make([][]*corpus.Sentence, len(r.parts))
	err := eachPart(ctx, len(parts), r.Stage("labels"), r.encodedPanel,
		func(ctx context.Context, i int, p panel) (err error) {
			parts[i], err = r.labelEncodedPart(ctx, r.parts[i], p)
			return err
		})
	r.labelled = slices.Concat(parts...)
	return err
}

func (r *run) labelEncodedPart(ctx context.Context, texts []string, p panel) ([]*corpus.Sentence, error) {
	own := r.folder.further(texts...)
	kept, found := recall[labelsAndMeanings](own, "labels")
	if !found {
		sentences, err := r.analyse(ctx, texts, p)
		if err != nil {
			return nil, err
		}
		for _, s := range sentences {
			kept.Labels, kept.Meanings = append(kept.Labels, s.Labels()), append(kept.Meanings, s.Meaning)
		}
		if err := store(own, "labels", kept); err != nil {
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
