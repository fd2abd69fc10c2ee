package teacher

// This file gives words their vectors, from either source.

import (
	"slices"

	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/encoder"
	"github.com/jparse/jparse/internal/train/neural"
	"github.com/jparse/jparse/internal/train/wordvec"
)

// Input is what a teacher knows of words before it learns.
type Input struct {
	Lexicon   *lexicon.Lexicon
	Gazetteer feature.Gazetteer
	// A word has one of the Vectors, or else so many numbers in its sentence's Encoded.
	Vectors      *wordvec.Vectors
	EncodedWidth int
}

// inputWidth returns that of what vectorsOf returns.
func (t *Teacher) inputWidth() int {
	if t.Vectors != nil {
		return wordvec.Width
	}
	return wordvec.Width + t.size.Hidden
}

// vectorsOf sets t.plain, and returns all that the first LSTM reads of the words' vectors.
func (t *Teacher) vectorsOf(batch []*corpus.Sentence, words int) neural.Block {
	if t.Vectors == nil {
		encoded := t.expand(batch, words)
		t.plain = t.Apply(t.toPlain, encoded)
		return t.Join(t.plain, t.Apply(t.toRest, encoded))
	}
	t.plain, t.identities = t.ZeroBlock(words, wordvec.Width), t.identities[:0]
	for i, s := range batch {
		t.features.Begin(&s.Text, &s.Path)
		for w := int32(1); w <= s.Last(); w++ {
			t.keys = t.features.Spelling(t.keys[:0], w)
			t.Vectors.Set(t.plain.Row(int(t.rowOf(i, w))).Value, t.keys)
			t.identities = append(t.identities, t.keys[0])
		}
	}
	return t.plain
}

// expand returns the encoder's vectors, which are constants. In training a quarter is dropped out.
func (t *Teacher) expand(batch []*corpus.Sentence, words int) neural.Block {
	t.encoded = slices.Grow(t.encoded[:0], words*t.EncodedWidth)[:words*t.EncodedWidth]
	for i, s := range batch {
		encoder.Expand(t.encoded[t.sentences[i].From*t.EncodedWidth:][:len(s.Encoded)], s.Encoded)
	}
	if t.Noise != nil {
		factors := [4]float32{0, 4.0 / 3, 4.0 / 3, 4.0 / 3}
		for some := range slices.Chunk(t.encoded, 32) {
			bits := t.Noise.Uint64()
			for i := range some {
				some[i], bits = some[i]*factors[bits&3], bits>>2
			}
		}
	}
	return neural.Block{Vector: neural.Vector{Value: t.encoded}, Width: t.EncodedWidth}
}
