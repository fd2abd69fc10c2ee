package server

// POST /v1/convert

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"strings"
	"unicode/utf8"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/text"
)

const (
	plainText         = "text"
	defaultCandidates = 10
)

type convertRequest struct {
	Text       *string  `json:"text"`
	Format     string   `json:"format"`
	NBest      *int     `json:"nbest"`
	Candidates *int     `json:"candidates"`
	Choices    []choice `json:"choices"`
}

// choice makes some code points of the reading one clause, written as Text unless that is empty.
type choice struct {
	Start int    `json:"start"`
	End   int    `json:"end"`
	Text  string `json:"text"`
}

// conversion is the object of `jparse convert -f jsonl`.
type conversion struct {
	Reading string   `json:"reading"`
	Line    int      `json:"line"`
	Rank    int      `json:"rank"`
	Text    string   `json:"text"`
	Clauses []clause `json:"clauses"`
}

type clause struct {
	Reading string `json:"reading"`
	choice
	Candidates []string `json:"candidates,omitempty"`
}

// newConverter has the server's user dictionaries. Its other files are the parser's.
func newConverter(config analysis.Config) (*jparse.Converter, error) {
	options := []jparse.Option{jparse.WithCacheDir(config.CacheDir)}
	for _, user := range config.Users {
		options = append(options, jparse.WithUserDictionary(user))
	}
	return jparse.NewConverter(options...)
}

func (r *convertRequest) check() error {
	r.Format, r.NBest, r.Candidates = cmp.Or(r.Format, jsonLines), cmp.Or(r.NBest, new(1)), cmp.Or(r.Candidates, new(defaultCandidates))
	switch {
	case r.Text == nil:
		return errNoText
	case r.Format != jsonLines && r.Format != plainText:
		return problemf(badRequest, `"format" must be %s or %s`, jsonLines, plainText)
	case *r.Candidates < 0 || *r.Candidates > maxNBest:
		return problemf(badRequest, `"candidates" must be from 0 to %d`, maxNBest)
	case len(r.Choices) > 0 && (strings.ContainsAny(*r.Text, "\r\n\uFEFF") || len(*r.Text) > maxSentence):
		return problemf(badRequest, `"choices" needs a text of one line, of %d bytes at most and with no byte-order mark`, maxSentence)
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
	chosen := make([]jparse.Clause, len(r.Choices))
	for i, c := range r.Choices {
		if c.Start < 0 || c.Start >= c.End || c.End >= len(offsets) || strings.TrimSpace((*r.Text)[offsets[c.Start]:offsets[c.End]]) == "" {
			return nil, problemf(badRequest, "the choice from %d to %d covers none of the text's %d characters, or more than them", c.Start, c.End, len(offsets)-1)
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
	out, failures, err := answerEach(ctx, linesOf(*r.Text), func(ctx context.Context, out []byte, in text.Line, _ int) ([]byte, error) {
		ranked, err := converter.ConvertN(ctx, in.Text, *r.NBest, chosen...)
		if r.Format == plainText {
			return appendConverted(out, in, ranked), err
		}
		for i := 0; i < len(ranked) && err == nil && len(out) <= maxAnswer; i++ {
			object := conversion{Reading: in.Text, Line: in.Number, Rank: i + 1, Text: ranked[i].Text}
			if object.Clauses, err = clausesOf(ctx, converter, ranked[i], *r.Candidates); err == nil {
				out, err = appendUnescaped(out, object)
			}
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

// appendConverted leaves a line that has no conversion as it was, so that the lines still pair up.
func appendConverted(out []byte, in text.Line, ranked []*jparse.Conversion) []byte {
	if len(ranked) == 0 {
		return append(append(out, in.Text...), '\n')
	}
	for _, c := range ranked {
		out = append(append(out, c.Text...), '\t')
	}
	return append(out[:len(out)-1], '\n')
}

func clausesOf(ctx context.Context, converter *jparse.Converter, c *jparse.Conversion, candidates int) (clauses []clause, err error) {
	clauses = make([]clause, len(c.Clauses))
	read, end := 0, 0
	for i, part := range c.Clauses {
		reading := c.Reading[part.Start:part.End]
		start := end + utf8.RuneCountInString(c.Reading[read:part.Start])
		read, end = part.End, start+utf8.RuneCountInString(reading)
		clauses[i] = clause{Reading: reading, choice: choice{start, end, part.Text}}
		if candidates > 0 {
			if clauses[i].Candidates, err = converter.Candidates(ctx, c, i, candidates); err != nil {
				return nil, err
			}
		}
	}
	return clauses, nil
}

func appendUnescaped(out []byte, object conversion) ([]byte, error) {
	buffer := bytes.NewBuffer(out)
	encoder := json.NewEncoder(buffer)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(object)
	return buffer.Bytes(), err
}
