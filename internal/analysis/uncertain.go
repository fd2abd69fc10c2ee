package analysis

// This file takes uncertain input through the first two steps of a parse. A text that may be
// skipped in is a graph too, with one path.

import (
	"context"
	"errors"
	"fmt"

	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/engine/run"
)

// pooledGraph is the most arcs after which a Session's memory is worth keeping.
const pooledGraph = 1 << 13

func (s *Session) isUncertain(in *Input) bool { return in.Lattice != nil || s.Skipping.Allowed }

// prepareGraph leaves the request without a graph if the lowest layer's tables forbid every path.
func (s *Session) prepareGraph(request *run.Request, in *Input) (err error) {
	if len(in.Constraints) > 0 {
		return fmt.Errorf("%w: a parse that may skip text takes none", ErrUnsatisfiable)
	}
	raw := in.Lattice
	if raw != nil {
		// The engine's sums would mix texts. A caller gets those of the text that won from a second parse.
		request.Detail &^= detail.Confidence
	} else if raw, err = graph.OfText(in.Text); err != nil {
		return err
	}
	g, err := s.Prepare(raw, &s.text)
	if g != nil {
		request.Uncertain = &run.Uncertain{Passer: graph.Passer{Graph: g, Skipping: s.Skipping}, Regret: in.Regret}
		s.grown = s.grown || len(g.Arcs) > pooledGraph || s.Skipping.Allowed && len(g.Arcs) > pooledGraph/32
	}
	return err
}

func (s *Session) runOnGraph(ctx context.Context, in *Input, request run.Request) (*run.Result, error) {
	if request.Uncertain != nil {
		quiet := request
		quiet.Unexplained = true
		result, err := s.runOnText(ctx, in.Text, quiet)
		if _, rejected := errors.AsType[*NoParse](err); !rejected {
			if err == nil && in.Lattice == nil {
				result.Follow(result.Forest.Root) // every leaf lies on the one path, and now has its place
			}
			return result, err
		}
	}
	return nil, s.explain(ctx, in, request)
}

// explain returns the *NoParse of a graph. It says where the cheapest path stops, as a text.
func (s *Session) explain(ctx context.Context, in *Input, request run.Request) error {
	text := in.Text
	if in.Lattice != nil {
		text = in.Lattice.Spell(&s.text, s.Mode(), in.Lattice.Cheapest())
	}
	s.text.Set(s.Mode(), text)
	request.Uncertain, request.Observe = nil, nil
	_, err := s.runOnText(ctx, text, request)
	if err == nil { // a beam has dropped it for a path that looked cheaper
		err = Rejected(&run.Rejection{WordFits: true, Notes: []string{"the beams leave no tree"}}, text, &s.text)
	}
	if failure, rejected := errors.AsType[*NoParse](err); rejected && in.Lattice != nil {
		failure.Notes = append(failure.Notes,
			fmt.Sprintf("that is in the lattice's cheapest text, %.*q, and no other has a parse", shownWord, text))
	}
	return err
}
