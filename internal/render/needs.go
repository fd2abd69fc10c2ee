package render

// This file says what a Parser must work out for a format, so that it does no more.

import (
	"cmp"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/load"
)

// Needs can be compared, so formats that need the same can share a Parser.
type Needs struct {
	Trees, Entities, Roles, Confidence bool
	NoReadings, NoTerms, LemmasAlone   bool
}

// Needs returns those of the format, given the form of its words and how many analyses it ranks.
func (f Format) Needs(form string, nbest int, confidence bool) Needs {
	// Analyses that differ only in a reading are still two of the N best.
	isRanked := nbest > 0
	return Needs{
		Trees: f.NeedsTree, Entities: f.ShowsEntities, Roles: f.ShowsRoles, Confidence: f.ShowsConfidence && confidence,
		NoReadings:  f.HidesReadings && cmp.Or(form, "surface") == "surface" && !isRanked,
		LemmasAlone: f.ShowsLemmasAlone && !isRanked, NoTerms: f.HidesTerms,
	}
}

// Options returns those that give a Parser these needs.
func (n Needs) Options() (options []jparse.Option) {
	add := func(needed bool, option jparse.Option) {
		if needed {
			options = append(options, option)
		}
	}
	add(n.Trees, jparse.WithTrees())
	add(n.Entities, jparse.WithEntities())
	add(n.Roles, jparse.WithRoles())
	add(n.Confidence, jparse.WithConfidence())
	add(n.NoReadings, jparse.WithoutReadings())
	add(n.NoTerms, load.Option[jparse.Option](func(c *load.Config) { c.NoTerms = true }))
	add(n.LemmasAlone, load.Option[jparse.Option](func(c *load.Config) { c.LemmasAlone = true }))
	return options
}
