package jparse

import (
	"context"

	"github.com/jparse/jparse/internal/dict/cache"
	"github.com/jparse/jparse/internal/kana"
)

// Converter turns kana into the kanji and kana of written Japanese, as an input
// method does. It is safe for concurrent use.
type Converter struct{ typist kana.Typist }

// Typing says what a Converter allows for in its input. The zero value takes it as finished kana.
type Typing struct {
	// Romaji reads keystrokes, as the usual input methods do: kyouhaiitenki.
	Romaji bool
	// Forgive allows for a neighbouring key, a dropped or doubled letter, a kana of the same row,
	// and a missed voicing mark.
	Forgive bool
	// Predict lets a conversion go on past what was typed, with a word, a common phrase or one from
	// the history. [Converter.Learn] then also keeps the accepted phrases there.
	Predict bool
}

// Conversion is one way to write a reading. It stays valid after later calls.
type Conversion struct {
	Reading string   // the input, or under [Typing] or from a lattice the kana that won
	Text    string   // the clauses' texts, with the white space of Reading between them
	Clauses []Clause // the bunsetsu, in order
	// Cost ranks the conversions of one reading: the lower, the likelier.
	Cost int64
}

// Clause is a bunsetsu of a conversion.
//
// Given to Convert, it is a choice: those bytes of the reading become one clause,
// which moves the boundaries, and are written as Text unless that is empty.
type Clause struct {
	Start, End int // in bytes of the reading
	Text       string
}

// NewConverter returns a Converter. Its weights are used where they lie in the program,
// so this takes milliseconds.
//
// It takes [WithUserDictionary]; [WithCacheDir] and [WithProgress], for compiling a large one
// once; and [WithModel] or [WithModelBytes], for weights from `jparse train --kana`.
// [WithGrammar], [WithGrammarSource] and [WithDictionary] are errors.
//
// It ignores the rest: [WithConfidence], [WithDetail], [WithEngine], [WithEntities], [WithFacts],
// [WithMaxSteps], [WithPartial], [WithRoles], [WithSearchMode], [WithTest], [WithTrees],
// [WithWideBeams] and [WithoutReadings].
func NewConverter(options ...Option) (_ *Converter, err error) {
	defer cache.Guard().Recover(&err)
	converter, err := kana.Load(configOf(options))
	if err != nil {
		return nil, err
	}
	return &Converter{kana.Typist{Converter: converter, History: new(kana.History)}}, nil
}

// WithHistory returns a Converter that shares c's dictionary but has a history
// of its own, so each user of a program can have one. The history is read from a
// file, which need not exist yet, and [Converter.Learn] saves it there. With an
// empty path it starts empty and stays in memory, as that of NewConverter does.
func (c *Converter) WithHistory(path string) (*Converter, error) {
	history, err := kana.OpenHistory(path)
	if err != nil {
		return nil, err
	}
	other := *c
	other.typist.History = history
	return &other, nil
}

// WithTyping returns a Converter that shares c's dictionary and history, and reads its input in
// another way. Choices are then placed in the Reading that the same input has without them.
func (c *Converter) WithTyping(typing Typing) *Converter {
	other := *c
	other.typist.Typing = kana.Typing(typing)
	return &other
}

// Convert returns the best conversion of a reading that has the chosen clauses.
// Only hiragana is converted; all else passes through. Choices that overlap give
// an error that wraps [ErrUnsatisfiable].
func (c *Converter) Convert(ctx context.Context, reading string, choices ...Clause) (*Conversion, error) {
	return first(c.ConvertN(ctx, reading, 1, choices...))
}

// ConvertN returns up to n conversions with different texts, best first. The
// first is the one that Convert returns.
func (c *Converter) ConvertN(ctx context.Context, reading string, n int, choices ...Clause) ([]*Conversion, error) {
	return publicConversions(c.typist.ConvertN(ctx, reading, n, innerClauses(choices)))
}

// ConvertLattice returns the best conversion of any reading of a lattice, from one parse of them all.
// The lattice is taken as it is, whatever the [Typing].
func (c *Converter) ConvertLattice(ctx context.Context, lattice []Edge) (*Conversion, error) {
	return first(c.ConvertLatticeN(ctx, lattice, 1))
}

// ConvertLatticeN is [Converter.ConvertN] for a lattice. The conversions may differ in their Reading too.
func (c *Converter) ConvertLatticeN(ctx context.Context, lattice []Edge, n int) ([]*Conversion, error) {
	g, err := graphOf(lattice)
	if err != nil {
		return nil, err
	}
	return publicConversions(c.WithTyping(Typing{}).typist.ConvertLattice(ctx, g, n))
}

func first[T any](ranked []*T, err error) (*T, error) {
	if err != nil {
		return nil, err
	}
	return ranked[0], nil
}

// Candidates returns up to n ways to write conversion.Clauses[clause], ranked by
// how well they suit its neighbours. Its present text is first. If n is at least
// 3, plain hiragana and katakana are among them. A number in kanji is followed by
// the same in digits. Signs, emoji, Latin letters and dates come after the likely words.
func (c *Converter) Candidates(ctx context.Context, conversion *Conversion, clause, n int) ([]string, error) {
	return c.typist.Candidates(ctx, conversion.Reading, innerClauses(conversion.Clauses), clause, n)
}

// Learn tells the Converter that the user accepted a conversion's Clauses. Where
// they differ from what it would have offered, it prefers them from then on.
func (c *Converter) Learn(ctx context.Context, accepted *Conversion) error {
	return c.typist.Learn(ctx, accepted.Reading, innerClauses(accepted.Clauses))
}

func innerClauses(clauses []Clause) []kana.Clause {
	inner := make([]kana.Clause, len(clauses))
	for i, clause := range clauses {
		inner[i] = kana.Clause(clause)
	}
	return inner
}

func publicConversions(ranked []*kana.Conversion, err error) (conversions []*Conversion, _ error) {
	for _, inner := range ranked {
		c := &Conversion{
			Reading: inner.Reading, Text: inner.Text, Cost: inner.Cost, Clauses: make([]Clause, len(inner.Clauses)),
		}
		for i, clause := range inner.Clauses {
			c.Clauses[i] = Clause(clause)
		}
		conversions = append(conversions, c)
	}
	return conversions, err
}
