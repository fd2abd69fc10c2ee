package system

import (
	"sync"

	"github.com/jparse/jparse/internal/dict/builtin"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/unlisted"
)

var ipadic, modern = embedded(lexicon.IPA), embedded(lexicon.JA)

func embedded(name string) *Dictionary {
	return &Dictionary{embedded: sync.OnceValues(func() (*lexicon.Lexicon, error) {
		return lexicon.OpenBuiltIn(builtin.Image(), name)
	})}
}

// IPA returns the embedded IPADIC.
func IPA() *Dictionary { return ipadic }

// JA returns the embedded modern dictionary.
func JA() *Dictionary { return modern }

// Named returns the embedded dictionary that a grammar or a flag calls by a name, or nil.
func Named(name string) *Dictionary {
	switch name {
	case lexicon.IPA:
		return ipadic
	case lexicon.JA:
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

// Providers returns the rules that find the words which a lexicon cannot list. Only the
// dictionary ja has any, and only for normalized text.
func Providers(lex *lexicon.Lexicon, mode chars.Mode, wholeNumerals bool) []lattice.Provider {
	if lex == nil || lex.Name != lexicon.JA || mode != chars.Normalized {
		return nil
	}
	if wholeNumerals {
		return unlisted.WithWholeNumerals
	}
	return unlisted.Providers
}
