package server

// POST /v1/convert

import (
	"cmp"
	"context"
	"strings"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/options"
	"github.com/jparse/jparse/internal/render"
)

const (
	plainText         = "text"
	defaultCandidates = 10
	// maxChosen bounds the bytes in all the choices' texts, which every conversion repeats.
	maxChosen = 4 * maxSentence
)

type convertRequest struct {
	Text        *string  `json:"text"`
	Format      string   `json:"format"`
	NBest       *int     `json:"nbest"`
	Candidates  *int     `json:"candidates"`
	Choices     []choice `json:"choices"`
	InputFormat string   `json:"input_format"`
	Romaji      bool     `json:"romaji"`
	Forgive     bool     `json:"forgive"`
	Predict     bool     `json:"predict"`
}

func (r *convertRequest) typing() jparse.Typing {
	return jparse.Typing{Romaji: r.Romaji, Forgive: r.Forgive, Predict: r.Predict}
}

// choice makes some code points of the reading one clause, written as Text unless that is empty.
type choice struct {
	Start int    `json:"start"`
	End   int    `json:"end"`
	Text  string `json:"text"`
}

// newConverter has the server's user dictionaries. Its other files are the parser's.
func newConverter(config load.Config) (*jparse.Converter, error) {
	return jparse.NewConverter(options.Of(load.Config{Users: config.Users, CacheDir: config.CacheDir})...)
}

func (r *convertRequest) check() error {
	r.Format, r.NBest, r.Candidates = cmp.Or(r.Format, jsonLines), cmp.Or(r.NBest,
		new(1)), cmp.Or(r.Candidates, new(defaultCandidates))
	switch {
	case r.Text == nil:
		return errNoText
	case r.Format != jsonLines && r.Format != plainText:
		return problemf(badRequest, `"format" must be %s or %s`, jsonLines, plainText)
	case *r.Candidates < 0 || *r.Candidates > maxNBest:
		return problemf(badRequest, `"candidates" must be from 0 to %d`, maxNBest)
	case r.InputFormat != "" && r.InputFormat != plainText && r.InputFormat != options.LatticeLines:
		return problemf(badRequest, `"input_format" must be %s or %s`, plainText, options.LatticeLines)
	case r.InputFormat == options.LatticeLines && (r.typing() != jparse.Typing{} || len(r.Choices) > 0):
		return problemf(badRequest, `a lattice takes none of "romaji", "forgive", "predict" and "choices"`)
	case r.typing() != jparse.Typing{} && len(r.Choices) > 0:
		return problemf(badRequest,
			`with "choices", send the reading that came back, and no "romaji", "forgive" or "predict"`)
	case len(r.Choices) > 0 && (strings.ContainsAny(*r.Text, "\r\n\uFEFF") || len(*r.Text) > maxSentence):
		return problemf(badRequest,
			`"choices" needs a text of one line, of %d bytes at most and with no byte-order mark`, maxSentence)
	}
	return checkNBest(r.NBest)
}

// chosenClauses returns the choices with their offsets in bytes.
func (r *convertRequest) chosenClauses() ([]jparse.Clause, error) {
	if len(r.Choices) == 0 {
		return nil, nil
	}
	var offsets []int
	for offset := range *r.Text + "$" {
		offsets = append(offsets, offset)
	}
	chosen, size := make([]jparse.Clause, len(r.Choices)), 0
	for i, c := range r.Choices {
		if size += len(c.Text); size > maxChosen {
			return nil, problemf(pastLimit, `the texts of "choices" may have %d bytes at most`, maxChosen)
		}
		if c.Start < 0 || c.Start >= c.End || c.End >= len(offsets) ||
			strings.TrimSpace((*r.Text)[offsets[c.Start]:offsets[c.End]]) == "" {
			return nil, problemf(badRequest,
				"the choice from %d to %d covers none of the text's %d characters, "+
					"or more than them", c.Start, c.End, len(offsets)-1)
		}
		chosen[i] = jparse.Clause{Start: offsets[c.Start], End: offsets[c.End], Text: c.Text}
	}
	return chosen, nil
}

func (s *Server) convert(ctx context.Context, r *convertRequest) ([]byte, error) {
	if err := r.check(); err != nil {
		return nil, err
	}
	chosen, err := r.chosenClauses()
	if err != nil {
		return nil, err
	}
	converter, err := s.converter()
	if err != nil {
		return nil, err
	}
	lost := ""
	converter = converter.WithTyping(r.typing())
	if r.Format == plainText {
		lost = "\n" // nothing else says which line an answer is for
	}
	out, failures, err := answerEach(ctx, decode.Lines(*r.Text), lost,
		func(ctx context.Context, out []byte, in decode.Line, _ int) ([]byte, error) {
			line := options.Line{Text: in.Text, IsLattice: r.InputFormat == options.LatticeLines}
			ranked, id, err := line.Convert(ctx, converter, *r.NBest, chosen...)
			if r.Format == plainText {
				return render.AppendConverted(out, line.Unconverted(), ranked), err
			}
			for i := 0; i < len(ranked) && err == nil && len(out) <= maxAnswer; i++ {
				out, err = render.AppendConversion(ctx, out, render.Conversion{
					Conversion: ranked[i], ID: id, Line: in.Number, Rank: i + 1,
					Converter: converter, Candidates: *r.Candidates,
				})
			}
			return out, err
		})
	switch {
	case err != nil:
		return nil, err
	case r.Format == plainText:
		return textEnvelope(out, failures)
	}
	return envelope("conversions", arrayOf(out), failures)
}
