// Package load makes an analyzer from what a user names: a grammar, dictionaries
// and a model.
package load

import (
	"bytes"
	"fmt"
	"slices"
	"sync"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/synonyms"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/dict/user"
	"github.com/jparse/jparse/internal/engine/leftcorner"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/ja/fact"
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/ja/normal"
	"github.com/jparse/jparse/internal/ja/reading"
	"github.com/jparse/jparse/internal/ja/unlisted"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/pcfg"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
	"github.com/jparse/jparse/layers"
)

// DefaultGrammar is the shipped grammar that is used unless another is named.
const DefaultGrammar = "ja"

// The engines.
const (
	GLR        = "glr"
	TwoStack   = "two-stack"
	LeftCorner = "left-corner"
)

// EngineNames lists them for a message.
const EngineNames = GLR + ", " + TwoStack + " or " + LeftCorner

// IsEngine reports whether a name is one of them, or empty for the first.
func IsEngine(name string) bool {
	return slices.Contains([]string{"", GLR, TwoStack, LeftCorner}, name)
}

// Modes lists the ways to treat compounds, the default first.
var Modes = []string{"normal", searchMode, indexMode}

const searchMode, indexMode = "search", "index"

// SetMode takes one of the Modes, or "" for the first. Its error starts with the option's name.
func (c *Config) SetMode(mode string) error {
	if mode != "" && !slices.Contains(Modes, mode) {
		return fmt.Errorf("mode must be %s, %s or %s", Modes[0], searchMode, indexMode)
	}
	c.Search, c.Index = mode == searchMode, mode == indexMode
	return nil
}

// Config says what an Analyzer is made of. The zero value is the default grammar.
type Config struct {
	// Grammar is a shipped grammar or a path; or, if Source is set, its name in messages.
	Grammar string
	Source  []byte
	// Dictionary and Model, if set, take the place of those that the grammar names.
	Dictionary *system.Dictionary
	Model      string
	ModelData  []byte // if not nil, is the Model, which is then its name in messages
	NoModel    bool   // leaves out the grammar's model, to train another
	Users      []*user.User
	Synonyms   []*synonyms.Synonyms
	CacheDir   string
	Tests      map[string]term.Test
	Progress   func(message string)
	// Engine is one of the engines, or empty for the first.
	Engine string
	// Partial asks for the Analyzer's Partial.
	Partial bool
	Wide    bool // sets the Analyzer's Wide
	Search  bool // cuts compounds into their parts
	Index   bool // keeps them whole, and gives their parts too
	// Skip, if not nil, lets the lowest layer pass over text at this cost for each character.
	Skip     *int
	MaxSteps int64 // sets the Program's MaxSteps
	// ForConverter is for the trainer of conversion. No path is given up early, and a numeral stays in
	// pieces, from which any other can be put together.
	ForConverter bool
	// Detail is the optional parts to work out.
	Detail detail.Set
}

// ReadModel returns the contents of the Config's Model, which may have so many bytes.
func (c Config) ReadModel(limit int64) ([]byte, error) {
	if c.ModelData != nil {
		return files.ReadAll(c.Model, bytes.NewReader(c.ModelData), limit)
	}
	return files.Read(c.Model, limit)
}

// Analyzer reads and compiles what a Config names.
func Analyzer(config Config) (*analysis.Analyzer, error) {
	if !IsEngine(config.Engine) {
		return nil, fmt.Errorf("the engine is %s, not %q", EngineNames, config.Engine)
	}
	if config.MaxSteps < 0 || config.MaxSteps > run.MostSteps {
		return nil, fmt.Errorf("the limit on steps is from 1 to %d, not %d", int64(run.MostSteps), config.MaxSteps)
	}
	if config.Skip != nil && (*config.Skip < 0 || *config.Skip > graph.MaxCost) {
		return nil, fmt.Errorf("the cost of skipping a character is from 0 to %d, not %d", graph.MaxCost, *config.Skip)
	}
	g, err := Grammar(config)
	if err != nil {
		return nil, err
	}
	t, err := layers.Build(g, config.TableOptions())
	if err != nil {
		return nil, err
	}
	lex, overrules, err := lexiconAndOverrules(g, config)
	if err != nil {
		return nil, err
	}
	program := run.NewProgram(t, lex, nil)
	weights, probabilities, err := loadModel(program, config)
	if err != nil {
		return nil, err
	}
	build := func(config Config, program *run.Program, weights *model.Model) *analysis.Analyzer {
		a := newOn(config, program, weights)
		if overrules != nil && !config.Detail.Has(detail.NoNormals) {
			a.Normal = overrules.Normal
		}
		return a
	}
	a := build(config, program, weights)
	a.Searcher = sync.OnceValues(func() (*analysis.Analyzer, error) {
		if a.HasChunks() {
			return nil, t.Top().Pos.Errorf("a grammar with `head` parses whole sentences, and cannot search")
		}
		search, err := derivedTable(t, probabilities, config, (*grammar.Grammar).ForSearch)
		if err != nil {
			return nil, err
		}
		config := config
		config.Engine, config.Skip = GLR, nil
		return build(config, run.NewProgram(search, lex, nil), nil), nil
	})
	if config.Partial {
		partial, err := derivedTable(t, probabilities, config, (*grammar.Grammar).Partial)
		if err != nil {
			return nil, err
		}
		a.Partial = build(config, run.NewProgram(partial, lex, program.NewScorer), weights)
	}
	return a, nil
}

