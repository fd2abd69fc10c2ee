package lexicon

// This file names the fields of features in IPADIC's layout.

// The places of those after the part of speech.
const (
	TypeField = 4 + iota
	FormField
	LemmaField
	ReadingField
	PronunciationField
)

// At returns a field, or "" if there are fewer.
func At(features string, n int) string {
	value, _ := Field(features, n)
	return value
}

// Type returns the type of conjugation.
func Type(features string) string { return At(features, TypeField) }

// Form returns the form of conjugation.
func Form(features string) string { return At(features, FormField) }

// Lemma returns the dictionary form.
func Lemma(features string) string { return At(features, LemmaField) }

// Reading is "" for an unknown word.
func Reading(features string) string { return At(features, ReadingField) }
