package run

// This file finds the symbols of quoted words, which most words have none of.

import (
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/layers/table"
)

// surfaces holds a grammar's quoted words in their look-up form, by their first rune.
type surfaces map[rune][]surface

type surface struct {
	runes  []rune
	symbol table.Label
}

func newSurfaces(t *table.Table, mode chars.Mode) surfaces {
	all := surfaces{}
	for _, quoted := range t.Surfaces {
		var text chars.Text
		if text.Set(mode, quoted.Text); t.Symbols[quoted.Symbol].Terminal != table.EndTerminal {
			all[text.Runes[0]] = append(all[text.Runes[0]], surface{text.Runes, quoted.Symbol})
		}
	}
	return all
}

// appendSymbols appends those of a word.
func (s surfaces) appendSymbols(symbols []table.Label, word []rune) []table.Label {
	for _, candidate := range s[word[0]] {
		if slices.Equal(candidate.runes, word) {
			symbols = append(symbols, candidate.symbol)
		}
	}
	return symbols
}
