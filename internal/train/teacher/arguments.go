package teacher

// This file scores each pair of bunsetsu as a predicate and its argument, whether or not an
// arc joins them.

import (
	"math/bits"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/neural"
)

type argumentLayers struct {
	predicate, argument, meeting, asPredicate, asArgument, fit, output neural.Layer
	paths                                                              *neural.Matrix
}

// A path through the tree is told by its steps up from each end, and by how far apart those stand.
const (
	mostSteps, distanceBands = 4, 6
	climbs                   = (mostSteps + 1) * (mostSteps + 1) * 2
	paths                    = climbs + distanceBands*2
)

func (t *Teacher) newArgumentLayers(whole int) argumentLayers {
	h := t.size.Hidden
	return argumentLayers{
		predicate: t.newLayer(whole, h), argument: t.newLayer(whole, h), meeting: t.newLayer(whole, h),
		asPredicate: t.newLayer(whole, h), asArgument: t.newLayer(whole, h), fit: t.newLayer(h, h),
		output: t.newLayer(h, neural.Panel), paths: t.newMatrix(paths, h, 0.1),
	}
}

// pairs has a row for each predicate and argument of a batch, in the order of corpus.Meaning.
type pairs struct {
	predicates, arguments []int32 // rows of bunsetsu
	meetings              []int32 // where their paths to the root meet
	others                []int32 // the argument's own head, which may share it
	climbs, distances     []int32
}

func (ps *pairs) add(firstRow int32, tree []feature.Chunk) {
	for p := range int32(len(tree)) {
		for a := range int32(len(tree)) {
			meeting, fromPredicate, fromArgument := feature.Meet(tree, p, a, int32(len(tree)))
			follows := int32(0)
			if a > p {
				follows = 1
			}
			ps.predicates, ps.arguments = append(ps.predicates, firstRow+p), append(ps.arguments, firstRow+a)
			ps.meetings = append(ps.meetings, firstRow+meeting)
			ps.others = append(ps.others, firstRow+max(a, tree[a].Head))
			climb := min(fromPredicate, mostSteps)*(mostSteps+1) + min(fromArgument, mostSteps)
			ps.climbs = append(ps.climbs, climb*2+follows)
			band := min(bits.Len32(uint32(max(a-p, p-a))), distanceBands-1)
			ps.distances = append(ps.distances, climbs+int32(band)*2+follows)
		}
	}
}

// scoreArguments takes each bunsetsu with what its dependents are.
func (in *Interpreter) scoreArguments(batch []*corpus.Sentence, whole neural.Block) []scored {
	var ps pairs
	starts := make([]int, len(batch)+1)
	for i, s := range batch {
		if first := in.bunsetsu.firstRows[i]; first != neural.NoRow {
			ps.add(first, s.Tree())
		}
		starts[i+1] = len(ps.predicates)
	}
	l := &in.arguments
	asPredicate := in.Apply(l.asPredicate, whole)
	// An argument fits a predicate, or a predicate is like the one that has the argument.
	fitting := in.Select(in.Apply(l.asArgument, whole), ps.arguments)
	in.Gather(fitting, 0, asPredicate, ps.others)
	hidden := in.Apply(l.fit, in.thinned(in.Times(in.Select(asPredicate, ps.predicates), fitting)))
	in.Gather(hidden, 0, in.Apply(l.predicate, whole), ps.predicates)
	in.Gather(hidden, 0, in.Apply(l.argument, whole), ps.arguments)
	in.Gather(hidden, 0, in.Apply(l.meeting, whole), ps.meetings)
	in.Gather(hidden, 0, l.paths.Block, ps.climbs)
	in.Gather(hidden, 0, l.paths.Block, ps.distances)

	scores, arguments := in.Apply(l.output, in.activated(hidden)), make([]scored, len(batch))
	for i := range batch {
		arguments[i] = rowsOf(scores, starts[i], starts[i+1], meaning.Classes)
	}
	return arguments
}
