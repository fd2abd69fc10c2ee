package corpus

// This file adds sentences that teach entities or cases, and nothing of the tree.

import (
	"slices"

	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/treebank"
)

// AddCases adds a treebank whose cases were annotated, and whose arcs may not have been.
func (c *Treebanks) AddCases(bank *treebank.Treebank) {
	for _, s := range c.prepareAll(bank, treebank.Marks{Cases: true}) {
		s.Gold.isPartial, c.Cases = true, append(c.Cases, s)
	}
}

func (c *Treebanks) addNames(bank *treebank.Treebank) {
	var unmarked [meaning.Classes]bool
	for class, name := range meaning.Types {
		unmarked[class] = !bank.HasEntity(name)
	}
	for _, gold := range bank.Sentences {
		s := c.Cut(gold.Text)
		switch {
		case s == nil && treebank.Squeeze(gold.Text) == "":
			c.Omitted[Blank]++
			continue
		case s == nil:
			c.Omitted[TooLong]++
			continue
		case slices.ContainsFunc(gold.Entities, func(e treebank.Entity) bool {
			return !slices.Contains(meaning.Types[:], e.Type)
		}):
			c.Omitted[OtherType]++
		}
		s.Gold = &Gold{Annotated: gold, Marks: treebank.Marks{Entities: true}, Unmarked: unmarked, isPartial: true}
		s.markEntities()
		c.Names = append(c.Names, s)
	}
}

// NamesMark reports whether any set of names marks a type of entity.
func (c *Treebanks) NamesMark(class int) bool {
	return slices.ContainsFunc(c.Names, func(s *Sentence) bool { return !s.Gold.Unmarked[class] })
}

// MarkEntities reports whether any treebank does.
func (c *Treebanks) MarkEntities() bool {
	return slices.ContainsFunc(c.Sentences, func(s *Sentence) bool { return s.Gold.Marks.Entities })
}

// RuleOutUnknownTypes is for a model that starts from nothing. If no file marks a type, the sets of
// names must say that it is nowhere, or the model would be free to find it anywhere.
func (c *Treebanks) RuleOutUnknownTypes() {
	for class := range meaning.Classes {
		if c.MarkEntities() || c.NamesMark(class) {
			continue
		}
		for _, s := range c.Names {
			s.Gold.Unmarked[class] = false
		}
	}
}

// TeachesParsing reports whether its boundaries and arcs are to be learnt.
func (s *Sentence) TeachesParsing() bool { return s.Gold == nil || !s.Gold.isPartial }

// HasTree reports whether people gave the sentence its bunsetsu.
func (s *Sentence) HasTree() bool { return s.Gold != nil && len(s.Gold.Annotated.Chunks) > 0 }
