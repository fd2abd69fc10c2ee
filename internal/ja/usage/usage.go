// Package usage knows how verbs are used, as far as their tags do not say, and which idioms there are.
// Package train/verbs learns its two files from the word lists and the raw text.
package usage

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

// Traits is a set of things that are known of a verb.
type Traits uint8

// The traits.
const (
	Potential Traits = 1 << iota // it is nothing but the potential form of another: 読める, 見れる
	Causative                    // it is a short causative: 待たす
	Able                         // its られる tends to say that one can: 食べる
	Unwilled                     // nobody asks for it, or resolves on it: 疲れる
)

// TraitNames has the name of each in the file, in order.
var TraitNames = []string{"potential", "causative", "able", "unwilled"}

// Has reports whether the set has any of some traits.
func (t Traits) Has(some Traits) bool { return t&some != 0 }

var (
	// A line has a verb, and then the names of its traits.
	//go:embed verbs.txt
	verbsFile string
	// A line has a noun, a particle and a predicate, in each spelling that was seen.
	//go:embed idioms.txt
	idiomsFile string
)

var verbs = sync.OnceValue(func() map[string]Traits {
	all := make(map[string]Traits, strings.Count(verbsFile, "\n"))
	for line := range strings.Lines(verbsFile) {
		verb, names, _ := strings.Cut(line, " ")
		for name := range strings.FieldsSeq(names) {
			all[verb] |= 1 << slices.Index(TraitNames, name)
		}
	}
	return all
})

// Of returns the traits of a verb in dictionary form. That of a verbal noun ends in する.
func Of(verb string) Traits { return verbs()[verb] }

// Idiom is a noun and a predicate that mean one thing together.
type Idiom struct{ Noun, Particle, Predicate string }

var idioms = sync.OnceValue(func() map[Idiom]bool {
	all := make(map[Idiom]bool, strings.Count(idiomsFile, "\n"))
	for line := range strings.Lines(idiomsFile) {
		words := strings.Fields(line)
		all[Idiom{words[0], words[1], words[2]}] = true
	}
	return all
})

// IsListed reports whether it is a known one.
func (i Idiom) IsListed() bool { return idioms()[i] }

// Base returns the verb of which one is the Potential or the Causative: 読む for 読める and for 読ます.
// It returns "" for a verb of neither shape.
func Base(verb string) string {
	const eRow, aRow, uRow = "えけげせてねべめれ", "わかがさたなばまら", "うくぐすつぬぶむる"
	const kana = len("あ")
	row, at := eRow, len(verb)-2*kana
	if strings.HasSuffix(verb, "す") {
		row = aRow
	} else if !strings.HasSuffix(verb, "る") {
		return ""
	}
	if at <= 0 {
		return ""
	}
	column := strings.Index(row, verb[at:at+kana])
	if column < 0 || column%kana != 0 {
		return ""
	}
	return verb[:at] + uRow[column:column+kana]
}
