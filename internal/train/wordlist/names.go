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
)

var (
	kindOfPOS = map[string]feature.NameKinds{
		"名詞-固有名詞-人名-姓": feature.FamilyName, "名詞-固有名詞-人名-名": feature.GivenName,
		"名詞-固有名詞-人名-一般": feature.WholeName, "名詞-固有名詞-一般": feature.OtherName,
		"名詞-固有名詞-地名-一般": feature.PlaceName, "名詞-固有名詞-地名-国": feature.PlaceName | feature.WellKnown,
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
}

var capitalized = regexp.MustCompile(`^[Ａ-Ｚ][ａ-ｚ]+$`)

// ReadNames reads those two lists.
func ReadNames(dir string) (Names, error) {
	words, err := ReadSudachi(dir)
	if err != nil {
		return Names{}, err
	}
	kinds, latin := map[string]feature.NameKinds{}, map[string]string{}
	for _, w := range words {
		kinds[w.Surface] |= cmp.Or(kindOfPOS[w.POS], feature.CommonNoun)
		if kindOfPOS[w.POS]&^feature.OtherName != 0 && capitalized.MatchString(w.Surface) {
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
	g := feature.NewGazetteer(len(kinds))
	for _, name := range slices.SortedFunc(maps.Keys(kinds), func(a, b string) int {
		return cmp.Or(cmp.Compare(kinds[b], kinds[a]), cmp.Compare(a, b))
	}) {
		g.Add(name, kinds[name])
	}
	return Names{g, latin}, err
}
