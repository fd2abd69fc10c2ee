package system

import (
	"sync"

	"github.com/jparse/jparse/internal/dict/builtin"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

var ipadic, modern = embedded(false), embedded(true)

func embedded(isModern bool) *Dictionary {
	return &Dictionary{embedded: sync.OnceValues(func() (*lexicon.Lexicon, error) {
		return lexicon.OpenBuiltIn(builtin.Image(), isModern)
	})}
}

// IPA returns the embedded IPADIC.
func IPA() *Dictionary { return ipadic }

// JA returns the embedded modern dictionary.
func JA() *Dictionary { return modern }

// Named returns the embedded dictionary that a grammar or a flag calls by a name, or nil.
func Named(name string) *Dictionary {
	switch name {
	case "ipa":
		return ipadic
	case "ja":
		return modern
	}
	return nil
}

// OpenOrNamed is Open, but gives the embedded dictionary of a name if there is no
// dictionary at the path. So a user's own folder called ja is still found.
func OpenOrNamed(path, name string) (*Dictionary, error) {
	d, err := Open(path)
	if err != nil && Named(name) != nil {
		return Named(name), nil
	}
	return d, err
}
