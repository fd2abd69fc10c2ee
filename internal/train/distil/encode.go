package distil

// This file gets sentences their vectors from an encoder. That is most of the work, so the
// vectors are kept apart from the stages: they serve any later run with the same encoder,
// whatever else has changed.

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/encoder"
)

// acquaintance tells an encoder by its answers, and not by its command. So a user may mend
// the command, or move to a GPU, and lose nothing; and another model under the same command
// is not mistaken for the first.
type acquaintance struct {
	Greeting encoder.Vectors
	Scale    encoder.Scale
}

func (a acquaintance) String() string { return fmt.Sprint(xxhash.Sum64String(fmt.Sprint(a.Scale))) }

const greeting = "山田さんは昨日、東京の書店で辞書を2冊買いました。"

// meetEncoder comes first, so that a command that does not work is reported at once.
func (r *run) meetEncoder(ctx context.Context) error {
	answer, err := r.Encoder.Encode(ctx, r.cutAll([]string{greeting}))
	if err != nil {
		return err
	}
	for n := 1; ; n++ {
		name := fmt.Sprint("encoder ", n)
		met, found := recall[acquaintance](r.folder.apart(), name)
		if !found {
			return r.makeAcquaintance(ctx, name, answer)
		}
		if r.met = met; met.Scale.Agree(met.Greeting, answer) {
			return nil
		}
	}
}

func (r *run) makeAcquaintance(ctx context.Context, name string, answer encoder.Vectors) error {
	const sampleBytes = 40_000
	sample, err := r.Encoder.Encode(ctx, r.cutAll(append(r.raw.Sample(sampleBytes), greeting)))
	if err != nil {
		return err
	}
	if r.met = (acquaintance{answer, encoder.ScaleOf(sample)}); r.met.Scale.IsBlind() {
		return errors.New("the encoder gives every word the same vector")
	}
	return store(r.folder.apart(), name, r.met)
}

// vectorsOf returns where those of some sentences are kept.
func (r *run) vectorsOf(part []*corpus.Sentence) *folder {
	return r.folder.apart(r.met.String(), string(encoder.Request(part)))
}

// recallVectors sets the sentences' Encoded, and reports whether they were kept.
func (r *run) recallVectors(part []*corpus.Sentence) bool {
	rounded, found := recall[[]byte](r.vectorsOf(part), "vectors")
	if found {
		r.deal(rounded, part)
	}
	return found
}

func (r *run) deal(rounded []byte, part []*corpus.Sentence) {
	for _, s := range part {
		size := int(s.Last()) * r.met.Scale.Width()
		s.Encoded, rounded = rounded[:size], rounded[size:]
	}
}

// encodePart sets the sentences' Encoded, and keeps them.
func (r *run) encodePart(ctx context.Context, part []*corpus.Sentence) error {
	if len(part) == 0 || r.recallVectors(part) {
		return ctx.Err()
	}
	r.encoding.Lock()
	vectors, err := r.Encoder.Encode(ctx, part)
	r.encoding.Unlock()
	if err != nil {
		return fmt.Errorf("%w\nwhat is finished is kept in %s, and the next run goes on from there", err, r.folder.path)
	}
	rounded := r.met.Scale.Round(vectors)
	r.deal(rounded, part)
	return store(r.vectorsOf(part), "vectors", rounded)
}

// encode sets the Encoded of several lists of sentences. A change to one leaves the others' parts as they were.
func (r *run) encode(ctx context.Context, progress func(float64), lists ...[]*corpus.Sentence) error {
	var parts [][]*corpus.Sentence
	for _, list := range lists {
		parts = slices.AppendSeq(parts, slices.Chunk(list, r.plan.encodedTogether))
	}
	for i, part := range parts {
		if err := r.encodePart(ctx, part); err != nil {
			return err
		}
		progress(float64(i+1) / float64(len(parts)))
	}
	return nil
}
