package distil

// This file chooses the lines that are worth an encoder's time: those where the first
// model is least sure, or sees the most names, for their length.

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/corpus"
)

type candidate struct {
	text  string
	worth float32
}

// choose sets the parts of the text that are to be labelled. The sets of names are text too,
// and have their vectors anyway.
func (r *run) choose(ctx context.Context) error {
	lines, err := r.chooseLines(ctx)
	var named []string
	for _, s := range r.banks.Names {
		named = append(named, s.Source)
	}
	r.parts = slices.Collect(slices.Chunk(named, r.plan.encodedTogether))
	r.parts = slices.AppendSeq(r.parts, slices.Chunk(lines, r.plan.encodedTogether))
	r.raw = nil
	return err
}

// chooseLines returns them in the order of the sample, so that any start of them is a fair one.
func (r *run) chooseLines(ctx context.Context) ([]string, error) {
	sample := r.raw.Sample(r.plan.candidateBytes)
	// Any first model's choice is good enough, and another choice would waste the encoder's work.
	kept := r.folder.apart(sample...)
	kept.dependOn(fmt.Sprint(r.plan.chosenLines))
	return keepIn(r, kept, "choice of lines", func(progress func(float64)) (lines []string, err error) {
		candidates, err := r.appraise(ctx, sample, progress)
		if err != nil || len(candidates) == 0 {
			return nil, err
		}
		ranked := slices.SortedFunc(slices.Values(candidates), func(a, b candidate) int {
			return cmp.Compare(b.worth, a.worth)
		})
		least := ranked[min(len(ranked), r.plan.chosenLines)-1].worth
		for _, c := range candidates {
			if c.worth >= least && len(lines) < r.plan.chosenLines {
				lines = append(lines, c.text)
			}
		}
		return lines, nil
	})
}

func (r *run) appraise(ctx context.Context, texts []string, progress func(float64)) ([]candidate, error) {
	parts := slices.Collect(slices.Chunk(texts, partSize))
	appraised := make([][]candidate, len(parts))
	first := func() ([]panel, error) { return []panel{r.panelOf(r.first)}, nil }
	err := eachPart(ctx, len(parts), progress, first, func(ctx context.Context, i int, p panel) error {
		sentences, err := r.analyse(ctx, parts[i], p)
		for _, s := range sentences {
			appraised[i] = append(appraised[i], candidate{s.Source, worthOf(s)})
		}
		return err
	})
	return slices.Concat(appraised...), err
}

// worthOf adds up the variance of each choice, and a little for each name.
func worthOf(s *corpus.Sentence) float32 {
	const (
		ofLine   = 0.7 // or nearly all the time would go to a few long ones
		ofName   = 0.15
		overhead = 6 // what a sentence costs an encoder besides its text, in characters
	)
	worth := float32(ofLine)
	for _, p := range slices.Concat(s.Splits, s.Arcs) {
		worth += p * (1 - p)
	}
	for place, p := range s.Spans.Each() {
		if place/meaning.Classes%feature.GroupsOfWord == feature.Starts {
			if worth += p * (1 - p); place%meaning.Classes < meaning.Date {
				worth += ofName * p
			}
		}
	}
	return worth / float32(len(s.Text.Runes)+overhead)
}
