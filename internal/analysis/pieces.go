package analysis

// This file parses a long line in pieces that overlap, so that memory follows the
// piece and not the line. Time is linear, with a sixteenth more for the overlaps.
//
// Two parses of the same text soon agree, whatever came before or comes after. So
// each piece is spliced to the next at a word that both found, away from the end of
// either. With bunsetsu, it starts one that heads all before it, as at the end of a
// window. Both engines and every layer see an ordinary sentence.

import (
	"context"
	"errors"
	"iter"
	"slices"
	"sort"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/engine/run"
)

const (
	// wholeBytes is the longest text that is parsed whole, as its N best must be.
	wholeBytes = maxEnumerable
	// pieceBytes is how far a piece goes past the one before.
	pieceBytes = 64 << 10
	// overlapBytes is about how much two pieces share: ten windows of ja.
	overlapBytes = 4 << 10
	// marginBytes is how far from the end of a piece its words are still unsure.
	marginBytes = 1 << 10
)

// Piece is a stretch of the best analysis of a long text. It has no tree. Offsets are
// in the whole text, and indexes in the piece. Unless it is the last, it ends with the
// first bunsetsu of the next piece, on which its own depend.
type Piece struct {
	Analysis
	// OwnWords and OwnChunks are how many are not the next piece's.
	OwnWords, OwnChunks int
}

// ParsesInPieces reports whether Pieces takes a text: it is long, and any stretch of
// it is a sentence, since the grammar has a reach or just lists words.
func (a *Analyzer) ParsesInPieces(text string) bool {
	if len(text) <= wholeBytes || a.Lexicon == nil || a.Refine != nil || a.Skipping.Allowed {
		return false
	}
	return a.Table.Top().Reach > 0 || a.listsWords()
}

// stretch is the analysis of one piece, less what the piece before has yielded.
type stretch struct {
	words  []Word
	chunks []Chunk
	cost   int64
	end    int // in bytes of the text
	// restart is the offset at which the next piece starts, unless this is the last.
	restart int32
}

// Pieces yields the best analysis of a text that ParsesInPieces. An error ends it.
func (s *Session) Pieces(ctx context.Context, text string) iter.Seq2[*Piece, error] {
	return func(yield func(*Piece, error) bool) {
		if err := checkLength(text); err != nil {
			yield(nil, err)
			return
		}
		short, made := withoutLongBlanks(text)
		for piece, err := range s.pieces(ctx, short) {
			if rejected, ok := errors.AsType[*NoParse](err); ok {
				made.restoreError(rejected, text)
			} else if err == nil && made != nil {
				made.restore(piece, text)
			}
			if !yield(piece, err) {
				return
			}
		}
	}
}

func (s *Session) pieces(ctx context.Context, text string) iter.Seq2[*Piece, error] {
	return func(yield func(*Piece, error) bool) {
		current, err := s.parseStretch(ctx, text, 0, 0)
		for err == nil && current.end < len(text) {
			var next stretch
			if next, err = s.parseStretch(ctx, text, int(current.restart), current.end); err != nil {
				break
			}
			kept, dropped := splice(&current, &next)
			next.drop(dropped)
			piece := current.piece(text, kept, &next)
			if s.Interpret(&piece.Analysis, s.Detail); !yield(piece, nil) {
				return
			}
			current = next
		}
		if err != nil {
			yield(nil, err)
			return
		}
		last := Analysis{Text: text, Words: current.words, Chunks: current.chunks, Cost: current.cost}
		s.Interpret(&last, s.Detail)
		yield(&Piece{last, len(last.Words), len(last.Chunks)}, nil)
	}
}

