package meaning

// This file finds the arguments that no role or gap gives.

import (
	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/ja/feature"
)

// tieBonus is added to the score of each case. F1 is best where a little under even odds is enough.
const tieBonus = Scale / 4

// findTies follows findRelations. A predicate gets at most one bunsetsu in each case, since
// those that are coordinated with it follow from their arcs.
func (in *Interpreter) findTies() {
	in.pairs = in.features.Arguments(&in.groups, in.pairs[:0], in.chunks, in.relations)
	scores, a := in.score(in.weights.Arguments), in.analysis
	for at := 0; at < len(in.pairs); {
		predicate := in.pairs[at].Predicate
		var chosen [Classes]struct{ argument, score int32 }
		for ; at < len(in.pairs) && in.pairs[at].Predicate == predicate; at++ {
			own := &scores[at]
			for class := range own {
				own[class] += tieBonus
			}
			if class := best(own[:]); class != None && own[class] > chosen[class].score {
				chosen[class].argument, chosen[class].score = in.pairs[at].Argument, own[class]
			}
		}
		for class, c := range chosen {
			if c.score == 0 {
				continue
			}
			if role := in.caseOf(a.Chunks[c.argument], RelationName(feature.Role, class)); role != "" {
				a.Ties = append(a.Ties, analysis.Tie{Predicate: predicate, Argument: c.argument, Role: role})
			}
		}
	}
}
