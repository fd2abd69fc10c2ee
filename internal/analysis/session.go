package analysis

import (
	"context"
	"errors"
	"math/big"

	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/run"
)

const (
	// MaxSentence is the most bytes in one sentence.
	MaxSentence = 64 << 20
	// pooledSentence is the most bytes after which a Session's memory is worth keeping.
	pooledSentence = 1 << 16
)

// Session analyses one sentence at a time, for one goroutine. What it returns
// is valid until its next call.
type Session struct {
	*Analyzer
	// Detail starts as the Analyzer's.
	Detail detail.Set
	// Observe, if set, is told of the engine's every action.
	Observe func(run.Event)

	engine       run.Engine
	interpreters []Interpreter // each is made when it is first needed
	text         chars.Text
	analysis     Analysis
	grown        bool
}

// Session returns a Session, which Release gives back.
func (a *Analyzer) Session() *Session {
	s, ok := a.sessions.Get().(*Session)
	if !ok {
		s = &Session{Analyzer: a, engine: a.NewEngine(), interpreters: make([]Interpreter, len(a.Interpreters))}
	}
	s.Detail = a.Detail
	return s
}

// Release lets another goroutine reuse the Session's memory.
func (s *Session) Release() {
	if s.Observe = nil; !s.grown {
		s.sessions.Put(s)
	}
}

// Forest returns the packed forest of a text, as wide as the grammar allows.
func (s *Session) Forest(ctx context.Context, text string, constraints []Constraint) (*run.Result, error) {
	return s.forest(ctx, &Input{Text: text, Constraints: constraints}, run.Request{Packed: true, Wide: true})
}

// Count returns the number of trees in the Forest. For a lattice, it is the sum over the paths.
func (s *Session) Count(ctx context.Context, in Input) (*big.Int, error) {
	if err := checkEnumerable(in.Text); err != nil {
		return nil, err
	}
	result, err := s.forest(ctx, &in, run.Request{Packed: true, Wide: true, Unexplained: true})
	if _, rejected := errors.AsType[*NoParse](err); rejected {
		return new(big.Int), nil
	}
	if err == nil {
		err = s.checkCountSize(result)
	}
	if err != nil {
		return nil, err
	}
	return result.Count(), nil
}

// forest takes a text through the first two steps of a parse.
func (s *Session) forest(ctx context.Context, in *Input, request run.Request) (*run.Result, error) {
	if err := s.prepare(&request, in); err != nil {
		return nil, err
	}
	return s.runLayers(ctx, in, request)
}
