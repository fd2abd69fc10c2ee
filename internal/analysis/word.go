package analysis

// This file holds a word while the steps of a parse work on it. Its tag is a number and the
// rest are fields, and only the last step writes them as a string of features.

import (
	"cmp"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/run"
)

// Word is a symbol that the lowest layer built.
type Word struct {
	Start, End int32 // in bytes
	// Index is its place in Result.Words.Lattice(), or -1 if it is in no lattice.
	Index int32
	// Entry and Tag are what the parse chose. A word that a rule built has neither.
	Entry int32
	Tag   uint16
	// Unknown says that no dictionary lists it.
	Unknown bool

	// Shown is the entry whose fields it has. That is Entry, unless a Reviser prefers a homograph.
	Shown int32
	// A Reviser sets these where they differ from that entry's. The last two go together.
	Lemma, Reading, Pronunciation string
	// Normal is set where its context decides its normal form.
	Normal string

	// Given is the features of a word that has no entry: a rule's symbol, or a caller's own.
	Given string
}

// Features returns the word's fields as MeCab prints them.
func (w *Word) Features(lex *lexicon.Lexicon) string {
	switch {
	case w.Given != "":
		return w.Given
	case w.Lemma == "" && w.Reading == "":
		return lex.Features(w.Shown)
	}
	return lex.RevisedFeatures(w.Shown, w.Lemma, w.Reading, w.Pronunciation)
}

// LemmaIn returns its lemma, which is "*" or "" if it has none.
func (w *Word) LemmaIn(lex *lexicon.Lexicon) string {
	if w.Given != "" {
		return lexicon.Lemma(w.Given)
	}
	return cmp.Or(w.Lemma, lex.Lemma(w.Shown))
}

// DictionaryWord returns the Word for a word of a result's lattice.
func DictionaryWord(result *run.Result, index int32) Word {
	var word [1]Word
	setWords(word[:], result, []int32{index})
	return word[0]
}

func setWords(words []Word, result *run.Result, indexes []int32) {
	lat, offsets := result.Words.Lattice(), result.Text.Offsets
	clear(words)
	for i, index := range indexes {
		w, from := &words[i], &lat.Words[index]
		w.Start, w.End, w.Index = offsets[from.Start], offsets[from.End], index
		w.Entry, w.Shown, w.Tag, w.Unknown = from.Entry, from.Entry, from.Tag, lat.Lexicon.Unknown(from.Entry)
		if lat.IsInvented(from) {
			// Its neighbours see an unknown word.
			w.Given, w.Tag = lat.Features(index), lat.Lexicon.Morph(from.Entry).Tag
		}
	}
}
