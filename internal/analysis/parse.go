package analysis

// This file is the driver. Its steps are those that open docs/architecture.md.

import (
	"context"
	"errors"
	"fmt"

	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/engine/run"
)

// Input is what is parsed: a text, with any constraints on it, or else a lattice.
type Input struct {
	Text        string
	Constraints []Constraint
	Lattice     *graph.Graph
	// Regret, if not 0, bounds how far one word of a Lattice may stray from its cheapest characters.
	Regret int32
}

// Best is BestOf for a text.
func (s *Session) Best(ctx context.Context, text string, constraints []Constraint) (*Analysis, error) {
	return s.BestOf(ctx, Input{Text: text, Constraints: constraints})
}

// BestOf returns the best analysis, with the Session's Detail. A blank text always has one.
func (s *Session) BestOf(ctx context.Context, in Input) (*Analysis, error) {
	a, err := s.parse(ctx, &in, run.Request{Wide: s.Wide, Detail: s.Detail})
	if errors.Is(err, ErrUnsatisfiable) && !s.Wide && s.hasWideBeams() {
		return s.parse(ctx, &in, run.Request{Wide: true, Detail: s.Detail &^ detail.Confidence})
	}
	return a, err
}

func (s *Session) parse(ctx context.Context, in *Input, request run.Request) (*Analysis, error) {
	a := &s.analysis

	// 1. Turn the text into characters, and mark where words may not end.
	if err := s.prepare(&request, in); err != nil {
		return nil, err
	}

	// 2. Run the table's layers: characters to words, words to bunsetsu, bunsetsu to a tree.
	result, err := s.runLayers(ctx, in, request)
	if failure, rejected := errors.AsType[*NoParse](err); rejected && s.text.Blank() {
		*a = Analysis{Text: failure.Text}
		return a, nil
	}
	if err != nil {
		return nil, err
	}

	// 3. Read the words, the bunsetsu and the arcs off the best tree.
	if err := s.checkTreeSize(result); err != nil {
		return nil, err
	}
	a.Read(s.Program, in.Text, result, result.Forest.Root)

	// 4. Choose each word's reading and lemma by its neighbours.
	s.Revise(a, in.Constraints)

	// 5. Find the entities, roles and terms that are wanted.
	s.Interpret(a, request.Detail)
	return a, nil
}

// prepare gives a request its text and its constraints.
func (s *Session) prepare(request *run.Request, in *Input) error {
	if err := checkLength(in.Text); err != nil {
		return err
	}
	if readsWhileParsing := s.HasChunks() || s.Refine != nil; readsWhileParsing {
		if err := s.CheckEmptyTrees(); err != nil {
			return err
		}
	}
	if s.Refine != nil {
		if err := checkEnumerable(in.Text); err != nil {
			return err
		}
		request.Packed = true
	}
	if request.Text, request.Observe = &s.text, s.Observe; s.isUncertain(in) {
		return s.prepareGraph(request, in)
	}
	if s.text.Set(s.Mode(), in.Text); len(in.Constraints) == 0 {
		return nil
	}
	return s.constrain(request, in.Constraints)
}

// runLayers runs the engine on a prepared request.
func (s *Session) runLayers(ctx context.Context, in *Input, request run.Request) (*run.Result, error) {
	if s.isUncertain(in) {
		return s.runOnGraph(ctx, in, request)
	}
	return s.runOnText(ctx, in.Text, request)
}

func (s *Session) runOnText(ctx context.Context, text string, request run.Request) (*run.Result, error) {
	result, err := s.engine.Parse(ctx, request)
	if err == nil && s.Refine != nil {
		err = s.Refine(ctx, result.Forest)
	}
	s.grown = s.grown || len(text) > pooledSentence || errors.Is(err, run.ErrLimit)
	rejection, rejected := errors.AsType[*run.Rejection](err)
	switch {
	case err == nil:
		return result, nil
	case !rejected:
		return nil, err
	case request.Constrained:
		return nil, ErrUnsatisfiable
	}
	return nil, Rejected(rejection, text, &s.text)
}

func checkLength(text string) error {
	if len(text) > MaxSentence {
		return fmt.Errorf("%w: it has more than %d bytes", run.ErrLimit, MaxSentence)
	}
	return nil
}
