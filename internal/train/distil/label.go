package distil

// This file labels raw text.

import (
	"context"
	"fmt"
	"slices"

	"github.com/jparse/jparse/internal/train/corpus"
)

// label works on all cores, and keeps each part of the text as it is done.
func (r *run) label(ctx context.Context) error {
	r.folder.dependOn(fmt.Sprint(r.plan.labelBytes, r.plan.teacherWeight, r.plan.firstWeight))
	sample := r.raw.Sample(r.plan.labelBytes)
	r.folder.dependOn(sample...) // the same sentences, in other files, give another
	texts := slices.Collect(slices.Chunk(sample, partSize))
	parts := make([][]*corpus.Sentence, len(texts))
	err := eachPart(ctx, len(texts), r.Stage("labels"), r.panels,
		func(ctx context.Context, i int, p panel) (err error) {
			parts[i], err = r.labelPart(ctx, fmt.Sprint("labels ", i+1), texts[i], p)
			return err
		})
	r.labelled = slices.Concat(parts...)
	return err
}

func (r *run) labelPart(ctx context.Context, name string, texts []string, p panel) ([]*corpus.Sentence, error) {
	labels, found := recall[[]corpus.Labels](r.folder, name)
	if !found {
		sentences, err := r.analyse(ctx, texts, p)
		if err != nil {
			return nil, err
		}
		for _, s := range sentences {
			labels = append(labels, s.Labels())
		}
		if err := store(r.folder, name, labels); err != nil {
			return nil, err
		}
	}
	// Labels are rounded when they are kept, so a run that was stopped learns the same.
	cutter := corpus.Cutter{Lexicon: r.banks.Lexicon}
	var sentences []*corpus.Sentence
	for _, l := range labels {
		if s := cutter.Restore(l); s != nil {
			sentences = append(sentences, s)
		}
	}
	return sentences, ctx.Err()
}