// TableOptions returns how a Config's grammar is compiled.
func (c Config) TableOptions() table.Options {
	return table.Options{Tests: c.Tests, CacheDir: c.CacheDir, Building: c.building("the grammar")}
}

func (c Config) building(what string) func() {
	return func() {
		if c.Progress != nil {
			c.Progress("compiling " + what + "; later runs load it from the cache")
		}
	}
}

// derivedTable builds the table of a grammar that is made from t's, whose probabilities may be nil.
func derivedTable(
	t *table.Table, probabilities *pcfg.Model, config Config, derive func(*grammar.Grammar) *grammar.Grammar,
) (*table.Table, error) {
	if probabilities == nil {
		return layers.Build(derive(t.Grammar), config.TableOptions())
	}
	derived, err := layers.Build(derive(probabilities.PricedGrammar(t)), config.TableOptions())
	if err == nil {
		probabilities.PriceClasses(t, derived)
	}
	return derived, err
}

// newOn puts the steps that know Japanese around a program. The weights may be nil.
func newOn(config Config, program *run.Program, weights *model.Model) *analysis.Analyzer {
	lex := program.Lexicon
	program.Providers = system.Providers(lex, program.Mode(), program.WholeNumerals() && !config.ForConverter)
	program.MaxSteps = config.MaxSteps
	if config.Search && lex != nil {
		program.Providers = append(slices.Clip(program.Providers), unlisted.Compounds(lex))
	}
	program.TwoStack = config.Engine == TwoStack
	a := analysis.New(program)
	switch {
	case config.Index && lex != nil:
		a.Parts = func(text string, w *analysis.Word) []analysis.Word { return normal.Parts(lex, text, w) }
	case config.Search && lex != nil && lex.HasUserNotes():
		a.Split = func(text string, w *analysis.Word) []analysis.Word { return normal.Segments(lex, text, w) }
	}
	if a.Wide, a.Detail = config.Wide, config.Detail; config.Skip != nil {
		a.Skipping = graph.Skipping{Allowed: true, Cost: int32(*config.Skip)}
	}
	if lex != nil && lex.Name == lexicon.JA {
		program.Hasty = !config.ForConverter
		a.Reviser = reading.New(lex, lex.Readings(), config.Detail)
	}
	addInterpreters(a, weights)
	if config.Engine == LeftCorner {
		a.NewEngine = func() run.Engine { return leftcorner.NewWorker(program) }
	}
	return a
}

// addInterpreters adds the model's first, since facts are made of its roles. The weights may be nil.
func addInterpreters(a *analysis.Analyzer, weights *model.Model) {
	lex := a.Lexicon
	hasTerms := lex != nil && lex.TagSet() == lexicon.IPA
	var facts detail.Set
	if weights != nil {
		if hasTerms && weights.Meaning.Finds().Has(detail.Roles) {
			facts = detail.Facts | detail.NormalFacts
		}
		a.Interpreters = append(a.Interpreters, analysis.InterpreterKind{
			Finds: weights.Meaning.Finds() | facts,
			New:   func() analysis.Interpreter { return weights.Meaning.NewInterpreter(lex) },
		})
	}
	normalOf := func(text string, w *analysis.Word) string {
		if a.Normal != nil {
			if given := a.Normal(text, w); given != "" {
				return given
			}
		}
		return normal.SpellingsOf(lex, text, w).Normal
	}
	if hasTerms {
		a.Interpreters = append(a.Interpreters, analysis.InterpreterKind{
			Finds: detail.Terms | facts, New: func() analysis.Interpreter { return fact.NewReader(lex, normalOf) },
		})
	}
}
