// Package incremental follows a parse whose text arrives in pieces, and says
// what has become certain: what every analysis that is still alive shares.
package incremental

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse/extglr"
	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/grammar"
)

const (
	// MaxSentence is the most bytes in a sentence that is read in pieces. A parse
	// of a longer text may prune by its length, which a stream cannot know.
	MaxSentence = run.LongText
	// maxFinalTrees is how many trees are reported when the text ends.
	maxFinalTrees = 1000
)

// Listener is told of each thing once, when it becomes certain. A word or a
// bunsetsu that is undecided does not hold back those after it.
type Listener interface {
	Word(word analysis.Word)
	Chunk(span analysis.Span)
	// Tree is told how many words had been read. tree is valid during the call.
	Tree(words int, tree *analysis.Analysis)
}

// Stream is one sentence at a time, for one goroutine.
type Stream struct {
	analyzer *analysis.Analyzer
	listener Listener
	worker   run.StreamEngine
	// eager says that the grammar is exact and its words come from rules, so
	// that its stacks can be followed after every character.
	eager     bool
	wantTrees bool

	source strings.Builder
	text   chars.Text
	result *run.Result
	reader analysis.Analysis
	best   analysis.Analysis

	converged converged
	certain   certainWords
	stacks    stacks
	// These hold what has been reported: the starts of spans, and the identities of trees.
	words, chunks offsets
	trees         map[uint64]bool
}

// New returns a Stream that is ready for its first sentence.
func New(analyzer *analysis.Analyzer, listener Listener) *Stream {
	t := analyzer.Table
	s := &Stream{
		analyzer: analyzer, listener: listener, worker: extglr.NewEngine(analyzer.Program),
		eager: analyzer.Lexicon == nil && len(t.Layers) > 1,
	}
	for _, l := range t.Layers {
		s.eager = s.eager && l.Beam == grammar.NoBeam && !l.HeadFinal
	}
	s.wantTrees = analyzer.HasTrees()
	s.stacks.grammar = newTopLayer(t)
	s.trees = map[uint64]bool{}
	s.Reset()
	return s
}

// Reset starts another sentence.
func (s *Stream) Reset() {
	s.source.Reset()
	s.text.Reset(s.analyzer.Mode())
	packed := s.wantTrees || s.analyzer.Refine != nil
	s.worker.Begin(run.Request{
		Text: &s.text, Eager: s.eager, Packed: packed, Wide: s.analyzer.Wide, Detail: s.analyzer.Detail,
	})
	s.converged.reset()
	s.certain.reset()
	s.stacks.reset()
	s.words, s.chunks = s.words[:0], s.chunks[:0]
	clear(s.trees)
}

// Text returns what has been fed.
func (s *Stream) Text() string { return s.source.String() }

// Feed reads more of the sentence. The piece may end anywhere.
func (s *Stream) Feed(ctx context.Context, piece string) (err error) {
	if s.source.Len()+len(piece) > MaxSentence {
		return fmt.Errorf("%w: a sentence that is read in pieces has at most %d bytes", run.ErrLimit, MaxSentence)
	}
	if s.analyzer.Skipping.Allowed {
		return errors.New("a parse that may skip text cannot read it in pieces")
	}
	if err := s.analyzer.CheckEmptyTrees(); err != nil {
		return err
	}
	s.source.WriteString(piece)
	for piece != "" {
		// One character at a time keeps the trees independent of the pieces.
		size, known := len(piece), len(s.text.Runes)
		if s.eager {
			_, size = utf8.DecodeRuneInString(piece)
		}
		s.text.Append(piece[:size])
		if piece = piece[size:]; len(s.text.Runes) == known {
			continue
		}
		if s.result, err = s.worker.Advance(ctx); err != nil {
			return err
		}
		if s.eager {
			s.followStacks()
		} else {
			s.followConvergence()
		}
	}
	return nil
}

// Close ends the sentence, reports the rest of its best analysis, and returns
// that. It is valid until the next Reset.
func (s *Stream) Close(ctx context.Context) (_ *analysis.Analysis, err error) {
	if err := s.analyzer.CheckEmptyTrees(); err != nil {
		return nil, err
	}
	s.text.Close()
	text := s.Text()
	s.result, err = s.worker.Advance(ctx)
	if rejection, ok := errors.AsType[*run.Rejection](err); ok {
		if s.text.Blank() {
			return &analysis.Analysis{Text: text}, nil
		}
		return nil, analysis.Rejected(rejection, text, &s.text)
	}
	if err == nil && s.analyzer.Refine != nil {
		err = s.analyzer.Refine(ctx, s.result.Forest)
	}
	if err != nil {
		return nil, err
	}
	best := &s.best
	best.Read(s.analyzer.Program, text, s.result, s.result.Forest.Root)
	s.analyzer.Revise(best, nil)
	for _, word := range best.Words {
		s.reportWord(word)
	}
	for _, c := range best.Chunks {
		s.reportChunk(analysis.Span{Start: best.Words[c.FirstWord].Start, End: best.Words[c.EndWord-1].End})
	}
	if s.wantTrees && len(best.Words) > 0 {
		ranking := best.Ranking(analysis.SameWords)
		for rank := 0; rank < maxFinalTrees && ranking.Tree(rank) != forest.None; rank++ {
			s.reportTree(-1, ranking.Tree(rank))
		}
	}
	return best, nil
}

// offsets is a set of places in the text.
type offsets []bool

// add reports whether the offset is new.
func (o *offsets) add(offset int32) bool {
	*o = append(*o, make([]bool, max(int(offset)+1-len(*o), 0))...)
	known := (*o)[offset]
	(*o)[offset] = true
	return !known
}

func (s *Stream) reportWord(word analysis.Word) {
	words := []analysis.Word{word}
	if s.analyzer.Split != nil {
		if parts := s.analyzer.Split(s.Text(), &word); parts != nil {
			words = parts
		}
	}
	for _, w := range words {
		if s.words.add(w.Start) {
			s.listener.Word(w)
		}
	}
}

func (s *Stream) reportChunk(span analysis.Span) {
	if s.chunks.add(span.Start) {
		s.listener.Chunk(span)
	}
}

// reportTree reports a tree whose root is a forest.Top. If words is negative,
// they are the tree's own.
func (s *Stream) reportTree(words int, root forest.ID) {
	s.reader.Read(s.analyzer.Program, s.Text(), s.result, root)
	if words < 0 {
		words = len(s.reader.Words)
	}
	if identity := s.reader.TreeIdentity(); !s.trees[identity] {
		s.trees[identity] = true
		s.listener.Tree(words, &s.reader)
	}
}

// wordsUnder returns the words of a node's cheapest tree, until the reader's next use.
func (s *Stream) wordsUnder(node forest.ID) []analysis.Word {
	return s.reader.WordsUnder(s.analyzer.Program, s.Text(), s.result, node)
}
