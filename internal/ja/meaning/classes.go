package meaning

// This file names the classes. Their order is part of the model's format.

import (
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

// None is the class of a group that chooses nothing.
const None = -1

// Types lists those of IREX's named entities.
var Types = [Classes]string{"PERSON", "LOCATION", "ORGANIZATION", "ARTIFACT", "DATE", "TIME", "MONEY", "PERCENT"}

// The places of some Types. Those before Date are names.
const (
	Person = iota
	Location
	Organization
	Artifact
	Date
	Time
	Money
	Percent
)

// nameClasses has, for the first three Types, the class of a user's word that is one.
var nameClasses = [...]pos.Class{pos.Person, pos.Place, pos.Organization}

// The classes of a gap inside a word. It may have both.
const (
	EndsEntity = iota
	StartsEntity
	EndsAndStarts
)

// asMarked stands for all of lists.MarkedCases.
const asMarked = "as marked"

// relations has the classes of each of a bunsetsu's groups.
var relations = [...][]string{
	{"P", "A"},
	{lists.Ga, lists.Wo, lists.Ni, lists.To, lists.De, lists.Time, lists.OuterGa, asMarked},
	{lists.Ga, lists.Wo, lists.Ni, lists.To, lists.De, lists.Time, lists.OuterGa, lists.Outside},
}

// RelationClasses returns the class of each of a bunsetsu's groups.
func RelationClasses(label, role, gap string) (classes [len(relations)]int) {
	if slices.ContainsFunc(lists.MarkedCases, func(m lists.MarkedCase) bool { return m.Name == role }) {
		role = asMarked
	}
	for group, name := range [...]string{label, role, gap} {
		classes[group] = slices.Index(relations[group], name)
	}
	return classes
}

// RelationName returns that of a class in one of those groups, or "".
func RelationName(group, class int) string {
	if class < 0 || class >= len(relations[group]) {
		return ""
	}
	return relations[group][class]
}

// BestRelations appends the choices that the scores of each bunsetsu's groups favour. It changes the scores.
func BestRelations(chosen []feature.Relation, scores []Scores, tree []feature.Chunk) []feature.Relation {
	settleRivals(scores, tree)
	for ; len(scores) > 0; scores = scores[len(relations):] {
		r := feature.Relation{None, None, None}
		for group, classes := range &relations {
			if scores[group][0] != impossible {
				r[group] = int8(best(scores[group][:len(classes)]))
			}
		}
		chosen = append(chosen, r)
	}
	return chosen
}

// dropDoubtfulGaps keeps a gap only if it is nearly as likely as not. The likeliest of nine classes often is not.
func dropDoubtfulGaps(chosen []feature.Relation, scores []Scores) {
	const least = 0.45
	for i := range chosen {
		own := &scores[i*len(relations)+feature.Gap]
		if gap := &chosen[i][feature.Gap]; *gap != None && chanceOf(int(*gap), own[:]) < least {
			*gap = None
		}
	}
}

// settleRivals lets a predicate have one subject and one object. Of two dependents that claim either, the
// less sure gives it up. It looks a bounded way, so time is linear.
func settleRivals(scores []Scores, tree []feature.Chunk) {
	const lastSingle, reach = 1, 48 // ヲ; in bunsetsu
	rolesOf := func(i int32) *Scores { return &scores[int(i)*len(relations)+feature.Role] }
	for i := range int32(len(tree)) {
		own := rolesOf(i)
		if own[0] <= 0 && own[lastSingle] <= 0 {
			continue
		}
		class := best(own[:])
		for j := i + 1; j < min(tree[i].Head, i+reach) && class != None && class <= lastSingle; j++ {
			switch rival := rolesOf(j); {
			case tree[j].Head != tree[i].Head || best(rival[:]) != class:
			case lead(rival, class) < lead(own, class):
				rival[class] = 0
			default:
				own[class] = 0
				class = best(own[:])
			}
		}
	}
}

// lead is how far a class is ahead of any other choice.
func lead(scores *Scores, class int) int32 {
	second := int32(0)
	for other, score := range scores {
		if other != class {
			second = max(second, score)
		}
	}
	return scores[class] - second
}

// best returns the class with the highest score above zero, or None.
func best(scores []int32) int {
	class, floor := None, int32(0)
	for i, score := range scores {
		if score > floor {
			class, floor = i, score
		}
	}
	return class
}
