// Package run is what an engine is given and what it gives back.
package run

import (
	"context"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/term"
)

// Engine parses one sentence at a time, for one goroutine.
type Engine interface {
	// Parse returns a Result that is valid until the next call. If the grammar
	// rejects the text, the error is a *Rejection.
	Parse(ctx context.Context, request Request) (*Result, error)
}

// Request is one sentence, and what is wanted of it.
type Request struct {
	Text *chars.Text
	// Uncertain, if not nil, is read in place of the Text, which Program.Prepare has made for it.
	// The request must then be Unexplained, and have no constraints.
	Uncertain *Uncertain
	// Packed keeps every way to build a node, not just the cheapest.
	Packed bool
	// Wide uses the grammar's wide beams.
	Wide bool
	// Wider is how many times over to triple them.
	Wider int
	// Eager brings every layer up to date after each character, which only an
	// exact grammar with no dictionary and no heads can ask of the GLR.
	Eager bool
	// Search asks the GLR for the Matches in the text, from a rune on, and for no tree of it all.
	// The grammar must have no heads.
	Search     bool
	SearchFrom int32
	// Detail is what the caller wants. Of that, an engine gives the confidences of the best
	// tree, if it can find them as it goes.
	Detail detail.Set
	// Unexplained spares the work of filling in a Rejection.
	Unexplained bool
	// Piece says that Text is a piece of a longer one.
	Piece bool
	// Constrained says that Text has flags from constraints.
	Constrained bool
	Words       []lattice.FixedWord
	Arcs        []FixedArc
	// Observe, if set, is told of every action.
	Observe func(Event)
}

// FixesChunks reports whether a constraint reaches above the words, which the lattice settles alone.
func (r *Request) FixesChunks() bool {
	startsChunk := func(f chars.Flag) bool { return f&chars.ChunkStart != 0 }
	return r.Constrained && slices.ContainsFunc(r.Text.Flags, startsChunk)
}

// LongText is the most runes in a text that gets a grammar's full beams.
const LongText = 1 << 16

// Long reports whether the text is so long that whatever a grammar prunes is
// pruned hard, to keep the memory and time for each character small.
func (r *Request) Long() bool { return r.Piece || len(r.Text.Runes) > LongText }

// Beam returns the beam that a layer has for this request.
func (r *Request) Beam(l *grammar.Layer) int32 {
	switch {
	case r.Search && l.Dictionary != nil:
		return 0
	case r.Search:
		return grammar.NoBeam
	case !r.Wide:
		if l.Dictionary != nil && r.Long() {
			return min(l.Beam, 0)
		}
		return l.Beam
	}
	beam := l.WideBeam
	for i := 0; i < r.Wider && beam > 0; i++ {
		beam = 3 * min(beam, math.MaxInt32/16)
	}
	return beam
}

// longReach is the most reach that a layer has in a Long text.
const longReach = 24

// Reach returns the reach that a layer has for this request, or 0 if it has none.
func (r *Request) Reach(l *grammar.Layer) int {
	if r.Long() {
		return min(l.Reach, longReach)
	}
	return l.Reach
}

// Span is the runes from Start up to End.
type Span struct{ Start, End int32 }

// FixedArc makes one bunsetsu depend on another.
type FixedArc struct{ Dependent, Head Span }

// Result is a parsed sentence.
type Result struct {
	Text    *chars.Text
	Forest  *forest.Forest
	Words   *Words // nil without a dictionary; then the leaves are runes
	Terms   *term.Store
	Graph   *OnGraph // nil unless the input is Uncertain
	Matches []Match  // of a search
	// Confidences has one for each bunsetsu of the best tree, or is empty.
	Confidences []Confidence
}

// Confidence is the probability of a bunsetsu, and that of it with its head.
type Confidence struct{ Chunk, Arc float64 }

// Match is a stretch that a search found. Over a dictionary it starts where the word before it ends.
type Match struct {
	Span
	Tree forest.ID
	Cost int64
}

// LeafExtent returns the bytes that a leaf of the forest covers. On a graph, it must be on the path
// that the result follows.
func (r *Result) LeafExtent(leaf int32) (start, end int32) {
	if r.Words == nil {
		if r.Graph != nil {
			leaf = r.Graph.runeOf[leaf]
		}
		return r.Text.Offsets[leaf], r.Text.Offsets[leaf+1]
	}
	w := &r.Words.Lattice().Words[leaf]
	return r.Text.Offsets[w.Start], r.Text.Offsets[w.End]
}

// Action is a kind of Event.
type Action string

// The actions of the extended GLR.
const (
	Shift  Action = "shift"
	Reduce Action = "reduce"
	Accept Action = "accept"
)

// Event is one action of an engine.
type Event struct {
	Layer  int32
	Action Action
	// What is the symbol and the state it leads to, or the rule.
	What string
	// Span is the text of the tree that is shifted, or of the last that a reduce pops.
	Span Span
	// Lookaheads is how many lookahead trees allow a reduce. It is done once for all.
	Lookaheads int
	// Stacks returns one path of the analysis stack, bottom first, and the input
	// stack, top first, as they are before the action. Call it at once or never.
	Stacks func() (analysis, input []string)
}
