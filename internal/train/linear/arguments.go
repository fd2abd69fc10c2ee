package linear

// This file is the task of the arguments that no role or gap gives. Its features read the roles,
// so it learns from those that the table of relations chooses, mistakes included.

import (
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/corpus"
)

func argumentTask(relations meaning.Table) task {
	var chosen []feature.Relation
	var pairs []feature.Pair // of the lesson that was last described
	return task{
		rows: meaning.ArgumentRows, teaches: func(g *corpus.Gold) bool { return g.Marks.Cases },
		describe: func(x *feature.Extractor, g *feature.Groups, l lesson) {
			chosen = chooseRelations(chosen[:0], relations, x, g, l.tree)
			pairs = x.Arguments(g, pairs[:0], l.tree, chosen)
		},
		gradient: func(l lesson, scores []float32) {
			corpus.ChoiceProbabilities(scores)
			for place, p := range l.Arguments.Each() {
				pair, n := int32(place/meaning.Classes), int32(len(l.tree))
				if i := slices.Index(pairs, feature.Pair{Predicate: pair / n, Argument: pair % n}); i >= 0 {
					scores[i*meaning.Classes+place%meaning.Classes] -= p
				}
			}
		},
	}
}

// chooseRelations appends those of each bunsetsu, and leaves the groups empty.
func chooseRelations(
	chosen []feature.Relation, t meaning.Table, x *feature.Extractor, g *feature.Groups, tree []feature.Chunk,
) []feature.Relation {
	g.Reset()
	g.Lean = true
	x.Relations(g, tree)
	scores := make([]meaning.Scores, 0, g.Len())
	for _, keys := range g.All() {
		scores = append(scores, t.Score(keys))
	}
	g.Reset()
	g.Lean = false
	return meaning.BestRelations(chosen, scores, tree)
}

// scoreArguments is certain of those that a role or a gap gives.
func (in *Interpreter) scoreArguments(tree []feature.Chunk) []float32 {
	if len(in.weights.Arguments) == 0 {
		return nil
	}
	const certain = 10
	n := int32(len(tree))
	scores := slices.Repeat([]float32{-certain}, int(n*n)*meaning.Classes)
	of := func(predicate, argument int32) []float32 { return scores[(predicate*n+argument)*meaning.Classes:] }
	chosen := chooseRelations(nil, in.weights.Relations, in.features, &in.groups, tree)
	for i, r := range chosen {
		if r[feature.Role] != meaning.None {
			of(tree[i].Head, int32(i))[r[feature.Role]] = certain
		}
		gap := meaning.RelationName(feature.Gap, int(r[feature.Gap]))
		if class := meaning.RelationClasses("", gap, "")[feature.Role]; class != meaning.None {
			of(int32(i), tree[i].Head)[class] = certain
		}
	}
	pairs := in.features.Arguments(&in.groups, nil, tree, chosen)
	for i, keys := range in.groups.All() {
		for class, score := range in.weights.Arguments.Score(keys) {
			of(pairs[i].Predicate, pairs[i].Argument)[class] = float32(score) / meaning.Scale
		}
	}
	return scores
}
