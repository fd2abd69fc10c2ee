package distil

// This file trains the teachers, side by side.

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"golang.org/x/sync/errgroup"

	"github.com/jparse/jparse/internal/ja/train/corpus"
	"github.com/jparse/jparse/internal/ja/train/teacher"
)

// parameters has those of each teacher.
type parameters [][][]float32

func (r *run) newTeacher(i int) *teacher.Teacher {
	return teacher.New(r.plan.size, r.banks.Lexicon, r.vectors, r.gold, uint64(i+1))
}

func (r *run) teach(ctx context.Context) (err error) {
	r.folder.dependOn(fmt.Sprint(r.plan.teachers, r.plan.size, r.plan.schedule))
	r.teachers, err = keep(r, "teachers", func(progress func(float64)) (parameters, error) {
		taught, shares := make(parameters, r.plan.teachers), newShares(r.plan.teachers, progress)
		group, ctx := errgroup.WithContext(ctx)
		for i := range taught {
			group.Go(func() error {
				t := r.newTeacher(i)
				taught[i] = t.Parameters()
				return t.Learn(ctx, r.plan.schedule, r.gold, func(done float64) { shares.set(i, done) })
			})
		}
		return taught, group.Wait()
	})
	if err != nil {
		return err
	}
	panels, err := r.panels()
	for i, votes := range panels {
		name := fmt.Sprint("teacher ", i+1)
		err = errors.Join(err, r.score(name, corpus.Vote{Judge: votes[0].Judge, Weight: 1}),
			r.score(name+" with the first model", votes...))
	}
	return err
}

// panels returns each teacher with the first model, for one goroutine.
func (r *run) panels() ([][]corpus.Vote, error) {
	var panels [][]corpus.Vote
	for i, learnt := range r.teachers {
		t := r.newTeacher(i)
		if err := t.SetParameters(learnt); err != nil {
			return nil, err
		}
		panels = append(panels, []corpus.Vote{
			{Judge: t, Weight: r.plan.teacherWeight}, r.voteOf(r.first, r.plan.firstWeight),
		})
	}
	return panels, nil
}

// shares is the progress of equal tasks that run side by side.
type shares struct {
	sync.Mutex
	done     []float64
	progress func(float64)
}

func newShares(tasks int, progress func(float64)) *shares {
	return &shares{done: make([]float64, tasks), progress: progress}
}

func (s *shares) set(task int, done float64) {
	s.Lock()
	defer s.Unlock()
	s.done[task] = done
	total := 0.0
	for _, done := range s.done {
		total += done
	}
	s.progress(total / float64(len(s.done)))
}
