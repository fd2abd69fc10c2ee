package kana

// This file decides where a slip is worth looking for. A correction must gain a great deal, and
// can only do so where the reading is dear as it was typed.

import (
	"context"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/kana/typing"
)

// oneSlip is more than any one correction costs, and less than two do.
const oneSlip = 13_000

// A syllable is in doubt if it costs more than these, with the kana that are so near.
const (
	doubtfulKana, doubtfulKeys = 12_500, 15_000
	nearby                     = 2
)

// regret lets a word have one correction.
func (t Typist) regret() int32 {
	if t.Forgive {
		return oneSlip
	}
	return 0
}

// profile has the lowest layer's cost of each beginning of a conversion's reading, by its runes.
type profile []int

// weigh returns the best conversion of a reading, and its profile.
func (c *Converter) weigh(ctx context.Context, reading string) (*Conversion, profile, error) {
	session := c.analyzer.Session()
	defer session.Release()
	a, err := session.Best(ctx, reading, nil)
	if err != nil {
		return nil, nil, err
	}
	w := c.newWriter(reading, nil)
	w.addClauses(a, len(a.Chunks))

	p := make(profile, 1, 1+len(reading)/2)
	read, right := int32(0), uint16(0)
	for i, word := range a.Words {
		m := c.lexicon.Morph(word.Entry)
		cost, end := int(c.lexicon.Connection(right, m.Left))+int(m.Cost), word.End
		if i == len(a.Words)-1 {
			cost, end = cost+int(c.lexicon.Connection(m.Right, 0)), int32(len(reading))
		}
		length := utf8.RuneCountInString(reading[read:end])
		for range length {
			p = append(p, p[len(p)-1]+cost/length)
		}
		read, right = end, m.Right
	}
	return w.finish(), p, nil
}

// appendSlips appends the corrections of the syllables that are in doubt.
func (p profile) appendSlips(edges []graph.Edge, typed typing.Typed) []graph.Edge {
	start := 0
	for at, s := range typed {
		end := start + utf8.RuneCountInString(s.Text)
		cost := p[min(end+nearby, len(p)-1)] - p[min(max(start-nearby, 0), len(p)-1)]
		edges, start = typed.AppendSlips(edges, at, cost > doubtfulKana, cost > doubtfulKeys), end
	}
	return edges
}
