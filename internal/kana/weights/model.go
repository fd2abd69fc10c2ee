// Package weights is what kana-kanji conversion is trained into: a dictionary whose
// surfaces are readings, and the costs of words in context. A model is flat arrays, which are
// used where they lie in its file.
package weights

import (
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// ExtraStep is the cost of one unit of an extra.
const ExtraStep = 128

// Model is a trained converter. Call Link once its exported fields are set.
type Model struct {
	// Tags is the part of speech and conjugation of each connection class, in
	// IPADIC's six fields. Class 0 is either end of the sentence.
	Tags []string
	// Matrix is the connection costs, at left*len(Tags) + right, and then lexicon.IDLimit zeros.
	Matrix []int16
	Words  *Words
	// Morphs has one for each of the Words and then each kind of verbatim text. Their Tag is a Role.
	Morphs []lexicon.Morph
	// The lowest layer's costs are trained to do without context, so that its beam can be narrow.
	// These are added to the Matrix and the Morphs once context is counted too.
	MatrixExtras, WordExtras []int8
	Costs                    Costs
	Vectors                  Vectors
	// VectorCosts is what one nat of each feature of the Vectors costs.
	VectorCosts [VectorTerms]int16
	// These are empty in weights of version 2.
	Offers  Offers
	Phrases Phrases

	// Lexicon is what the engine searches. It may have users' words.
	Lexicon   *lexicon.Lexicon
	classes   Classes
	userWords func() []userEntry // in order of reading
}

// Link makes the Lexicon.
func (m *Model) Link() {
	m.classes, m.userWords = ClassesOf(m.Tags), func() []userEntry { return nil }
	m.Lexicon = lexicon.Over(listing{m}, m.Morphs, &lexicon.Source{
		Matrix:  lexicon.Matrix{Lefts: len(m.Tags), Rights: len(m.Tags), Costs: m.Matrix},
		Classes: CharacterClasses[:], Ranges: CharacterRanges, Tags: roleTags[:],
	})
}

// listing shows a model's words to package lexicon.
type listing struct{ *Model }

func (l listing) Lookup(matches []lexicon.Match, runes []rune, start int) ([]lexicon.Match, bool) {
	return l.Words.lookup(matches, runes, start)
}

// Features tell apart the entries of one reading by their text alone, so a word that is
// fixed may still take whichever part of speech suits.
func (l listing) Features(entry int32) string {
	const anyReading = "あ"
	role := Role(l.Morphs[entry].Tag)
	if role == Rare {
		return roleTags[Rare] // it is never fixed, and most entries are rare
	}
	return features(role, l.Write(entry, anyReading))
}

func features(role Role, text string) string {
	if strings.ContainsAny(text, `,"`) {
		text = lexicon.JoinFields([]string{text})
	}
	return roleTags[role] + "," + text
}

// Write returns the text of an entry that was typed as source. What is not
// converted stays byte for byte, though it was looked up in a normal form.
func (m *Model) Write(entry int32, source string) string {
	var buffer [64]byte
	return string(m.AppendText(buffer[:0], entry, source))
}

// AppendText appends what Write returns.
func (m *Model) AppendText(text []byte, entry int32, source string) []byte {
	switch {
	case int(entry) >= len(m.Morphs):
		return append(text, lexicon.Lemma(m.Lexicon.Features(entry))...)
	case int(entry) >= m.Words.Len(), m.Words.isAsTyped(entry):
		return append(text, source...)
	case m.Words.isInKatakana(entry):
		return append(text, chars.ToKatakana(chars.LookupForm(source))...)
	}
	var buffer [16]rune
	for _, r := range m.Words.appendText(buffer[:0], entry, nil) {
		text = utf8.AppendRune(text, r)
	}
	return text
}

// Tag returns that of an entry's class.
func (m *Model) Tag(entry int32) string { return m.Tags[m.Lexicon.Morph(entry).Left] }

// Completions yields the entries whose readings start with a prefix, and those readings.
func (m *Model) Completions(prefix string) iter.Seq2[int32, string] {
	return func(yield func(int32, string) bool) {
		for _, w := range m.usersUnder(prefix) {
			if !yield(w.entry, w.reading) {
				return
			}
		}
		m.Words.walk(prefix, yield)
	}
}
