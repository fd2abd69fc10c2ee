package distil

// This file has the stages for entities and relations. They follow the parser's, and
// take up its teachers and the text that those have parsed.

import (
	"context"
	"fmt"
	"slices"

	"github.com/jparse/jparse/internal/train/corpus"
)

func (r *run) teachMeaning(ctx context.Context) (err error) {
	r.folder.dependOn(fmt.Sprint(r.plan.meaningSchedule))
	r.interpreters, err = r.eachTeacher(ctx, "teachers of entities and roles",
		func(ctx context.Context, i int, progress func(float64)) ([][]float32, error) {
			t := r.newTeacher(i)
			if err := t.SetParameters(r.teachers[i]); err != nil {
				return nil, err
			}
			in := r.newInterpreter(t)
			return in.Parameters(), in.Learn(ctx, r.plan.meaningSchedule, r.marked(), progress)
		})
	return err
}

// interpret gives the labelled text its Meaning. Each part has it from one teacher, together
// with the first model's tables.
func (r *run) interpret(ctx context.Context) error {
	r.folder.dependOn(fmt.Sprint(r.plan.interpreterWeights, r.plan.tableWeights, r.plan.namesShare))
	parts := slices.Collect(slices.Chunk(r.labelled, partSize))
	return eachPart(ctx, len(parts), r.Stage("entities and roles in the text"), r.meaningPanels,
		func(ctx context.Context, i int, p panel) error {
			return r.interpretPart(ctx, fmt.Sprint("meanings ", i+1), parts[i], p)
		})
}

func (r *run) meaningPanels() ([]panel, error) {
	var panels []panel
	for i, learnt := range r.interpreters {
		in := r.newInterpreter(r.newTeacher(i))
		if err := in.SetParameters(learnt); err != nil {
			return nil, err
		}
		panels = append(panels, panel{opinions: []corpus.Opinion{
			{Interpreter: in, Weights: r.plan.interpreterWeights}, r.opinionOf(r.first, r.plan.tableWeights),
		}})
	}
	return panels, nil
}

func (r *run) interpretPart(ctx context.Context, name string, part []*corpus.Sentence, p panel) error {
	meanings, found := recall[[]corpus.Meaning](r.folder, name)
	if !found {
		for batch := range slices.Chunk(part, batchSize) {
			if err := ctx.Err(); err != nil {
				return err
			}
			meanings = append(meanings, corpus.Interpret(batch, p.opinions...)...)
		}
		if err := store(r.folder, name, meanings); err != nil {
			return err
		}
	}
	for i, s := range part {
		s.Meaning = meanings[i]
	}
	return nil
}
