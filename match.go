package jparse

import (
	"context"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/cache"
)

// Match is a stretch of text that a grammar derives.
type Match struct {
	Surface    string
	Start, End int   // in bytes of the text that was searched, as in Tree
	Tree       *Tree // the cheapest
}

// Match finds the stretches of free text that the grammar's start symbol derives, or the
// symbols under its key "match". They are the leftmost and longest, never empty, and lie
// within a line. Over a dictionary they are made of the line's best words, as the grammar
// "words" gives them. It always runs on the GLR engine, and fails if the Parser HasChunks.
func (p *Parser) Match(ctx context.Context, text string) (matches []Match, err error) {
	defer cache.Guard().Recover(&err)
	searcher, err := p.analyzer.Searcher()
	if err != nil {
		return nil, err
	}
	session := searcher.Session()
	defer session.Release()
	err = session.Matches(ctx, text, func(a *analysis.Analysis, offset int) {
		tree := treeOf(a)
		tree.moveBy(offset)
		matches = append(matches, Match{text[tree.Start:tree.End], tree.Start, tree.End, tree})
	})
	if err != nil {
		return nil, err
	}
	return matches, nil
}
