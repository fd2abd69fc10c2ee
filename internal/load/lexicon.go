package load

import (
	"cmp"
	"fmt"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/dict/user"
	"github.com/jparse/jparse/internal/layers/check"
	"github.com/jparse/jparse/internal/layers/grammar"
)

// Lexicon returns the dictionary of a grammar, or nil if its words come from rules.
func Lexicon(g *grammar.Grammar, config Config) (*lexicon.Lexicon, error) {
	named, dictionary := g.Layers[0].Dictionary, config.Dictionary
	if named == nil {
		if dictionary != nil || len(config.Users) > 0 {
			return nil, fmt.Errorf("%s: the grammar's words come from its rules, so it cannot use a dictionary", g.File)
		}
		if len(config.Synonyms) > 0 {
			return nil, fmt.Errorf("%s: the grammar's words come from its rules, so it cannot use synonyms", g.File)
		}
		return nil, nil
	}
	if dictionary == nil {
		var err error
		if dictionary, err = namedDictionary(g, config); err != nil {
			return nil, named.Pos.Errorf("%v", err)
		}
	}
	config.Dictionary = dictionary
	return Dictionaries(config)
}

// ForChecks returns the Dictionary of check.Options, which opens a grammar's as Lexicon does.
func ForChecks(config Config) func(*grammar.Grammar) (check.Dictionary, error) {
	return func(g *grammar.Grammar) (check.Dictionary, error) {
		lex, err := Lexicon(g, config)
		return check.DictionaryOf(g, lex), err
	}
}

// namedDictionary opens the one that a grammar names. Grammar files could name a folder
// called ja before that was built in, so such a folder comes first.
func namedDictionary(g *grammar.Grammar, config Config) (*system.Dictionary, error) {
	name := g.Layers[0].Dictionary.Name
	_, shipped := grammars.Source(cmp.Or(config.Grammar, DefaultGrammar))
	if d := system.Named(name); d == system.IPA() || d != nil && (shipped || config.Source != nil) {
		return d, nil
	}
	path, err := besideGrammar(g, config, name)
	if err != nil {
		return nil, err
	}
	return system.OpenOrNamed(path, name)
}

// Dictionaries returns the lexicon of a Config's own dictionaries, whatever its grammar.
// The system dictionary is IPADIC unless it names another.
func Dictionaries(config Config) (*lexicon.Lexicon, error) {
	lex, err := system.Load(config.Dictionary, system.Options{
		CacheDir: config.CacheDir, Building: config.building("the dictionary"),
	})
	if err != nil {
		return nil, err
	}
	return user.Add(lex, config.Users, UserOptions(config))
}

// UserOptions returns how a Config's user dictionaries may be compiled.
func UserOptions(config Config) user.Options {
	return user.Options{CacheDir: config.CacheDir, Building: config.building("the user dictionary")}
}
