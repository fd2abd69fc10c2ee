package batch

import (
	"context"

	"github.com/jparse/jparse/internal/text"
)

// batchesPerJob lets the other workers run on while one is held up by a long sentence.
const batchesPerJob = 4

// runParallel goes on from a batch that has been read. A fixed set of batches
// circles from a reader through the workers to the caller, who writes them in
// the order in which they were read.
func (r *Runner) runParallel(ctx context.Context, first *batch, source text.Source) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()

	// Each channel has room for every batch, so that no send blocks.
	count := r.Jobs * batchesPerJob
	free, work, ordered := make(chan *batch, count), make(chan *batch, count), make(chan *batch, count)
	for range count - 1 {
		free <- &batch{file: first.file}
	}
	go func() {
		defer close(work)
		for b := first; ; {
			serial, last := b.serial+len(b.lines), b.readErr != nil
			b.analysed = make(chan struct{})
			work <- b
			ordered <- b
			if last {
				return
			}
			select {
			case b = <-free:
				b.serial = serial
				r.read(b, source)
			case <-ctx.Done():
				return
			}
		}
	}()
	for range r.Jobs {
		go func() {
			for b := range work {
				r.analyse(ctx, b)
				close(b.analysed)
			}
		}()
	}

	// After a failure the reader may still be waiting for input, so it is not waited for.
	for {
		select {
		case b := <-ordered:
			<-b.analysed
			if last, err := r.write(ctx, b); last {
				return err
			}
			free <- b
		case <-ctx.Done():
			return ctx.Err()
		}
	}
}
