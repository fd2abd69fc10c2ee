package jparse

import (
	"context"
	"errors"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/cache"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/engine/incremental"
)

// Stream reads a sentence as it arrives, and reports what has become certain.
// Each piece continues the one parse. It is for one goroutine at a time.
type Stream struct {
	parser *Parser
	stream *incremental.Stream
	update Update
	// predictor is nil until Next needs it.
	predictor *incremental.Predictor
	// words and chunks are what has been reported of this sentence.
	words  []analysis.Word
	chunks []analysis.Span
	err    error
}

// Update is what has newly become certain. Nothing is reported twice, or taken
// back. A word or a bunsetsu that is undecided does not hold back those after it.
// Offsets are in bytes from the start of the sentence.
type Update struct {
	Words  []Word
	Chunks []Span
	// Trees is for a grammar with phrase structure and no bunsetsu. Some tree of
	// the whole sentence, if it has any, contains each of them.
	Trees []CertainTree
}

// Span is a stretch of a sentence.
type Span struct {
	Surface    string
	Start, End int
}

// CertainTree is a part of the sentence's phrase structure.
type CertainTree struct {
	*Tree
	WordsRead int // when it became certain
}

// NewStream returns a Stream. It cannot run on the left-corner engine, and takes GLR instead.
func (p *Parser) NewStream() *Stream {
	s := &Stream{parser: p}
	s.stream = incremental.New(p.analyzer, listener{s})
	return s
}

// Feed reads more of the sentence. A piece may end anywhere, even inside a
// character. After an error the sentence is lost, and End starts the next.
func (s *Stream) Feed(ctx context.Context, piece string) (Update, error) {
	if s.update = (Update{}); s.err == nil {
		s.err = s.feed(ctx, piece)
	}
	return s.update, s.err
}

func (s *Stream) feed(ctx context.Context, piece string) (err error) {
	defer cache.Guard().Recover(&err)
	return s.stream.Feed(ctx, piece)
}

// End ends the sentence and makes the Stream ready for another. It returns what
// had not yet been reported, and what Parse returns for the whole text.
func (s *Stream) End(ctx context.Context) (_ Update, _ *Sentence, err error) {
	defer cache.Guard().Recover(&err)
	defer s.reset()
	if s.update = (Update{}); s.err != nil {
		return Update{}, nil, s.err
	}
	best, err := s.stream.Close(ctx)
	if s.parser.leavesToPartial(err) {
		sentence, err := s.parser.partial.Parse(ctx, s.stream.Text())
		return Update{}, sentence, err
	}
	if err != nil {
		return Update{}, nil, publicError(err)
	}
	session := s.parser.analyzer.Session()
	defer session.Release()
	session.Interpret(best, session.Detail)
	sentence := s.parser.export(new(Sentence), best, session.Detail)
	if err := addConfidence(ctx, session, nil, sentence); err != nil {
		return s.update, nil, err
	}
	return s.update, sentence, nil
}

func (s *Stream) reset() {
	s.stream.Reset()
	s.words, s.chunks, s.err = s.words[:0], s.chunks[:0], nil
}

// Next returns what may follow the text so far, so that a recogniser or a language model can keep to
// the grammar. Each terminal is one character, or stands for the other characters of some classes, as
// "[digit]" does. Every one can still lead to a sentence, unless arguments or a beam rule that out
// later. mayEnd says that the text is a sentence already. A grammar over a dictionary gives an error.
func (s *Stream) Next(ctx context.Context) (terminals []string, mayEnd bool, err error) {
	if s.err != nil {
		return nil, false, s.err
	}
	if s.predictor == nil {
		if s.predictor, err = incremental.NewPredictor(s.parser.analyzer.Program); err != nil {
			return nil, false, err
		}
	}
	return s.predictor.Next(ctx, s.stream.Text())
}

// Provisional returns the best analysis if the sentence ended now. It keeps what
// is certain, and the rest may change. Unlike Feed, it costs a whole Parse.
func (s *Stream) Provisional(ctx context.Context) (_ *Sentence, err error) {
	defer cache.Guard().Recover(&err)
	text := withoutHalfCharacter(s.stream.Text())
	var constraints []Constraint
	for _, word := range s.words {
		var features []string
		if word.Index >= 0 {
			features = lexicon.Fields(s.parser.analyzer.Lexicon.Features(word.Entry))
		} else if s.parser.analyzer.Split != nil {
			features = lexicon.Fields(word.Given) // it is a part of a user's word
		}
		c := FixWord(int(word.Start), int(word.End), features...)
		c.fixed.OfEntry = true
		constraints = append(constraints, c)
	}
	for _, chunk := range s.chunks {
		constraints = append(constraints, FixChunk(int(chunk.Start), int(chunk.End)))
	}
	sentence, err := s.parser.Parse(ctx, text, constraints...)
	if errors.Is(err, ErrUnsatisfiable) {
		return s.parser.Parse(ctx, text)
	}
	return sentence, err
}

func withoutHalfCharacter(text string) string {
	for start := len(text) - 1; start >= 0 && start > len(text)-utf8.UTFMax; start-- {
		if utf8.RuneStart(text[start]) && !utf8.FullRuneInString(text[start:]) {
			return text[:start]
		}
	}
	return text
}

// listener keeps the callbacks out of Stream's methods.
type listener struct{ *Stream }

func (l listener) Word(word analysis.Word) {
	var w [1]Word
	l.parser.setWords(w[:], l.stream.Text(), []analysis.Word{word})
	copyFeatures(w[:])
	l.update.Words, l.words = append(l.update.Words, w[0]), append(l.words, word)
}

func (l listener) Chunk(span analysis.Span) {
	start, end := int(span.Start), int(span.End)
	l.update.Chunks = append(l.update.Chunks, Span{l.stream.Text()[start:end], start, end})
	l.chunks = append(l.chunks, span)
}

func (l listener) Tree(words int, tree *analysis.Analysis) {
	l.update.Trees = append(l.update.Trees, CertainTree{treeOf(tree), words})
}
