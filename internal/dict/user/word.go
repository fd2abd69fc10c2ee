package user

// This file has a word as a file gives it, whatever the system dictionary.

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// word has either features, or a reading and a label to make them from.
type word struct {
	lexicon.Row
	reading string
	label   string // the part of speech as it was written
	// lemma and pronunciation are empty unless a column gives them.
	lemma, pronunciation string
	extras               *extras // nil for most words
	line                 int32
	layout               Layout
	use                  use
	rank                 uint8 // its place among the candidates of an SKK key, from 1
	okurigana            byte  // the letter after an SKK key, which makes the word a stem
}

func newWord(layout Layout, surface, reading, label string) word {
	return word{
		Row:     lexicon.Row{Surface: surface, Left: lexicon.Unset, Right: lexicon.Unset, Cost: lexicon.Unset},
		reading: reading, label: label, layout: layout,
	}
}

// use is what a word serves.
type use uint8

const (
	everywhere  use = iota
	asShortcut      // conversion only, since its reading is just what is typed for it
	asSurplus       // conversion only, since its surface has too many cheaper words
	asListed        // conversion only, since the system dictionary says more of it than SKK does
	asPart          // nothing but the splits of other words
	asCopy          // nothing, since an earlier row is the same
	asKnownStem     // nothing, since the system dictionary has the word
)

func (u use) parses() bool { return u == everywhere }
func (u use) converts() bool {
	return u == everywhere || u == asShortcut || u == asSurplus || u == asListed
}

// splitLevels is the number of ways to split one word: Sudachi's A, B and C.
const splitLevels = 3

// extras is what only some layouts say of a word.
type extras struct {
	normal     string              // its normal form, or ""
	splits     [splitLevels][]part // the finest first; any may be nil
	features   []string            // to follow the system dictionary's
	staysWhole bool                // in search mode
}

// note returns what the lexicon keeps of a word's extras, or nil. Its parts are the finest that spell the word.
func (w word) note() *lexicon.Note {
	if w.extras == nil {
		return nil
	}
	note := lexicon.Note{Normal: w.extras.normal, StaysWhole: w.extras.staysWhole}
	for _, parts := range w.extras.splits {
		if note.Parts == nil && spell(parts, w.Surface) {
			for _, p := range parts {
				note.Parts = append(note.Parts, lexicon.Part{Surface: p.surface, Reading: strings.Trim(p.reading, "*")})
			}
		}
	}
	if isBlank(note.Normal) {
		if note.Normal = ""; note.Parts == nil {
			return nil
		}
	}
	return &note
}

// spell reports whether parts add up to a surface, but for width, case and white space.
func spell(parts []part, surface string) bool {
	var joined strings.Builder
	for _, p := range parts {
		joined.WriteString(p.surface)
	}
	whole := strings.Join(strings.Fields(surface), "")
	return strings.EqualFold(chars.LookupForm(joined.String()), chars.LookupForm(whole))
}

// part is one of the words that a compound is split into. Its reading may be empty.
type part struct{ surface, reading string }

// pairUp returns the parts of a compound, or nil unless there are several, each with a reading.
func pairUp(surfaces, readings []string) (parts []part) {
	if len(surfaces) < 2 || len(surfaces) != len(readings) {
		return nil
	}
	for i := range surfaces {
		parts = append(parts, part{surfaces[i], readings[i]})
	}
	return parts
}

// isShortcut reports whether an input method expands the reading to the word, as it may to an address.
func (w word) isShortcut() bool {
	return slices.Contains([]string{"短縮よみ", "短縮読み", "短縮語", "サジェストのみ"}, firstLevel(w.label))
}

// asRead returns the word without a reading that is only a way to type it, as かお is for a face.
func (w word) asRead() word {
	if w.layout == InputMethod && (firstLevel(w.label) == "顔文字" || !hasKana(w.reading)) {
		w.reading = ""
	}
	return w
}
