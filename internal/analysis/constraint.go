package analysis

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/engine/run"
)

// ErrUnsatisfiable is the error when the grammar and the constraints conflict.
var ErrUnsatisfiable = errors.New("no analysis respects the constraints")

// Kind is what a Constraint fixes.
type Kind uint8

// The kinds.
const (
	FixBoundary Kind = iota // a word boundary at Start
	FixWord
	FixChunk
	FixArc
)

// Constraint fixes a part of the analysis. Offsets are in bytes.
type Constraint struct {
	Kind               Kind
	Start, End         int
	HeadStart, HeadEnd int      // of an arc
	Pattern            []string // of a word
	OfEntry            bool     // the Pattern chooses an entry, whose features may still be completed
}

// constrain turns constraints into flags on the characters, which every layer
// honours before its beam, and into the request's fixed words and arcs.
func (s *Session) constrain(request *run.Request, constraints []Constraint) error {
	request.Constrained = true
	fixed := make([]chars.Flag, len(s.text.Runes)+1)
	for _, c := range constraints {
		if err := s.addConstraint(request, fixed, c); err != nil {
			return err
		}
	}
	for i := range s.text.Flags {
		if both(fixed[i], chars.Joined|chars.WordStart) || both(fixed[i], chars.ChunkJoined|chars.ChunkStart) {
			return fmt.Errorf("%w: two of them overlap at byte %d", ErrUnsatisfiable, s.text.Offsets[i])
		}
		s.text.Flags[i] |= fixed[i]
	}
	slices.SortStableFunc(request.Words, func(a, b lattice.FixedWord) int { return cmp.Compare(a.Start, b.Start) })
	for i := 1; i < len(request.Words); i++ {
		if a, b := request.Words[i-1], request.Words[i]; a.Start == b.Start && !slices.Equal(a.Pattern, b.Pattern) {
			return fmt.Errorf("%w: the word at byte %d is fixed twice", ErrUnsatisfiable, s.text.Offsets[a.Start])
		}
	}
	request.Words = slices.CompactFunc(request.Words, func(a, b lattice.FixedWord) bool { return a.Start == b.Start })
	return nil
}

func both(flags, pair chars.Flag) bool { return flags&pair == pair }

func (s *Session) addConstraint(request *run.Request, fixed []chars.Flag, c Constraint) error {
	if c.Kind == FixBoundary {
		at, err := s.runeAt(c.Start)
		if err == nil {
			fixed[at] |= chars.WordStart
		}
		return err
	}
	span, err := s.span(c.Start, c.End)
	if err != nil {
		return err
	}
	if c.Kind == FixWord {
		if s.Lexicon == nil && len(c.Pattern) > 0 {
			return errors.New("a word's features can be fixed only in a grammar that has a dictionary")
		}
		fence(fixed, span, chars.WordStart, chars.Joined)
		s.text.Flags[span.Start] &^= chars.Number | chars.URL // or it would run on to the end of the word
		request.Words = append(request.Words, lattice.FixedWord{Start: span.Start, End: span.End, Pattern: c.Pattern})
		return nil
	}
	if !s.HasChunks() {
		return errors.New("the grammar has no bunsetsu to fix")
	}
	inside := chars.ChunkJoined
	if len(s.Table.Layers) == 2 {
		inside |= chars.Joined // the bunsetsu are the words
	}
	fence(fixed, span, chars.WordStart|chars.ChunkStart, inside)
	if c.Kind == FixChunk {
		return nil
	}
	head, err := s.span(c.HeadStart, c.HeadEnd)
	if err != nil {
		return err
	}
	if head.Start < span.End {
		return fmt.Errorf("%w: the head of the bunsetsu at byte %d must come after it", ErrUnsatisfiable, c.Start)
	}
	fence(fixed, head, chars.WordStart|chars.ChunkStart, inside)
	request.Arcs = append(request.Arcs, run.FixedArc{Dependent: span, Head: head})
	return nil
}

func fence(fixed []chars.Flag, span run.Span, ends, inside chars.Flag) {
	fixed[span.Start] |= ends
	fixed[span.End] |= ends
	for i := span.Start + 1; i < span.End; i++ {
		fixed[i] |= inside
	}
}

// span returns the runes between two offsets, without white space around them.
func (s *Session) span(start, end int) (span run.Span, err error) {
	if span.Start, err = s.runeAt(start); err != nil {
		return span, err
	}
	if span.End, err = s.runeAt(end); err != nil {
		return span, err
	}
	if span = span.Trimmed(&s.text); span.Start >= span.End {
		return span, fmt.Errorf("the constraint from byte %d to %d covers no text", start, end)
	}
	return span, nil
}

func (s *Session) runeAt(offset int) (int32, error) {
	if length := int(s.text.Offsets[len(s.text.Runes)]); offset < 0 || offset > length {
		return 0, fmt.Errorf("a constraint names byte %d of a text of %d bytes", offset, length)
	}
	at, found := s.text.RuneAt(offset)
	if !found {
		return 0, fmt.Errorf("a constraint names byte %d, which is inside a character", offset)
	}
	return int32(at), nil
}
