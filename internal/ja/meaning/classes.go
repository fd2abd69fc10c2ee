package meaning

// This file names the classes. Their order is part of the model's format.

import (
	"slices"
	"strings"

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

// caseMarkedBy returns the case for the particles of a bunsetsu, or "".
func caseMarkedBy(particles string) string {
	for _, m := range lists.MarkedCases {
		for start := range strings.SplitSeq(m.Starts, " ") {
			if strings.Contains(particles, start) {
				return m.Name
			}
		}
	}
	return ""
}

// BestRelations appends the choices that the scores of each bunsetsu's groups favour.
func BestRelations(chosen []feature.Relation, scores []Scores) []feature.Relation {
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
