// Package options turns what users write into the arguments of package jparse. The command, the
// server and the Beam transform each fill in a load.Config, and build their parsers from it.
package options

import (
	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/load"
)

// Of leaves out a Config's Tests, and the fields that only trainers set.
func Of(c load.Config) []jparse.Option {
	options := []jparse.Option{
		jparse.WithGrammar(c.Grammar), jparse.WithModel(c.Model), jparse.WithDictionary(c.Dictionary),
		jparse.WithEngine(jparse.Engine(c.Engine)), jparse.WithMaxSteps(c.MaxSteps), jparse.WithDetail(c.Detail),
		jparse.WithCacheDir(c.CacheDir), jparse.WithProgress(c.Progress),
	}
	add := func(needed bool, option jparse.Option) {
		if needed {
			options = append(options, option)
		}
	}
	add(c.Source != nil, jparse.WithGrammarSource(c.Grammar, c.Source))
	add(c.ModelData != nil, jparse.WithModelBytes(c.ModelData))
	add(c.Partial, jparse.WithPartial())
	add(c.Wide, jparse.WithWideBeams())
	add(c.Search, jparse.WithSearchMode())
	add(c.Index, jparse.WithIndexMode())
	if c.Skip != nil {
		options = append(options, jparse.WithSkip(*c.Skip))
	}
	for _, groups := range c.Synonyms {
		options = append(options, jparse.WithSynonyms(groups))
	}
	for _, words := range c.Users {
		options = append(options, jparse.WithUserDictionary(words))
	}
	return options
}
