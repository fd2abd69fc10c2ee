package meaning

// This file names the classes. Their order is part of the model's format.

import (
	"slices"
	"strings"
)

// None is the class of a group that chooses nothing.
const None = -1

// Types lists those of IREX's named entities.
var Types = [Classes]string{"PERSON", "LOCATION", "ORGANIZATION", "ARTIFACT", "DATE", "TIME", "MONEY", "PERCENT"}

// nameTags has, for the first three Types, the tag of a user's word that is one.
var nameTags = [...]string{"名詞,固有名詞,人名", "名詞,固有名詞,地域", "名詞,固有名詞,組織"}

// The classes of a gap inside a word. It may have both.
const (
	EndsEntity = iota
	StartsEntity
	EndsAndStarts
)

const (
	// asMarked stands for the many cases that only their own particle ever marks.
	asMarked = "as marked"
	// outside is the gap of a clause in which its head fills no case, as in 魚を焼く匂い.
	outside = "外の関係"
)

// relations has the classes of each of a bunsetsu's groups.
var relations = [...][]string{
	{"P", "A"},
	{"ガ", "ヲ", "ニ", "ト", "デ", "時間", "ガ２", asMarked},
	{"ガ", "ヲ", "ニ", "ト", "デ", "時間", "ガ２", outside},
}

// RelationClasses returns the class of each of a bunsetsu's groups.
func RelationClasses(label, role, gap string) (classes [len(relations)]int) {
	if slices.ContainsFunc(markedCases, func(m markedCase) bool { return m.name == role }) {
		role = asMarked
	}
	for group, name := range [...]string{label, role, gap} {
		classes[group] = slices.Index(relations[group], name)
	}
	return classes
}

// markedCase is a case with how its particles start, parted by spaces.
type markedCase struct{ name, starts string }

// Where one's particle holds another's, the longer comes first.
var markedCases = []markedCase{
	{"ニヨッテ", "によっ により による によれ"}, {"ニツイテ", "につい につき"}, {"ニオイテ", "におい におき におけ に於"},
	{"ニカンシテ", "に関 にかん"}, {"ニタイシテ", "に対 にたい"}, {"ニトッテ", "にとっ にとり"}, {"トシテ", "として としまして"},
	{"ヲツウジテ", "を通"}, {"ヲメグッテ", "をめぐ"}, {"マデニ", "までに"}, {"カラ", "から"}, {"マデ", "まで 迄"},
	{"ヨリ", "より"}, {"ヘ", "へ"},
}

// caseMarkedBy returns the case for the particles of a bunsetsu, or "".
func caseMarkedBy(particles string) string {
	for _, m := range markedCases {
		for start := range strings.SplitSeq(m.starts, " ") {
			if strings.Contains(particles, start) {
				return m.name
			}
		}
	}
	return ""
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
