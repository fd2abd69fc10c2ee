package main

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/render"
)

// checkPOS refuses a part of speech that no word could have, where the dictionary is known.
func (c *analyzeCommand) checkPOS() error {
	if len(c.options.POS) == 0 || c.parser.grammar != load.DefaultGrammar && c.parser.grammar != "words" {
		return nil
	}
	lex, err := c.parser.lexicon(dict.JA())
	if err != nil {
		return err
	}
	for _, pos := range c.options.POS {
		if slices.ContainsFunc(lex.Tags(), func(tag string) bool { return render.HasPOS(tag, render.Levels(pos)) }) {
			continue
		}
		// What could follow the first level is listed, or else the first levels.
		major, _, _ := strings.Cut(pos, "-")
		isKnown := slices.ContainsFunc(lex.Tags(), func(tag string) bool { return render.HasPOS(tag, major) })
		choices := map[string]bool{}
		for _, tag := range lex.Tags() {
			if !isKnown {
				choices[lexicon.At(tag, 0)] = true
			} else if minor := lexicon.At(tag, 1); render.HasPOS(tag, major) && minor != "*" {
				choices[major+"-"+minor] = true
			}
		}
		listed := strings.Join(slices.Sorted(maps.Keys(choices)), ", ")
		return usagef("--pos: no word is a %q; there are %s", pos, cmp.Or(listed, major))
	}
	return nil
}
