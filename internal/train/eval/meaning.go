package eval

// This file scores named entities, coordination and cases.

import (
	"maps"
	"slices"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/treebank"
)

// Meaning counts what is right in span and kind. Of the cases, only ガ, ヲ and ニ count.
type Meaning struct {
	Entities, Coordination, Roles, Gaps Tally
	// Facts counts every argument that stands in the sentence, and Apart those that no gold arc joins.
	Facts, Apart Tally
	// Names counts the people, places and organisations in a set of names.
	Names       Tally
	NamesOfType [meaning.Artifact]Tally
}

func (m *Meaning) addNames(gold, found treebank.Sentence) {
	ofTypes := func(s treebank.Sentence, types []string) map[treebank.Entity]bool {
		set := entitiesOutside(nil, s.Entities)
		maps.DeleteFunc(set, func(e treebank.Entity, _ bool) bool { return !slices.Contains(types, e.Type) })
		return set
	}
	types := meaning.Types[:len(m.NamesOfType)]
	compare(&m.Names, ofTypes(gold, types), ofTypes(found, types))
	for class := range m.NamesOfType {
		compare(&m.NamesOfType[class], ofTypes(gold, types[class:class+1]), ofTypes(found, types[class:class+1]))
	}
}

// fact knows a bunsetsu by its end alone.
type fact struct {
	predicate, argument int
	role                string
}

func factsOf(a analysis) map[fact]bool {
	set := map[fact]bool{}
	for _, argument := range a.Arguments {
		if treebank.IsCoreCase(argument.Case) {
			set[fact{a.spans[argument.Predicate].end, a.spans[argument.Chunk].end, argument.Case}] = true
		}
	}
	return set
}

func (m *Meaning) addFacts(gold treebank.Sentence, right, found map[fact]bool) {
	compare(&m.Facts, right, found)
	ends, joined := make([]int, len(gold.Chunks)+1), map[[2]int]bool{}
	for i, c := range gold.Chunks {
		ends[i+1] = ends[i] + utf8.RuneCountInString(treebank.Squeeze(c.Surface()))
	}
	for i, c := range gold.Chunks {
		if 0 <= c.Head && c.Head < len(gold.Chunks) {
			joined[[2]int{ends[i+1], ends[c.Head+1]}], joined[[2]int{ends[c.Head+1], ends[i+1]}] = true, true
		}
	}
	for _, side := range []map[fact]bool{right, found} {
		maps.DeleteFunc(side, func(f fact, _ bool) bool { return joined[[2]int{f.predicate, f.argument}] })
	}
	compare(&m.Apart, right, found)
}

func (m *Meaning) add(gold, found treebank.Sentence, g, f analysis) {
	optional := slices.DeleteFunc(slices.Clone(gold.Entities),
		func(e treebank.Entity) bool { return e.Type != treebank.Optional })
	compare(&m.Entities, entitiesOutside(optional, gold.Entities), entitiesOutside(optional, found.Entities))

	score := func(t *Tally, kindOf func(treebank.Chunk) (string, bool)) {
		compare(t, labelledArcs(gold, g.spans, kindOf), labelledArcs(found, f.spans, kindOf))
	}
	score(&m.Coordination, func(c treebank.Chunk) (string, bool) {
		return "", c.Label == treebank.Coordination || c.Label == treebank.Partial
	})
	score(&m.Roles, func(c treebank.Chunk) (string, bool) { return c.Role, treebank.IsCoreCase(c.Role) })
	score(&m.Gaps, func(c treebank.Chunk) (string, bool) { return c.Gap, treebank.IsCoreCase(c.Gap) })
	m.addFacts(gold, factsOf(g), factsOf(f))
}

// entitiesOutside leaves out what lies in an optional stretch, which counts neither way.
func entitiesOutside(optional, entities []treebank.Entity) map[treebank.Entity]bool {
	set := map[treebank.Entity]bool{}
	for _, e := range entities {
		holds := func(o treebank.Entity) bool { return o.Start <= e.Start && e.End <= o.End }
		if !slices.ContainsFunc(optional, holds) {
			set[e] = true
		}
	}
	return set
}

type labelledArc struct {
	arc
	kind string
}

// labelledArcs returns the arcs that count, between the joined spans of a sentence. One
// that starts inside a compound particle is dropped.
func labelledArcs(s treebank.Sentence, joined []span, kindOf func(treebank.Chunk) (string, bool)) map[labelledArc]bool {
	places, ends := make([]span, len(s.Chunks)), make([]int, len(s.Chunks))
	start := 0
	for i, c := range s.Chunks {
		for len(joined) > 0 && joined[0].end <= start {
			joined = joined[1:]
		}
		if places[i] = (span{start, start}); len(joined) > 0 {
			places[i] = joined[0]
		}
		start += utf8.RuneCountInString(treebank.Squeeze(c.Surface()))
		ends[i] = start
	}
	set := map[labelledArc]bool{}
	for i, c := range s.Chunks {
		if kind, counts := kindOf(c); counts && 0 <= c.Head && c.Head < len(places) && ends[i] == places[i].end {
			set[labelledArc{arc{places[i], places[c.Head]}, kind}] = true
		}
	}
	return set
}
