package system

// Some 6,000 words of IPADIC have several readings at the same ids and cost.
// MeCab prints the first in the source files, an order that kagome-dict has
// shuffled. This file puts it back.

import (
	"cmp"
	_ "embed"
	"iter"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// tieOrder has a word for each group that tiedGroups yields. Digit i is the
// place in the source of the group's i-th entry, in the order of their features.
// Regenerate it with: go test ./internal/dict/system -run TieOrder -update
//
//go:embed ipadic_ties.txt
var tieOrder string

// tiedGroups yields the indexes of entries that differ only in their features.
// Entries must be sorted by surface.
func tiedGroups(entries []lexicon.Entry) iter.Seq[[]int] {
	compare := func(i, j int) int {
		a, b := &entries[i], &entries[j]
		return cmp.Or(cmp.Compare(a.Left, b.Left), cmp.Compare(a.Right, b.Right), cmp.Compare(a.Cost, b.Cost))
	}
	return func(yield func([]int) bool) {
		var homographs []int
		for i := range entries {
			homographs = append(homographs, i)
			if i+1 < len(entries) && entries[i+1].Surface == entries[i].Surface {
				continue
			}
			slices.SortStableFunc(homographs, compare)
			for start, end := 0, 1; end <= len(homographs); end++ {
				if end < len(homographs) && compare(homographs[start], homographs[end]) == 0 {
					continue
				}
				if end-start > 1 && !yield(homographs[start:end]) {
					return
				}
				start = end
			}
			homographs = homographs[:0]
		}
	}
}

// restoreTieOrder reorders IPADIC's entries, which must be sorted by surface.
// It stops if they are not the ones that tieOrder describes.
func restoreTieOrder(entries []lexicon.Entry) {
	orders := strings.Fields(tieOrder)
	for group := range tiedGroups(entries) {
		if len(orders) == 0 || len(orders[0]) != len(group) {
			return
		}
		for i, features := range sortedFeatures(entries, group) {
			entries[group[orders[0][i]-'0']].Features = features
		}
		orders = orders[1:]
	}
}

func sortedFeatures(entries []lexicon.Entry, group []int) []string {
	features := make([]string, len(group))
	for i, entry := range group {
		features[i] = entries[entry].Features
	}
	slices.Sort(features)
	return features
}
