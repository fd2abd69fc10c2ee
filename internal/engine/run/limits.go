package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"sync"

	"github.com/jparse/jparse/internal/dict/graph"
)

// ErrLimit is wrapped by the error for a sentence that takes too much.
var ErrLimit = graph.ErrLimit

// Limits on one sentence: a base, and an allowance for each character so that
// work that is linear in the text is never refused.
const (
	DefaultSteps, stepsPerRune = 200_000_000, 2_000
	baseNodes, nodesPerRune    = 30_000_000, 16
	mostNodes                  = 200_000_000
	// MostSteps is the highest that the base can be set.
	MostSteps = 1_000_000_000_000_000
)

// Room returns how many bytes of heap a process whose address space is capped can
// count on, or 0 if it has no cap. Go dies when it gets no more, so the limits shrink
// to fit.
var Room = sync.OnceValue(func() int64 {
	// What Go's runtime reserves, with the program and its mapped tables.
	const reserved, least = 1500 << 20, 64 << 20
	if limit := addressSpace(); limit > 0 {
		return max(limit-reserved, least)
	}
	return 0
})

// What a node and a word of the lattice come to at most, with the stacks, the model's
// view of them, the tree that is read from them, and the copies left by growing arrays.
const bytesPerNode, bytesPerWord = 160, 800

type nodeLimitKey struct{}

// WithNodeLimit lowers the number of nodes that a parse under ctx may hold. It
// bounds the memory of a request as a deadline bounds its time.
func WithNodeLimit(ctx context.Context, nodes int64) context.Context {
	return context.WithValue(ctx, nodeLimitKey{}, nodes)
}

const advice = "split it, make the grammar less ambiguous, give a layer a `beam`"

// ErrMoreSteps is wrapped by an ErrLimit that a Program with more MaxSteps may not meet.
var ErrMoreSteps = errors.New("raise the limit")

// CheckLimits returns an error if the context is done, or the parse has taken too
// many steps or holds too much: its forest, and other nodes besides.
func (w *Workspace) CheckLimits(ctx context.Context, steps, otherNodes int64) error {
	if err := cmp.Or(w.TermError(), w.Request.Uncertain.err(), ctx.Err()); err != nil {
		return err
	}
	runes := len(w.Request.Text.Runes)
	if limit := w.maxSteps + stepsPerRune*int64(runes); steps > limit {
		return fmt.Errorf("%w: it takes more than %d steps; %s, or %w", ErrLimit, limit, advice, ErrMoreSteps)
	}
	nodes := otherNodes + int64(len(w.Forest.Nodes)+len(w.Forest.Ways))
	if w.Words != nil && w.Request.Uncertain != nil {
		nodes += w.Words.Undecided()
	}
	needed := nodes * bytesPerNode
	if w.Words != nil {
		needed += int64(len(w.Words.Lattice().Words)) * bytesPerWord
	}
	if room := Room(); room > 0 && needed > room {
		return fmt.Errorf("%w: it needs more than the %d MiB that this process may use; %s, or allow it more",
			ErrLimit, room>>20, advice)
	}
	return checkNodes(ctx, w.maxSteps, runes, nodes)
}

// CheckNodes returns an error if a sentence of so many runes holds too many nodes.
func (p *Program) CheckNodes(ctx context.Context, runes int, nodes int64) error {
	return checkNodes(ctx, p.MaxSteps, runes, nodes)
}

func checkNodes(ctx context.Context, maxSteps int64, runes int, nodes int64) error {
	// A parse that may take more steps may hold as many more nodes.
	limit := max(1, maxSteps/DefaultSteps)*baseNodes + nodesPerRune*int64(runes)
	most := int64(mostNodes)
	if lower, ok := ctx.Value(nodeLimitKey{}).(int64); ok {
		most = min(most, lower)
	}
	const tooMany = "%w: its forest has more than %d nodes; "
	switch {
	case nodes <= min(limit, most):
		return nil
	case limit < most:
		return fmt.Errorf(tooMany+"%s, or %w", ErrLimit, limit, advice, ErrMoreSteps)
	}
	return fmt.Errorf(tooMany+"split it, or make the grammar less ambiguous", ErrLimit, min(limit, most))
}

// TermError returns an error if the arguments of symbols have passed their limits.
func (w *Workspace) TermError() error {
	if err := w.Terms.Err(); err != nil {
		return fmt.Errorf("%w: %w", ErrLimit, err)
	}
	return nil
}
