package kana

// This file converts a lattice of readings.

import (
	"context"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/dict/lattice"
)

// choose parses all the readings at once, and returns the one that wins.
func (t Typist) choose(ctx context.Context, readings *graph.Graph) (guess, error) {
	session := t.analyzer.Session()
	defer session.Release()
	a, err := session.BestOf(ctx, analysis.Input{Lattice: readings, Regret: t.regret()})
	if err != nil {
		return guess{}, err
	}
	g := guess{reading: a.Text, lattice: readings}
	if a.Result != nil { // a blank text has none
		g.cost = int64(a.Result.Graph.PathCost)
	}
	return g, nil
}

// otherReadings returns the n best conversions of a guess's lattice, but for those of its own reading.
func (t Typist) otherReadings(ctx context.Context, g guess, n int) (conversions []*Conversion, err error) {
	var builder lattice.GraphBuilder
	s := &search{Converter: t.Converter, Lattice: new(lattice.Lattice)}
	prepared, err := t.analyzer.Prepare(g.lattice, &s.text)
	if err != nil {
		return nil, err
	}
	passer := &graph.Passer{Graph: prepared}
	builder.Reset(s.Lattice, t.lexicon, &s.text, passer, lattice.Options{
		Beam: listBeam, Keep: t.isSearched, Regret: t.regret(),
	})
	if builder.Build(func(int64) bool { return ctx.Err() == nil }); ctx.Err() != nil || s.Failed {
		return nil, ctx.Err()
	}
	s.price()
	paths, err := s.list(ctx, n+spareTexts)
	if err != nil {
		return nil, err
	}
	var text chars.Text
	for _, p := range paths {
		trail, words := passer.NewTrail(), make([]placed, len(p.words))
		for i, word := range p.words {
			start := trail.Add(builder.Path(word))
			words[i] = placed{s.Words[word].Entry, int(start), len(trail.Arcs)}
		}
		trail.End()
		reading := prepared.Spell(&text, chars.Normalized, trail.Arcs)
		if reading == g.reading {
			continue
		}
		for i, w := range words {
			words[i].start, words[i].end = int(text.Offsets[w.start]), int(text.Offsets[w.end])
		}
		conversion, err := t.convert(ctx, reading, nil, t.fixWords(words))
		if err != nil {
			return nil, err
		}
		conversion.Cost += int64(trail.Cost)
		conversions = append(conversions, conversion)
	}
	return conversions, nil
}
