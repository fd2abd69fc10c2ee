package render

// This file writes a line that is parsed in pieces, each as it comes, so that neither
// the whole analysis nor its output is ever held.

import (
	"io"
	"iter"

	"github.com/jparse/jparse"
)

// Piece is a part of a sentence that a format can write by itself.
type Piece struct {
	// Sentence counts its words and bunsetsu from its own first. Unless the piece is
	// the last, it ends with the first bunsetsu of the next, so that it holds every head.
	// Its Facts still count from the start of the line.
	*jparse.Sentence
	Before, Own Count // those of earlier pieces, and those that this one is to write
	First, Last bool
}

// Count is a number of words and of bunsetsu.
type Count struct{ Words, Chunks int }

// Whole returns a sentence as one piece.
func Whole(s *jparse.Sentence) Piece {
	return Piece{Sentence: s, Own: Count{len(s.Words), len(s.Chunks)}, First: true, Last: true}
}

// OwnWords returns the words that the piece is to write.
func (p Piece) OwnWords() []jparse.Word { return p.Words[:p.Own.Words] }

// OwnChunks returns the bunsetsu that the piece is to write.
func (p Piece) OwnChunks() []jparse.Chunk { return p.Chunks[:p.Own.Chunks] }

// Link returns the index in the whole sentence of a bunsetsu's head, or -1.
func (p Piece) Link(chunk *jparse.Chunk) int {
	if chunk.Head < 0 {
		return chunk.Head
	}
	return p.Before.Chunks + chunk.Head
}

// AppendEnd appends what ends a sentence, if this piece does.
func (p Piece) AppendEnd(out []byte, end string) []byte {
	if p.Last {
		return append(out, end...)
	}
	return out
}

// Pieces turns what jparse.Parser.ParseInPieces yields into pieces, and changes it.
func Pieces(parsed iter.Seq2[*jparse.Sentence, error]) iter.Seq2[Piece, error] {
	return func(yield func(Piece, error) bool) {
		held := Piece{First: true}
		for next, err := range parsed {
			if err != nil {
				yield(Piece{}, err)
				return
			}
			before := Count{held.Before.Words + held.Own.Words, held.Before.Chunks + held.Own.Chunks}
			localise(next, before)
			if held.Sentence != nil {
				if len(next.Chunks) > 0 {
					held.Words = append(held.Words, next.ChunkWords(0)...)
					first := next.Chunks[0]
					first.FirstWord, first.EndWord, first.Head = held.Own.Words, len(held.Words), -1
					held.Chunks = append(held.Chunks, first)
				}
				if !yield(held, nil) {
					return
				}
				held.First = false
			}
			held.Sentence, held.Before, held.Own = next, before, Count{len(next.Words), len(next.Chunks)}
		}
		held.Last = true
		yield(held, nil)
	}
}

func localise(s *jparse.Sentence, before Count) {
	for i := range s.Chunks {
		c := &s.Chunks[i]
		if c.FirstWord, c.EndWord = c.FirstWord-before.Words, c.EndWord-before.Words; c.Head >= 0 {
			c.Head -= before.Chunks
		}
	}
}

// pieceWriter writes the pieces of one sentence, which it is given in order.
type pieceWriter func(out *spool, p Piece)

// spool is a buffer on its way to a writer.
type spool struct {
	to     io.Writer
	buffer []byte
	err    error
}

func (s *spool) flush() {
	if s.err == nil {
		_, s.err = s.to.Write(s.buffer)
	}
	s.buffer = s.buffer[:0]
}

// appending returns the writer of a format that keeps nothing from piece to piece.
func appending(appendPiece func([]byte, Piece) []byte) func(Analysis) pieceWriter {
	return func(Analysis) pieceWriter {
		return func(out *spool, p Piece) { out.buffer = appendPiece(out.buffer, p) }
	}
}

// appendingOf is appending, for one that needs to know of the Analysis.
func appendingOf(appendPiece func([]byte, *Analysis, Piece) []byte) func(Analysis) pieceWriter {
	return func(a Analysis) pieceWriter {
		return func(out *spool, p Piece) { out.buffer = appendPiece(out.buffer, &a, p) }
	}
}

// WritesPieces reports whether Write takes the format.
func (f Format) WritesPieces() bool { return f.newWriter != nil }

// Write writes a sentence that comes in pieces. a says all about it but its Sentence.
func (f Format) Write(w io.Writer, a Analysis, parsed iter.Seq2[*jparse.Sentence, error]) error {
	write, out := f.newWriter(a), spool{to: w}
	for p, err := range Pieces(parsed) {
		if err != nil {
			return err
		}
		if a.Sentence = p.Sentence; p.First && p.Last {
			out.buffer = f.Append(out.buffer, a)
		} else {
			write(&out, p)
		}
		if out.flush(); out.err != nil {
			return out.err
		}
	}
	return nil
}
