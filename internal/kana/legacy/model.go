// Package weights is what kana-kanji conversion is trained into: a dictionary
// whose surfaces are readings, and the costs of words in context.
package weights

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Model is a trained converter.
type Model struct {
	// Tags is the part of speech and conjugation of each connection class, in
	// IPADIC's six fields. Class 0 is either end of the sentence.
	Tags []string
	// Matrix is the connection costs, at left*len(Tags) + right.
	Matrix []int16
	// Extra is added to the Matrix once context is counted too. The lowest layer's
	// costs are trained to do without context, so that its beam can be narrow.
	Extra []int16
	// Words is in order of Reading.
	Words []Word
	// Verbatim is the words that stand for text which is not kana, by kind.
	Verbatim [VerbatimKinds]Word
	Costs    Costs
	Topics   Topics
}

// Word is one way to write a reading.
type Word struct {
	Reading, Text string
	Left, Right   uint16 // connection classes
	Cost          int16
	Extra         int16 // added to Cost once context is counted too
	// Rare words are candidates for a bunsetsu, but no search for a sentence tries them.
	Rare bool
}

// The kinds of text that pass through, in the order of the lexicon's classes.
const (
	Symbol = iota
	Number
	Latin
	Katakana
	Kanji
	VerbatimKinds
)

// LetterTag is the tag of a letter that continues an unlisted katakana word.
const LetterTag = "名詞,続き,*,*,*,*"

// VerbatimTags is the tag of each kind of text that passes through.
var VerbatimTags = [VerbatimKinds]string{
	Symbol:   "記号,一般,*,*,*,*",
	Number:   "名詞,数,*,*,*,*",
	Latin:    "名詞,固有名詞,一般,*,*,*",
	Katakana: "名詞,一般,*,*,*,*",
	Kanji:    "名詞,一般,*,*,*,*",
}

var characterClasses = [VerbatimKinds]lexicon.Class{
	Symbol:   {Name: "DEFAULT", Length: 1},
	Number:   {Name: "NUMERIC", Group: true},
	Latin:    {Name: "ALPHA", Group: true},
	Katakana: {Name: "KATAKANA", Group: true},
	Kanji:    {Name: "KANJI", Invoke: true, Group: true, Length: 2},
}

var characterRanges = []lexicon.Range{
	{Low: '０', High: '９', Classes: []int{Number}},
	{Low: 'Ａ', High: 'Ｚ', Classes: []int{Latin}},
	{Low: 'ａ', High: 'ｚ', Classes: []int{Latin}},
	{Low: 'Α', High: 'ӿ', Classes: []int{Latin}},
	{Low: 'ァ', High: 'ヺ', Classes: []int{Katakana}},
	{Low: 'ー', High: 'ヾ', Classes: []int{Katakana}},
	{Low: '々', High: '々', Classes: []int{Kanji}},
	{Low: '㐀', High: '鿿', Classes: []int{Kanji}},
}

// Pattern returns the fields that a word has in the lexicon: two levels of its
// part of speech, its rarity, and its text where IPADIC has the lemma.
func (m *Model) Pattern(w *Word) []string {
	return append(strings.Split(partOfSpeech(m.Tags[w.Left]), ","), w.rarity(), "*", "*", "*", w.Text)
}

func (w *Word) rarity() string {
	if w.Rare {
		return "rare"
	}
	return "*"
}

// partOfSpeech returns the first two fields of a tag.
func partOfSpeech(tag string) string {
	major, rest, _ := strings.Cut(tag, ",")
	minor, _, _ := strings.Cut(rest, ",")
	return tag[:min(len(major)+1+len(minor), len(tag))]
}

// Lexicon compiles the dictionary. Its entries are numbered as Entry takes them.
func (m *Model) Lexicon() (*lexicon.Lexicon, error) {
	prefixes := make([]string, len(m.Tags))
	for class, tag := range m.Tags {
		prefixes[class] = partOfSpeech(tag) + ","
	}
	entry := func(w *Word) lexicon.Entry {
		text := w.Text
		if strings.ContainsAny(text, `,"`) {
			text = lexicon.JoinFields([]string{text})
		}
		return lexicon.Entry{
			Surface: w.Reading, Left: w.Left, Right: w.Right, Cost: w.Cost,
			Features: prefixes[w.Left] + w.rarity() + ",*,*,*," + text,
		}
	}
	source := &lexicon.Source{
		Entries: make([]lexicon.Entry, len(m.Words)),
		Matrix:  lexicon.Matrix{Lefts: len(m.Tags), Rights: len(m.Tags), Costs: m.Matrix},
		Ranges:  characterRanges,
	}
	for i := range m.Words {
		source.Entries[i] = entry(&m.Words[i])
	}
	for kind, class := range characterClasses {
		class.Rows = []lexicon.Entry{entry(&m.Verbatim[kind])}
		source.Classes = append(source.Classes, class)
	}
	return lexicon.New(source)
}

// Entry returns one of Words or, past their end, of Verbatim.
func (m *Model) Entry(entry int32) *Word {
	if kind := int(entry) - len(m.Words); kind >= 0 {
		return &m.Verbatim[kind]
	}
	return &m.Words[entry]
}

// Connection returns the cost of a word of one class following one of another.
func (m *Model) Connection(right, left uint16) int16 {
	return m.Matrix[int(left)*len(m.Tags)+int(right)]
}

// Prefixes yields the entries whose readings begin a text, shortest first.
func (m *Model) Prefixes(text string) iter.Seq2[int32, *Word] {
	return func(yield func(int32, *Word) bool) {
		entry := 0
		for end := 0; end < len(text); {
			_, size := utf8.DecodeRuneInString(text[end:])
			end += size
			// A longer reading lies close to the last, so gallop before bisecting.
			within := len(m.Words) - entry
			for step := 16; entry > 0 && step < within; step *= 8 {
				if m.Words[entry+step].Reading >= text[:end] {
					within = step
				}
			}
			skip, _ := slices.BinarySearchFunc(m.Words[entry:entry+within], text[:end], func(w Word, s string) int {
				return strings.Compare(w.Reading, s)
			})
			for entry += skip; entry < len(m.Words) && m.Words[entry].Reading == text[:end]; entry++ {
				if !yield(int32(entry), &m.Words[entry]) {
					return
				}
			}
			if entry == len(m.Words) || !strings.HasPrefix(m.Words[entry].Reading, text[:end]) {
				return
			}
		}
	}
}
