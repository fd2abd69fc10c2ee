package converter

// This file lists the texts that are only offered: signs, emoji, and words with Latin letters.

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/kana/weights"
)

const (
	// mostInLetters is how many words with Latin letters are kept, and mostOfReading how many for one reading.
	mostInLetters, mostOfReading = 30_000, 3
	// A word that nothing else attests ranks as if it had been seen so often, if it is a name or has synonyms.
	listedUse = 0.5
)

// offersOf keeps the list's order of signs, but puts an emoji after every second one.
func offersOf(sources Sources) weights.Offers {
	type placed struct {
		weights.Spelling
		place int
	}
	var signs []placed
	counts := map[bool]map[string]int{false: {}, true: {}}
	for _, sign := range sources.Signs {
		for _, reading := range sign.Readings {
			counts[sign.IsEmoji][reading]++
			place := counts[sign.IsEmoji][reading]
			if sign.IsEmoji {
				place *= 2
			}
			signs = append(signs, placed{weights.Spelling{Reading: chars.LookupForm(reading), Text: sign.Text}, place})
		}
	}
	slices.SortStableFunc(signs, func(a, b placed) int { return a.place - b.place })
	spellings := inLetters(sources)
	for _, sign := range signs {
		spellings = append(spellings, sign.Spelling)
	}
	return weights.NewOffers(spellings)
}

func splitLetters(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf || !chars.IsAlphanumeric(r) })
}

// inLetters returns Sudachi's words that have Latin letters, those that are written most first.
func inLetters(sources Sources) (spellings []weights.Spelling) {
	counts := map[string]float64{}
	for _, text := range sources.Texts {
		for _, sentence := range text.sentences {
			for _, word := range splitLetters(sentence) {
				counts[word]++
			}
		}
	}
	for _, row := range sources.Spoken {
		counts[width.Fold.String(row.Surface)] += float64(row.Channels)
	}
	uses := map[weights.Spelling]float64{}
	for _, row := range sources.Sudachi {
		// A word in kana may have such a normal form.
		for _, text := range [...]string{width.Fold.String(row.Surface), width.Fold.String(row.Normal)} {
			s := weights.Spelling{Reading: chars.ToHiragana(row.Reading), Text: text}
			if !weights.IsInLetters(text) || !chars.All(s.Reading, weights.IsKana) {
				continue
			}
			use := math.Inf(1)
			for _, word := range splitLetters(text) {
				use = min(use, counts[word])
			}
			if row.HasSynonyms || row.Normal == row.Surface {
				use += listedUse
			}
			if strings.Contains(text, " ") {
				use = min(use, listedUse) // each of its words may be common, and the phrase rare
			}
			uses[s] = max(uses[s], use)
		}
	}
	kept := map[string]int{}
	for _, s := range slices.SortedFunc(maps.Keys(uses), func(a, b weights.Spelling) int {
		return cmp.Or(cmp.Compare(uses[b], uses[a]), len(a.Text)-len(b.Text),
			cmp.Compare(a.Text, b.Text), cmp.Compare(a.Reading, b.Reading))
	}) {
		if kept[s.Reading]++; kept[s.Reading] <= mostOfReading && len(spellings) < mostInLetters && uses[s] > 0 {
			spellings = append(spellings, s)
		}
	}
	return spellings
}
