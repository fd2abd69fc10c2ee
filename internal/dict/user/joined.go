package user

// This file makes a dictionary of words that are given in code, and not in a file.

import (
	"strings"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/dict/lexicon"
)

// Compound is several words that are to be one, in search mode too.
type Compound struct {
	Surface, POS string
	Parts        []lexicon.Part
}

// Joining returns a dictionary of compounds. The name is for messages, and for the cache.
func Joining(name string, compounds []Compound) *User {
	list, digest, size := new(wordList), xxhash.New(), 0
	for _, c := range compounds {
		var parts []part
		var reading strings.Builder
		isRead := true
		for _, p := range c.Parts {
			parts, isRead = append(parts, part{p.Surface, p.Reading}), isRead && p.Reading != ""
			reading.WriteString(p.Reading)
		}
		w := newWord(Plain, c.Surface, "", c.POS)
		if w.extras = (&extras{splits: [splitLevels][]part{parts}, staysWhole: true}); isRead {
			w.reading = reading.String()
		}
		n, _ := digest.WriteString(c.Surface + "\t" + w.reading + "\t" + c.POS + "\n")
		list.words, size = append(list.words, w), size+n
	}
	return &User{name, int64(size), digest.Sum64(), func() (*wordList, error) { return list, nil }}
}
