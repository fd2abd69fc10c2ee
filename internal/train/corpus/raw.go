package corpus

// This file samples raw text.

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/bits"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/input/split"
)

const (
	// MaxRawBytes is how much raw text is kept, of all files together. It bounds the
	// time and memory of training.
	MaxRawBytes = 180 << 20
	// MaxRawRunes leaves out what is seldom one sentence.
	MaxRawRunes = 200
)

// Raw is the sentences of some files, without repeats. Its zero value is empty.
type Raw struct {
	// TooLong counts the sentences that were left out for their length.
	TooLong int

	files []rawFile
}

type rawFile struct {
	sentences []rawSentence // in order of hash, so that any start of them is a fair sample
	weight    int
}

// What a file counts for in a sample.
const usualWeight, datedWeight = 6, 1

type rawSentence struct {
	hash uint64
	text string
}

// Add reads one more file, in any encoding that is detected.
func (r *Raw) Add(ctx context.Context, name string, source io.Reader) error {
	return r.add(ctx, name, source, usualWeight)
}

// AddDated is Add for a file whose language is old, and which gets a smaller share.
func (r *Raw) AddDated(ctx context.Context, name string, source io.Reader) error {
	return r.add(ctx, name, source, datedWeight)
}

func (r *Raw) add(ctx context.Context, name string, source io.Reader, weight int) error {
	var kept []rawSentence
	size := 0
	for lines := decode.NewReader(source, decode.Auto); ctx.Err() == nil; {
		line, err := lines.Next()
		switch {
		case errors.Is(err, io.EOF):
			r.files = append(r.files, rawFile{sorted(kept), weight})
			r.files = r.share(MaxRawBytes)
			for i, file := range r.files {
				r.files[i].sentences = slices.Clone(file.sentences) // or what was cut off would stay in memory
			}
			return nil
		case err != nil:
			return fmt.Errorf("%s: %w", name, err)
		case line.Err != nil:
			return fmt.Errorf("%s:%d: %w", name, line.Number, line.Err)
		}
		for start, end := range split.Paragraph(line.Text) {
			if text := line.Text[start:end]; utf8.RuneCountInString(text) > MaxRawRunes {
				r.TooLong++
			} else {
				kept, size = append(kept, rawSentence{xxhash.Sum64String(text), strings.Clone(text)}), size+len(text)
			}
		}
		if size > 2*MaxRawBytes {
			kept = slices.Clone(within(sorted(kept), MaxRawBytes))
			size = bytesOf(kept)
		}
	}
	return ctx.Err()
}

func sorted(sentences []rawSentence) []rawSentence {
	slices.SortFunc(sentences, func(a, b rawSentence) int { return cmp.Compare(a.hash, b.hash) })
	return slices.CompactFunc(sentences, func(a, b rawSentence) bool { return a.hash == b.hash })
}

func bytesOf(sentences []rawSentence) (size int) {
	for _, s := range sentences {
		size += len(s.text)
	}
	return size
}

func within(sentences []rawSentence, size int) []rawSentence {
	for i, s := range sentences {
		if size -= len(s.text); size < 0 {
			return sentences[:i]
		}
	}
	return sentences
}

// share gives each file a part of size bytes, by its weight. What a small file cannot use
// goes to the others.
func (r *Raw) share(size int) []rawFile {
	files, weights := slices.Clone(r.files), 0
	slices.SortStableFunc(files, func(a, b rawFile) int {
		return cmp.Compare(bytesOf(a.sentences)*b.weight, bytesOf(b.sentences)*a.weight)
	})
	for _, file := range files {
		weights += file.weight
	}
	for i, file := range files {
		files[i].sentences = within(file.sentences, size*file.weight/weights)
		size, weights = size-bytesOf(files[i].sentences), weights-file.weight
	}
	return files
}

// Size returns how many bytes are kept.
func (r *Raw) Size() (size int) {
	for _, file := range r.files {
		size += bytesOf(file.sentences)
	}
	return size
}

// Sample returns about size bytes of sentences in no order. Files have equal shares, but for dated
// ones, so that one large file does not drown the other kinds of text.
func (r *Raw) Sample(size int) []string {
	var all []rawSentence
	for _, file := range r.share(size) {
		all = append(all, file.sentences...)
	}
	all = sorted(all)
	// The order of hashes would put a small file's sentences last.
	slices.SortFunc(all, func(a, b rawSentence) int {
		return cmp.Compare(bits.Reverse64(a.hash), bits.Reverse64(b.hash))
	})
	texts := make([]string, len(all))
	for i, s := range all {
		texts[i] = s.text
	}
	return texts
}
