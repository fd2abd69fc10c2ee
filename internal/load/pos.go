package load

// This file finds a misspelt part of speech, which would otherwise just select no word.

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// HasKnownTags reports whether a grammar takes all its words from the Config's
// dictionaries, with the modern one as the default.
func HasKnownTags(grammar string) bool {
	return grammar == "" || grammar == DefaultGrammar || grammar == "words"
}

// CheckPOS refuses a part of speech, such as 名詞-固有名詞, that none of a lexicon's tags starts with.
func CheckPOS(tags, wanted []string) error {
	isKnown := func(pos string) bool {
		levels := strings.ReplaceAll(strings.TrimSpace(pos), "-", ",") + ","
		return slices.ContainsFunc(tags, func(tag string) bool { return strings.HasPrefix(tag+",", levels) })
	}
	for _, pos := range wanted {
		if isKnown(pos) {
			continue
		}
		// What could follow the first level is listed, or else the first levels.
		major, _, _ := strings.Cut(strings.TrimSpace(pos), "-")
		hasMajor, choices := isKnown(major), map[string]bool{}
		for _, tag := range tags {
			if !hasMajor {
				choices[lexicon.At(tag, 0)] = true
			} else if minor := lexicon.At(tag, 1); lexicon.At(tag, 0) == major && minor != "*" {
				choices[major+"-"+minor] = true
			}
		}
		listed := strings.Join(slices.Sorted(maps.Keys(choices)), ", ")
		return fmt.Errorf("no word is a %.80q; there are %s", pos, cmp.Or(listed, major))
	}
	return nil
}