// parseStretch parses from start to some way past the end of the piece before. It goes
// further for as long as the next could start nowhere, as inside one enormous word.
func (s *Session) parseStretch(ctx context.Context, text string, start, previousEnd int) (stretch, error) {
	const growth = 8 // an eighth at a time, since what follows such a word costs far more
	for end := previousEnd + pieceBytes; ; end += (end-start)/growth + pieceBytes {
		for end = min(end, len(text)); end < len(text) && !utf8.RuneStart(text[end]); {
			end++
		}
		a, err := s.parse(ctx, &Input{Text: text[start:end]}, run.Request{Piece: true, Wide: s.Wide})
		rejected, isRejected := errors.AsType[*NoParse](err)
		switch {
		case isRejected && end < len(text):
			continue
		case isRejected:
			return stretch{}, rejected.within(text, start)
		case err != nil:
			return stretch{}, err
		}
		found := stretch{words: slices.Clone(a.Words), chunks: slices.Clone(a.Chunks), cost: a.Cost, end: end}
		for i := range found.words {
			found.words[i].Start += int32(start)
			found.words[i].End += int32(start)
		}
		if end == len(text) || found.findRestart(previousEnd) {
			return found, nil
		}
	}
}

// findRestart sets restart to the start of a word before the overlap, if one starts
// after the piece before has ended.
func (s *stretch) findRestart(previousEnd int) bool {
	i := wordAt(s.words, int32(s.end-overlapBytes)+1) - 1
	if i < 1 || int(s.words[i].Start) < previousEnd {
		return false
	}
	s.restart = s.words[i].Start
	return true
}

// wordAt returns the first word that starts at or after an offset.
func wordAt(words []Word, offset int32) int {
	return sort.Search(len(words), func(i int) bool { return words[i].Start >= offset })
}

// chunkOf returns the bunsetsu that holds a word.
func (s *stretch) chunkOf(word int) int {
	return sort.Search(len(s.chunks), func(i int) bool { return int(s.chunks[i].EndWord) > word })
}

// splice returns the word of a from which on b takes over, and the same word in b.
// Failing one at which no bunsetsu or arc is cut, it is any that both have, and
// failing that, b's first.
func splice(a, b *stretch) (inA, inB int) {
	inA = wordAt(a.words, a.restart)
	clean, furthestHead, chunk := false, int32(0), 0
	for i := inA; i < len(a.words) && int(a.words[i].End) <= a.end-marginBytes; i++ {
		for ; chunk < len(a.chunks) && int(a.chunks[chunk].FirstWord) < i; chunk++ {
			furthestHead = max(furthestHead, a.chunks[chunk].Head)
		}
		j := wordAt(b.words, a.words[i].Start)
		if j == len(b.words) || !sameWord(&a.words[i], &b.words[j]) {
			continue
		}
		headsAllBefore := chunk < len(a.chunks) && int(a.chunks[chunk].FirstWord) == i && int(furthestHead) <= chunk
		if cutsNothing := headsAllBefore && int(b.chunks[b.chunkOf(j)].FirstWord) == j; cutsNothing || !clean {
			inA, inB, clean = i, j, cutsNothing
		}
	}
	return inA, inB
}

func sameWord(a, b *Word) bool { return a.Start == b.Start && a.End == b.End && a.Entry == b.Entry }

// drop removes the first so many words.
func (s *stretch) drop(words int) {
	chunks := s.chunkOf(words)
	s.words, s.chunks = s.words[words:], s.chunks[chunks:]
	for i := range s.chunks {
		c := &s.chunks[i]
		c.FirstWord, c.EndWord = max(c.FirstWord-int32(words), 0), c.EndWord-int32(words)
		if c.Head >= 0 {
			c.Head -= int32(chunks)
		}
	}
}

// piece returns the first so many words, followed by the first bunsetsu of next.
func (s *stretch) piece(text string, words int, next *stretch) *Piece {
	p := &Piece{Analysis: Analysis{Text: text, Words: s.words[:words], Cost: s.cost}, OwnWords: words}
	if len(s.chunks) == 0 {
		return p
	}
	p.OwnChunks = s.chunkOf(words-1) + 1
	p.Chunks = s.chunks[:p.OwnChunks]
	for i := range p.Chunks {
		c := &p.Chunks[i]
		if c.EndWord = min(c.EndWord, int32(words)); c.Head < 0 || int(c.Head) > p.OwnChunks {
			c.Head = int32(p.OwnChunks)
		}
	}
	p.Words = append(p.Words, next.words[:next.chunks[0].EndWord]...)
	p.Chunks = append(p.Chunks, Chunk{FirstWord: int32(words), EndWord: int32(len(p.Words)), Head: -1})
	return p
}
