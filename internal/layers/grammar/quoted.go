package grammar

// The pass that compiles a quoted word above a dictionary. The dictionary gets a symbol
// for the words with that surface, and each layer on the way hands it up. Trees show the
// word alone.

import (
	"slices"
	"strconv"
)

// expandQuotedWords leaves g with the same trees, and no strings above a dictionary.
func (g *Grammar) expandQuotedWords() {
	if g.Layers[0].Dictionary == nil {
		return
	}
	dictionary := *g.Layers[0].Dictionary
	g.Layers[0].Dictionary = &dictionary
	defined := map[string]bool{}
	var builtBy func(layer int, word Symbol) Symbol
	builtBy = func(layer int, word Symbol) Symbol {
		s := Symbol{Name: quotedName(word.Name, layer), Shown: strconv.Quote(word.Name), Pos: word.Pos}
		s.Hidden, s.Variant = true, true
		switch {
		case defined[s.Name]:
		case layer == 0:
			dictionary.Surfaces = append(dictionary.Surfaces, Surface{Symbol: s, Text: word.Name})
		default:
			g.Layers[layer].add(s, 0, builtBy(layer-1, word))
		}
		defined[s.Name] = true
		return s
	}
	for below, layer := range g.Layers[1:] {
		for i := range layer.Rules {
			right := slices.Clone(layer.Rules[i].Right)
			for j, s := range right {
				if s.Quoted {
					right[j] = builtBy(below, s)
				}
			}
			layer.Rules[i].Right = right
		}
	}
}

// quotedName is the name of a word's symbol in a layer. The dictionary's is the word in
// quotes, which is how a connection table names it.
func quotedName(word string, layer int) string {
	if layer == 0 {
		return strconv.Quote(word)
	}
	return strconv.Quote(word) + "/" + strconv.Itoa(layer)
}

// QuotedWords returns each mention of a quoted word in the layers above a dictionary.
func (g *Grammar) QuotedWords() (words []Symbol) {
	if g.Layers[0].Dictionary == nil {
		return nil
	}
	for _, layer := range g.Layers[1:] {
		for _, rule := range layer.Rules {
			for _, s := range rule.Right {
				if s.Quoted {
					words = append(words, s)
				}
			}
		}
	}
	return words
}
