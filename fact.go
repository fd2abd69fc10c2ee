package jparse

import (
	"slices"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/ja/fact"
)

// Fact is a predicate with all its arguments that stand in the sentence. One that the sentence
// leaves out is not looked for elsewhere.
type Fact struct {
	Chunk int // the index of its bunsetsu
	// Predicate is its dictionary form, in the active voice: 買う, 建設する or 気になる.
	Predicate string
	// Arguments is in the order of the text. Several may have one Role, as coordinated nouns do.
	Arguments []Argument
	// Voice, Tense and Mood are empty for a plain, active statement that is not in the past.
	Voice, Tense, Mood string
	Negated            bool // as its Chunk is
}

// Argument is a bunsetsu that fills a case of a predicate, whether or not an arc joins the two.
type Argument struct {
	Chunk int    // its index
	Term  string // as that Chunk has it
	Role  string // RoleGa or one of its like. It is as on the surface, so a passive's subject has RoleGa
	Idiom bool   // it is part of the Predicate, as 気 is of 気になる
}

// The values of Fact.Voice, Fact.Tense and Fact.Mood.
const (
	VoicePassive          = fact.Passive
	VoiceCausative        = fact.Causative
	VoiceCausativePassive = fact.CausativePassive
	VoicePotential        = fact.Potential

	TensePast = fact.Past

	MoodQuestion  = fact.Question  // か
	MoodRequest   = fact.Request   // てください, or an order
	MoodWish      = fact.Wish      // たい
	MoodCondition = fact.Condition // ば, たら
	MoodGuess     = fact.Guess     // だろう, ようだ
	MoodHearsay   = fact.Hearsay   // そうだ, らしい
)

// WithFacts sets Sentence.Facts, if the Parser [Parser.HasFacts]. It includes [WithRoles].
func WithFacts() Option { return WithDetail(DetailFacts | DetailRoles | DetailTerms) }

// HasFacts reports whether the Parser finds facts: it was made [WithFacts], its model has learnt
// roles, as the built-in one has, and its dictionary has IPADIC's tags.
func (p *Parser) HasFacts() bool { return (p.analyzer.Detail & p.analyzer.Finds()).Has(DetailFacts) }

func factsOf(a *analysis.Analysis) []Fact {
	count := 0
	for i := range a.Facts {
		count += len(a.Facts[i].Arguments)
	}
	facts, arguments := make([]Fact, len(a.Facts)), make([]Argument, 0, count)
	for i, f := range a.Facts {
		first := len(arguments)
		for _, from := range f.Arguments {
			arguments = append(arguments, Argument{int(from.Chunk), from.Term, from.Role, from.Idiom})
		}
		own := slices.Clip(arguments[first:])
		facts[i] = Fact{int(f.Chunk), f.Predicate, own, f.Voice, f.Tense, f.Mood, f.Negated}
	}
	return facts
}

// factJoiner makes one fact of the two that a bunsetsu gets where a long line is cut before it. The
// earlier piece knows what depends on it, and the later one knows the rest.
type factJoiner struct{ held *Fact }

// join takes a piece that has only its own Chunks, and counts the indexes in its facts from the start of the line.
func (j *factJoiner) join(s *Sentence, chunksBefore int) {
	for i := range s.Facts {
		f := &s.Facts[i]
		f.Chunk += chunksBefore
		for n := range f.Arguments {
			f.Arguments[n].Chunk += chunksBefore
		}
	}
	switch {
	case j.held == nil:
	case len(s.Facts) == 0 || s.Facts[0].Chunk != j.held.Chunk:
		s.Facts = slices.Insert(s.Facts, 0, *j.held)
	default:
		first := &s.Facts[0]
		first.Arguments = slices.Concat(j.held.Arguments, first.Arguments)
		if len(j.held.Predicate) > len(first.Predicate) {
			first.Predicate = j.held.Predicate // an idiom
		}
	}
	j.held = nil
	if last := len(s.Facts) - 1; last >= 0 && s.Facts[last].Chunk == chunksBefore+len(s.Chunks) {
		j.held, s.Facts = new(s.Facts[last]), s.Facts[:last:last]
	}
}
