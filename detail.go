package jparse

import "github.com/jparse/jparse/internal/detail"

// Detail is a set of the optional parts of an analysis. Join them with |. The zero value
// is what a Parser with no options gives: words with their readings, bunsetsu and heads.
type Detail = detail.Set

// The parts. A grammar or a model that cannot give one leaves its fields empty.
const (
	DetailEntities   = detail.Entities   // Sentence.Entities
	DetailRoles      = detail.Roles      // the Label, Role and Gap of each Chunk
	DetailTerms      = detail.Terms      // its Term, Particle and Negated
	DetailConfidence = detail.Confidence // its Confidence and HeadConfidence
	DetailTree       = detail.Tree       // Sentence.Tree, for any grammar
	DetailFacts      = detail.Facts      // Sentence.Facts, and the roles and terms that they are made of

	// These two save time by leaving words as the dictionary lists them.

	DetailNoReadings = detail.NoReadings // readings are not chosen by context, but lemmas are
	DetailNoLemmas   = detail.NoLemmas   // neither is
)

// WithDetail adds some parts to what a Parser works out. [WithEntities] and its like are
// short for this.
func WithDetail(parts Detail) Option {
	return func(s *settings) { s.Detail |= parts }
}
