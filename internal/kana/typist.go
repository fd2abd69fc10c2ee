package kana

// This file converts what people type: keystrokes, slips and unfinished words. Each makes a lattice
// of readings, from which one parse picks the likeliest. That is then converted as any reading is.

import (
	"context"
	"slices"

	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/kana/typing"
)

// Typing says how input is read.
type Typing struct{ Romaji, Forgive, Predict bool }

// Typist is a Converter for one user.
type Typist struct {
	*Converter
	History *History
	Typing
}

// longestStretch is the most syllables in one lattice.
const longestStretch = 1000

// guess is the likeliest reading of some input.
type guess struct {
	reading string
	cost    int64        // of its path
	lattice *graph.Graph // of all the readings, or nil if there is no other
	plain   *Conversion  // of the reading, without the history, or nil
	// others are readings that go on past what was typed, or that do not where the likeliest does.
	others []string
}

// ConvertN returns up to n conversions with different texts, best first. The choices are placed in
// the reading of the first.
func (t Typist) ConvertN(ctx context.Context, input string, n int, choices []Clause) ([]*Conversion, error) {
	g := guess{reading: input}
	if t.Typing != (Typing{}) {
		var err error
		if g, err = t.read(ctx, input, n > 1 && len(choices) == 0); err != nil {
			return nil, err
		}
	}
	return t.list(ctx, g, n, choices)
}

// ConvertLattice is ConvertN for the readings of a lattice, which is not typed.
func (t Typist) ConvertLattice(ctx context.Context, lattice *graph.Graph, n int) ([]*Conversion, error) {
	g, err := t.choose(ctx, lattice)
	if err != nil {
		return nil, err
	}
	return t.list(ctx, g, n, nil)
}

// Learn is the History's. A Typist that predicts also remembers the phrases.
func (t Typist) Learn(ctx context.Context, reading string, accepted []Clause) error {
	return t.History.Learn(ctx, t.Converter, reading, accepted, t.Predict)
}

// read takes a long line in stretches. If it is to list alternatives, it makes room for more of them.
func (t Typist) read(ctx context.Context, input string, lists bool) (guess, error) {
	syllablesOf := typing.Kana
	if t.Romaji {
		syllablesOf = typing.Romaji
	}
	typed := syllablesOf(input)
	var before []byte
	var cost int64
	for within := t; len(typed) > longestStretch; {
		within.Predict = false
		length := typed[:longestStretch].LastBreak()
		g, err := within.readStretch(ctx, typed[:length], false)
		if err != nil {
			return guess{}, err
		}
		before, cost, typed = append(before, g.reading...), cost+g.cost, typed[length:]
	}
	g, err := t.readStretch(ctx, typed, lists)
	if before != nil {
		g = guess{reading: string(before) + g.reading, cost: cost + g.cost}
	}
	return g, err
}

func (t Typist) readStretch(ctx context.Context, typed typing.Typed, lists bool) (guess, error) {
	g, edges := guess{reading: typed.Text()}, typed.AppendOtherReadings(typed.Edges(t.Forgive))
	var ahead forecast
	if t.Forgive || t.Predict {
		var costs profile
		var err error
		if g.plain, costs, err = t.weigh(ctx, g.reading); err != nil {
			return g, err
		}
		done := typed
		if t.Predict {
			var starts []string
			done, starts = typed.Unfinished()
			ahead = t.foresee(g.plain, len(done.Text()), starts, lists)
			edges = ahead.appendEdges(edges, len(done), len(typed))
		}
		if t.Forgive {
			edges = costs.appendSlips(edges, done)
		}
	}
	if len(edges) > len(typed) {
		lattice, err := graph.New(edges)
		if err != nil {
			return g, err
		}
		plain := g.plain
		if g, err = t.choose(ctx, lattice); err != nil {
			return g, err
		}
		if plain != nil && plain.Reading == g.reading {
			g.plain = plain
		}
	}
	if t.Predict && lists {
		g.others = ahead.readingsAfter(g.reading, typed.Text())
	}
	return g, nil
}

func (t Typist) list(ctx context.Context, g guess, n int, choices []Clause) (ranked []*Conversion, err error) {
	first := g.plain
	if first == nil || len(choices) > 0 {
		if first, err = t.Convert(ctx, g.reading, choices); err != nil {
			return nil, err
		}
	}
	if first, err = t.History.revise(ctx, t.Converter, first, choices); err != nil {
		return nil, err
	}
	if ranked, err = t.Alternatives(ctx, first, n, choices); err != nil {
		return nil, err
	}
	for _, conversion := range ranked {
		conversion.Cost += g.cost
	}
	if n == 1 || len(choices) > 0 || g.lattice == nil && g.others == nil {
		return ranked, nil
	}
	if g.lattice != nil {
		others, err := t.otherReadings(ctx, g, n)
		if err != nil {
			return nil, err
		}
		ranked = append(ranked, others...)
		slices.SortStableFunc(ranked[1:], byCost)
	}
	// Predictions have no cost that could be compared with another length's, so they just come first.
	for i, reading := range g.others[:min(n-1, len(g.others))] {
		predicted, err := t.History.Convert(ctx, t.Converter, reading, nil)
		if err != nil {
			return nil, err
		}
		predicted.Cost, ranked = first.Cost, slices.Insert(ranked, 1+i, predicted)
	}
	for _, conversion := range ranked {
		conversion.Cost = max(conversion.Cost, first.Cost)
	}
	return withoutRepeats(ranked, n), nil
}
