package distil

// This file spreads the work of a stage over the cores.

import (
	"context"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
)

const mostWorkers = 16 // each has its own copy of the teachers

// eachTeacher is a kept stage in which the teachers learn side by side.
func (r *run) eachTeacher(
	ctx context.Context, stage string,
	learn func(ctx context.Context, teacher int, progress func(float64)) ([][]float32, error),
) (parameters, error) {
	return keep(r, stage, func(progress func(float64)) (parameters, error) {
		taught, shares := make(parameters, r.plan.teachers), newShares(r.plan.teachers, progress)
		group, ctx := errgroup.WithContext(ctx)
		for i := range taught {
			group.Go(func() (err error) {
				taught[i], err = learn(ctx, i, func(done float64) { shares.set(i, done) })
				return err
			})
		}
		return taught, group.Wait()
	})
}

// eachPart gives each part of the text to one teacher's panel. One is enough, since the
// model averages the teachers as it learns.
func eachPart(
	ctx context.Context, parts int, progress func(float64), newPanels func() ([]panel, error),
	work func(ctx context.Context, part int, p panel) error,
) error {
	shares := newShares(parts, progress)
	group, ctx := errgroup.WithContext(ctx)
	workers := min(runtime.GOMAXPROCS(0), mostWorkers, parts)
	for worker := range workers {
		group.Go(func() error {
			panels, err := newPanels()
			for i := worker; i < parts && err == nil; i += workers {
				if err = work(ctx, i, panels[i%len(panels)]); err == nil {
					shares.set(i, 1)
				}
			}
			return err
		})
	}
	return group.Wait()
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
