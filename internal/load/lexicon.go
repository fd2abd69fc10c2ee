package load

import (
	"fmt"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/dict/user"
	"github.com/jparse/jparse/internal/layers/grammar"
)

// builtInDictionary is the name by which a grammar asks for IPADIC.
const builtInDictionary = "ipa"

// Lexicon returns the dictionary of a grammar, or nil if its words come from rules.
func Lexicon(g *grammar.Grammar, config Config) (*lexicon.Lexicon, error) {
	named, dictionary := g.Layers[0].Dictionary, config.Dictionary
	if named == nil {
		if dictionary != nil || len(config.Users) > 0 {
			return nil, fmt.Errorf("%s: the grammar's words come from its rules, so it cannot use a dictionary", g.File)
		}
		return nil, nil
	}
	if dictionary == nil && named.Name != builtInDictionary {
		path, err := besideGrammar(g, config, named.Name)
		if err == nil {
			dictionary, err = system.Open(path)
		}
		if err != nil {
			return nil, named.Pos.Errorf("%v", err)
		}
	}
	config.Dictionary = dictionary
	return Dictionaries(config)
}

// Dictionaries returns the lexicon of a Config's own dictionaries, whatever its grammar.
func Dictionaries(config Config) (*lexicon.Lexicon, error) {
	building := func(what string) func() {
		return func() {
			if config.Progress != nil {
				config.Progress("compiling " + what + "; later runs load it from the cache")
			}
		}
	}
	lex, err := system.Load(config.Dictionary, system.Options{
		CacheDir: config.CacheDir, Building: building("the dictionary"),
	})
	if err != nil {
		return nil, err
	}
	return user.Add(lex, config.Users, user.Options{
		CacheDir: config.CacheDir, Building: building("the user dictionary"),
	})
}
