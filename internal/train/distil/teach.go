package distil

// This file trains the teachers.

import (
	"context"
	"errors"
	"fmt"

	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/teacher"
)

// parameters has those of each teacher.
type parameters [][][]float32

func (r *run) newTeacher(i int) *teacher.Teacher {
	input := teacher.Input{Lexicon: r.banks.Lexicon, Gazetteer: r.Gazetteer, Vectors: r.vectors}
	return teacher.New(r.plan.size, input, r.gold, uint64(i+1))
}

func (r *run) teach(ctx context.Context) (err error) {
	r.folder.dependOn(fmt.Sprint(r.plan.teachers, r.plan.size, r.plan.schedule))
	r.teachers, err = r.eachTeacher(ctx, "teachers",
		func(ctx context.Context, i int, progress func(float64)) ([][]float32, error) {
			t := r.newTeacher(i)
			return t.Parameters(), t.Learn(ctx, r.plan.schedule, r.gold, progress)
		})
	if err != nil {
		return err
	}
	panels, err := r.panels()
	for i, p := range panels {
		name := fmt.Sprint("teacher ", i+1)
		alone := panel{votes: []corpus.Vote{{Judge: p.votes[0].Judge, Weight: 1}}}
		err = errors.Join(err, r.score(ctx, name, alone), r.score(ctx, name+" with the first model", p))
	}
	return err
}

// panels returns each teacher with the first model, for one goroutine.
func (r *run) panels() ([]panel, error) {
	var panels []panel
	for i, learnt := range r.teachers {
		t := r.newTeacher(i)
		if err := t.SetParameters(learnt); err != nil {
			return nil, err
		}
		votes := []corpus.Vote{{Judge: t, Weight: r.plan.teacherWeight}}
		panels = append(panels, panel{votes: append(votes, r.votesOf(r.first, r.plan.firstWeight)...)})
	}
	return panels, nil
}
