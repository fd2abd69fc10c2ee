package distil

// This file chooses the lines that are worth an encoder's time: those where the first
// model is least sure, or sees the most names, for their length.

import (
	"context"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/corpus"
)

// round is one choice among the lines that earlier rounds have left.
type round struct {
	lines int
	// ofLine is what a line is worth before any doubt. It favours short ones, which are speech for the most part.
	ofLine float32
}

type candidate struct {
	text  string
	doubt float32
}

func (c candidate) worth(ofLine float32) float32 {
	const overhead = 6 // what a sentence costs an encoder besides its text, in characters
	return (ofLine + c.doubt) / float32(utf8.RuneCountInString(c.text)+overhead)
}

// choose sets the parts of the text that are to be labelled. The sets of names are text too,
// and have their vectors anyway.
func (r *run) choose(ctx context.Context) error {
	var named []string
	for _, s := range r.banks.Names {
		named = append(named, s.Source)
	}
	r.parts = slices.Collect(slices.Chunk(named, r.plan.encodedTogether))

	left := r.raw.Sample(r.plan.candidateBytes)
	r.raw = nil
	for i, round := range r.plan.rounds {
		// Any first model's choice is good enough, and another choice would waste the encoder's work.
		kept := r.folder.apart(left...)
		kept.dependOn(fmt.Sprint(round))
		stage := fmt.Sprint("choice of lines ", i+1)
		lines, err := keepIn(r, kept, stage, func(progress func(float64)) ([]string, error) {
			candidates, err := r.appraise(ctx, left, progress)
			return round.choose(candidates), err
		})
		if err != nil {
			return err
		}
		r.parts = slices.AppendSeq(r.parts, slices.Chunk(lines, r.plan.encodedTogether))
		left = slices.DeleteFunc(left, func(text string) bool {
			isChosen := len(lines) > 0 && lines[0] == text
			if isChosen {
				lines = lines[1:]
			}
			return isChosen
		})
	}
	return nil
}

// choose keeps the order of the candidates, so that any start of the lines is a fair sample.
func (r round) choose(candidates []candidate) (lines []string) {
	worths := make([]float32, len(candidates))
	for i, c := range candidates {
		worths[i] = c.worth(r.ofLine)
	}
	ranked := slices.Sorted(slices.Values(worths))
	for i, c := range candidates {
		if worths[i] >= ranked[max(0, len(ranked)-r.lines)] && len(lines) < r.lines {
			lines = append(lines, c.text)
		}
	}
	return lines
}

func (r *run) appraise(ctx context.Context, texts []string, progress func(float64)) ([]candidate, error) {
	parts := slices.Collect(slices.Chunk(texts, partSize))
	appraised := make([][]candidate, len(parts))
	first := func() ([]panel, error) { return []panel{r.panelOf(r.first)}, nil }
	err := eachPart(ctx, len(parts), progress, first, func(ctx context.Context, i int, p panel) error {
		sentences, err := r.analyse(ctx, parts[i], p)
		for _, s := range sentences {
			appraised[i] = append(appraised[i], candidate{s.Source, doubtOf(s)})
		}
		return err
	})
	return slices.Concat(appraised...), err
}

// doubtOf adds up the variance of each choice, and a little for each name.
func doubtOf(s *corpus.Sentence) (doubt float32) {
	const ofName = 0.15
	for _, p := range slices.Concat(s.Splits, s.Arcs) {
		doubt += p * (1 - p)
	}
	for place, p := range s.Spans.Each() {
		if place/meaning.Classes%feature.GroupsOfWord == feature.Starts {
			if doubt += p * (1 - p); place%meaning.Classes < meaning.Date {
				doubt += ofName * p
			}
		}
	}
	return doubt
}
