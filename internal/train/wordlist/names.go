package wordlist

// This file gathers what Sudachi's words and synonyms know of names.

import (
	"cmp"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/pos"
)

var (
	// kindOfProperNoun goes by the last levels of UniDic's tag.
	kindOfProperNoun = map[string]feature.NameKinds{
		"人名-姓": feature.FamilyName, "人名-名": feature.GivenName,
		"人名-一般": feature.WholeName, "一般": feature.OtherName,
		"地名-一般": feature.PlaceName, "地名-国": feature.PlaceName | feature.WellKnown,
	}
	kindOfField = map[string]feature.NameKinds{
		"企業名": feature.OrganizationName, "旧企業名": feature.OrganizationName, "店名": feature.OrganizationName,
		"組織名": feature.OrganizationName, "旧組織名": feature.OrganizationName, "大学名": feature.OrganizationName,
		"人名": feature.WholeName | feature.WellKnown,
		"地名": feature.PlaceName | feature.WellKnown, "国名": feature.PlaceName | feature.WellKnown,
	}
)

// Names is what Sudachi's words and synonyms know of them. Its zero value knows none.
type Names struct {
	Gazetteer feature.Gazetteer
	Latin     map[string]string // the spellings of people and places, by their katakana
	Brands    []string          // the names of no person and no place that IsBrandLike
}

var (
	capitalized = regexp.MustCompile(`^[Ａ-Ｚ][ａ-ｚ]+$`)
	brandLike   = regexp.MustCompile(`^(?:[ァ-ヺー]{3,10}|[A-Z][A-Za-z]{2,9})$`)
)

// IsBrandLike reports whether a name is one short word, in katakana or in Latin letters.
func IsBrandLike(name string) bool { return brandLike.MatchString(name) }

func kindOf(w Sudachi) feature.NameKinds {
	levels := strings.SplitN(w.POS, "-", 3)
	if len(levels) < 3 || !pos.Of(levels[0]+","+levels[1]).Is(pos.ProperNoun) {
		return feature.CommonNoun
	}
	return cmp.Or(kindOfProperNoun[levels[2]], feature.CommonNoun)
}

// IsName reports whether it is a proper noun.
func (w Sudachi) IsName() bool { return kindOf(w) != feature.CommonNoun }

// ReadNames reads those two lists.
func ReadNames(dir string) (Names, error) {
	words, err := ReadSudachi(dir)
	if err != nil {
		return Names{}, err
	}
	kinds, latin := map[string]feature.NameKinds{}, map[string]string{}
	for _, w := range words {
		kind := kindOf(w)
		kinds[w.Surface] |= kind
		if kind&^(feature.OtherName|feature.CommonNoun) != 0 && capitalized.MatchString(w.Surface) {
			latin[w.Reading] = strings.Map(chars.Narrow, w.Surface)
		}
	}
	err = readRows(filepath.Join(dir, "synonyms.csv.gz"), ",", 11, func(row []string) error {
		for field := range strings.SplitSeq(strings.Trim(row[7], "()"), "/") {
			kinds[chars.LookupForm(row[8])] |= kindOfField[field]
		}
		return nil
	})
	maps.DeleteFunc(kinds, func(_ string, k feature.NameKinds) bool { return k&^feature.CommonNoun == 0 })

	// Where a bucket is full, the rare names of people are those that are left out.
	names := Names{Gazetteer: feature.NewGazetteer(len(kinds)), Latin: latin}
	for _, name := range slices.SortedFunc(maps.Keys(kinds), func(a, b string) int {
		return cmp.Or(cmp.Compare(kinds[b], kinds[a]), cmp.Compare(a, b))
	}) {
		names.Gazetteer.Add(name, kinds[name])
		if narrow := strings.Map(chars.Narrow, name); kinds[name] == feature.OtherName && IsBrandLike(narrow) {
			names.Brands = append(names.Brands, narrow)
		}
	}
	return names, err
}
