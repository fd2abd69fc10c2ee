package analysis

import (
	"context"
	"errors"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
)

// Confidences returns those of its bunsetsu, if the parse that found a has them.
func (a *Analysis) Confidences() []run.Confidence {
	if a.Result == nil || a.Root != a.Result.Forest.Root || len(a.Result.Confidences) != len(a.Chunks) {
		return nil
	}
	return a.Result.Confidences
}

// Span is the bytes from Start up to End.
type Span struct{ Start, End int32 }

// Arc is a bunsetsu and its head. The root's head is the zero Span.
type Arc struct{ Dependent, Head Span }

// Marginals is the probability of each bunsetsu and arc, over all the trees of
// the wide forest.
type Marginals struct {
	Chunks map[Span]float64
	Arcs   map[Arc]float64
}

const (
	// pieceChunks is the fewest bunsetsu in a piece of a sentence that is past the reach.
	pieceChunks = 16
	// maxPiece is the most bytes that are parsed widely for their marginals.
	maxPiece = 16 << 10
)

// Marginals returns the marginals of a text whose best analysis has the given
// arcs. Past the grammar's reach it takes the text in pieces, each from a
// bunsetsu that heads all before it, since the whole forest could be vast.
func (s *Session) Marginals(ctx context.Context, text string, best []Arc, constraints []Constraint) (Marginals, error) {
	m := Marginals{map[Span]float64{}, map[Arc]float64{}}
	if reach := s.Table.Top().Reach; reach == 0 || len(constraints) > 0 ||
		len(best) <= reach && len(text) <= wholeBytes {
		return m, s.addMarginals(ctx, m, text, 0, constraints)
	}
	first, furthest := 0, int32(0)
	for i, arc := range best {
		if last := i == len(best)-1; last || i-first >= pieceChunks && furthest <= arc.Dependent.End {
			start := best[first].Dependent.Start
			if first > 0 {
				delete(m.Chunks, best[first].Dependent)
			}
			if err := s.addMarginals(ctx, m, text[start:arc.Dependent.End], start, nil); err != nil {
				return m, err
			}
			first = i
		}
		furthest = max(furthest, arc.Head.End)
	}
	return m, nil
}

// addMarginals adds nothing for a text that is past a limit: its analysis is
// still worth having.
func (s *Session) addMarginals(
	ctx context.Context, m Marginals, text string, offset int32, constraints []Constraint,
) error {
	if len(text) > maxPiece {
		return nil
	}
	result, err := s.Forest(ctx, text, constraints)
	if errors.Is(err, run.ErrLimit) {
		return nil
	}
	if err != nil {
		return err
	}
	f, t := result.Forest, s.Table
	// Every way of a node has the same extent and head, so the cheapest tells them.
	extents, heads := make([]Span, f.Root+1), make([]Span, f.Root+1)
	inTop := make([]bool, f.Root+1)
	for id := forest.ID(1); id <= f.Root; id++ {
		node := &f.Nodes[id]
		if leaf, ok := node.Leaf(); ok {
			start, end := result.LeafExtent(leaf)
			extents[id] = Span{offset + start, offset + end}
		} else {
			extents[id] = Span{
				lastOf(extents[node.Right], extents[node.Left]).Start,
				lastOf(extents[node.Left], extents[node.Right]).End,
			}
			inTop[id] = node.Label == forest.Top || !isBunsetsu(t, t.Rules[node.Rule].Left)
		}
		if heads[id] = extents[id]; inTop[id] {
			heads[id] = lastOf(heads[node.Left], heads[node.Right])
		}
	}
	f.Marginals(score.Scale, func(id forest.ID, way forest.Way, p float64) {
		if !inTop[id] {
			return
		}
		for _, child := range [...]forest.ID{way.Left, way.Right} {
			if !inTop[child] && extents[child] != (Span{}) {
				m.Chunks[extents[child]] += p
			}
		}
		if dependent, head := heads[way.Left], heads[way.Right]; dependent != (Span{}) &&
			(head != Span{} || id == f.Root) {
			m.Arcs[Arc{dependent, head}] += p
		}
	})
	return nil
}

// lastOf returns b, or a if b is empty.
func lastOf(a, b Span) Span {
	if b == (Span{}) {
		return a
	}
	return b
}
