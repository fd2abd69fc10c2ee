package analysis

import (
	"fmt"
	"io"
	"os"

	"github.com/jparse/jparse/internal/grammar"
	"github.com/jparse/jparse/internal/lexicon"
	"github.com/jparse/jparse/internal/model"
	"github.com/jparse/jparse/internal/score"
)

// loadModel returns what makes the grammar's scorers, or nil if it has no model.
func loadModel(g *grammar.Grammar, config Config, lex *lexicon.Lexicon) (func() score.Scorer, error) {
	if config.Model == "" && g.Model == "" {
		return nil, nil
	}
	if lex == nil || !g.Layers[len(g.Layers)-1].HeadFinal || len(g.Layers) != 3 {
		return nil, fmt.Errorf("%s: a model needs a grammar like ja: a dictionary, a layer that builds bunsetsu, and one with `head: last`", g.File)
	}
	m, err := readModel(g, config)
	if err != nil {
		return nil, err
	}
	if m.TagSet() != lex.TagSet() {
		return nil, fmt.Errorf("%s knows the %s tag set, and this dictionary has %s; use the grammar `words` for its words alone",
			g.File, m.TagSet(), describeTagSet(lex.TagSet()))
	}
	return func() score.Scorer { return m.NewScorer(lex) }, nil
}

func describeTagSet(name string) string {
	if name == "" {
		return "an unknown one"
	}
	return "the " + name + " tag set"
}

func readModel(g *grammar.Grammar, config Config) (*model.Model, error) {
	if config.Model != "" {
		return readModelFile(config.Model)
	}
	path, err := besideGrammar(g, config, g.Model)
	if err != nil {
		return nil, g.ModelPos.Errorf("%v", err)
	}
	m, err := readModelFile(path)
	if err != nil {
		return nil, g.ModelPos.Errorf("%v", err)
	}
	return m, nil
}

func readModelFile(path string) (*model.Model, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	// One byte more than a model may have is enough for Load to refuse it.
	data, err := io.ReadAll(io.LimitReader(file, model.MaxSize+1))
	if err != nil {
		return nil, err
	}
	return model.Load(path, data)
}
