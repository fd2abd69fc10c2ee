package batch

import (
	"context"
	"sync"

	"github.com/jparse/jparse/internal/input/decode"
)

// batchesPerJob lets the other workers run on while one is held up by a long sentence.
const batchesPerJob = 4

// runParallel goes on from a batch that has been read. A fixed set of batches
// circles from a reader through the workers to the caller, who writes them in
// the order in which they were read.
func (r *Runner) runParallel(ctx context.Context, first *batch, source decode.Source) error {
	var workers sync.WaitGroup
	defer workers.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	// Each channel has room for every batch, so that no send blocks.
	count := r.Jobs * batchesPerJob
	free, work, ordered := make(chan *batch, count), make(chan *batch, count), make(chan *batch, count)
	for range count - 1 {
		free <- &batch{file: first.file, size: first.size}
	}
	// After a failure the reader may still be waiting for input, so it is not waited for.
	go func() {
		for b := first; ; {
			serial, last := b.serial+len(b.lines), b.readErr != nil
			b.analysed = make(chan *batch, 1)
			work <- b
			ordered <- b
			if last {
				return
			}
			if b = receive(ctx, free); b == nil {
				return
			}
			b.serial = serial
			b.read(source)
		}
	}()
	for range r.Jobs {
		workers.Go(func() {
			for b := receive(ctx, work); b != nil; b = receive(ctx, work) {
				r.analyse(ctx, b)
				b.analysed <- b
			}
		})
	}

	for {
		b := receive(ctx, ordered)
		if b == nil || receive(ctx, b.analysed) == nil {
			return ctx.Err()
		}
		if last, err := r.write(ctx, b); last {
			return err
		}
		free <- b
	}
}

// receive returns nil once ctx is done.
func receive(ctx context.Context, batches <-chan *batch) *batch {
	select {
	case b := <-batches:
		return b
	case <-ctx.Done():
		return nil
	}
}
