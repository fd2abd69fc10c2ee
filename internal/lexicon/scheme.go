package lexicon

import (
	"slices"
	"strings"
)

// tagScheme describes the feature fields of a family of dictionaries.
type tagScheme struct {
	Name                          string
	Lemma, Reading, Pronunciation int    // field indexes, or -1
	Noun, ProperNoun, Number      string // the starts of three tags
	Sign                          string
}

// detectScheme tells the family by a tag that only it has.
func detectScheme(tags []string) tagScheme {
	has := func(prefix string) bool {
		return slices.ContainsFunc(tags, func(tag string) bool { return strings.HasPrefix(tag, prefix) })
	}
	switch {
	case has("補助記号,"):
		return tagScheme{"unidic", 10, 6, 9, "名詞,普通名詞,一般", "名詞,固有名詞,一般", "名詞,数詞", "補助記号,一般"}
	case has("特殊,") && has("名詞,普通名詞,"):
		return tagScheme{"juman", 4, 5, -1, "名詞,普通名詞", "名詞,固有名詞", "名詞,数詞", "特殊,記号"}
	case has("名詞,一般,"):
		return tagScheme{"ipa", 6, 7, 8, "名詞,一般", "名詞,固有名詞,一般", "名詞,数", "記号,一般"}
	}
	return tagScheme{Lemma: -1, Reading: -1, Pronunciation: -1}
}

// tagOf returns the tag in features. JUMAN has the lemma and the reading among
// its first six fields, so there they are starred.
func (s tagScheme) tagOf(features string) string {
	if s.Name == "juman" {
		fields := Fields(tagOf(features))
		return JoinFields(append(fields[:min(len(fields), s.Lemma)], "*", "*"))
	}
	return tagOf(features)
}

// fields returns the features of a word that has only a tag, a lemma and a reading.
func (s tagScheme) fields(tag, lemma, reading string) []string {
	fields := Fields(tag)
	for len(fields) <= max(s.Lemma, s.Reading, s.Pronunciation) {
		fields = append(fields, "*")
	}
	values := [...]string{lemma, reading, reading}
	for i, column := range [...]int{s.Lemma, s.Reading, s.Pronunciation} {
		if column >= 0 {
			fields[column] = values[i]
		}
	}
	return fields
}

// spellReading writes kana as the dictionary's readings are written.
func (s tagScheme) spellReading(kana string) string {
	from, to := 'ぁ', 'ァ'
	if s.Name == "juman" {
		from, to = to, from
	}
	return strings.Map(func(r rune) rune {
		if from <= r && r <= from+'ゖ'-'ぁ' {
			return r - from + to
		}
		return r
	}, kana)
}
