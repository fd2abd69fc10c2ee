package analysis

import (
	"github.com/jparse/jparse/internal/grammar"
	"github.com/jparse/jparse/internal/lexicon"
	"github.com/jparse/jparse/internal/score"
)

func loadModel(_ *grammar.Grammar, _ Config, _ *lexicon.Lexicon) (func() score.Scorer, error) {
	return nil, nil
}
