package jparse

import (
	"slices"

	"github.com/jparse/jparse/internal/analysis"
)

// Constraint fixes a part of an analysis, and leaves the rest to the parser.
// Offsets are in bytes of the sentence.
type Constraint struct {
	fixed analysis.Constraint
	// mayYield says that no caller chose it, so that a parse is better without it than failed.
	mayYield bool
}

// FixBoundary puts a word boundary at an offset.
func FixBoundary(offset int) Constraint {
	return Constraint{fixed: analysis.Constraint{Kind: analysis.FixBoundary, Start: offset}}
}

// FixWord makes text[start:end] one word. If features are given, the word's
// must begin with them, where "*" matches any; if no entry does, the word is
// made up with those features.
func FixWord(start, end int, features ...string) Constraint {
	return Constraint{
		fixed: analysis.Constraint{Kind: analysis.FixWord, Start: start, End: end, Pattern: slices.Clone(features)},
	}
}

// FixChunk makes text[start:end] one bunsetsu.
func FixChunk(start, end int) Constraint {
	return Constraint{fixed: analysis.Constraint{Kind: analysis.FixChunk, Start: start, End: end}}
}

// FixArc makes text[start:end] a bunsetsu that depends on the later bunsetsu
// text[headStart:headEnd].
func FixArc(start, end, headStart, headEnd int) Constraint {
	return Constraint{fixed: analysis.Constraint{
		Kind: analysis.FixArc, Start: start, End: end, HeadStart: headStart, HeadEnd: headEnd,
	}}
}

// yieldTo reports whether a parse that came to an error should be tried without the constraints.
func yieldTo(err error, constraints []Constraint) bool {
	return err != nil && len(constraints) > 0 &&
		!slices.ContainsFunc(constraints, func(c Constraint) bool { return !c.mayYield })
}

func unwrap(constraints []Constraint) []analysis.Constraint {
	var fixed []analysis.Constraint
	for _, c := range constraints {
		fixed = append(fixed, c.fixed)
	}
	return fixed
}
