// Package analysis runs an engine on a sentence and reads the forest back as
// words, bunsetsu and dependencies. The root package is its public face.
package analysis

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/jparse/jparse/extglr"
	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/compile"
	"github.com/jparse/jparse/internal/grammar"
	"github.com/jparse/jparse/internal/leftcorner"
	"github.com/jparse/jparse/internal/lexicon"
	"github.com/jparse/jparse/internal/run"
	"github.com/jparse/jparse/internal/term"
)

// DefaultGrammar is the shipped grammar that is used unless another is named.
const DefaultGrammar = "ja"

// The engines.
const (
	GLR        = "glr"
	LeftCorner = "left-corner"
)

// Config says what an Analyzer is made of. The zero value is the default grammar.
type Config struct {
	// Grammar is a shipped grammar or a path; or, if Source is set, its name in messages.
	Grammar string
	Source  []byte
	// Dictionary and Model, if set, take the place of those that the grammar names.
	Dictionary *lexicon.Dictionary
	Model      string
	NoModel    bool // leaves out the grammar's model, to train another
	Users      []*lexicon.User
	CacheDir   string
	Tests      map[string]term.Test
	Progress   func(message string)
	// Engine is GLR, LeftCorner, or empty for the first.
	Engine string
	// Partial asks for the Analyzer's Partial.
	Partial bool
}

// Analyzer is a grammar that is ready to run. It is safe for concurrent use.
type Analyzer struct {
	*run.Program
	// NewEngine makes the engine of each Session. It may be set before the first.
	NewEngine func() run.Engine
	// Partial, if it was asked for, finds the pieces of a text that the grammar rejects.
	Partial *Analyzer

	sessions sync.Pool
}

// New returns an Analyzer that runs a program on the extended GLR.
func New(program *run.Program) *Analyzer {
	return &Analyzer{Program: program, NewEngine: func() run.Engine { return extglr.NewEngine(program) }}
}

// Load reads and compiles what a Config names.
func Load(config Config) (*Analyzer, error) {
	if config.Engine != "" && config.Engine != GLR && config.Engine != LeftCorner {
		return nil, fmt.Errorf("the engine is %s or %s, not %q", GLR, LeftCorner, config.Engine)
	}
	g, err := ReadGrammar(config)
	if err != nil {
		return nil, err
	}
	t, err := compile.Table(g, config.Tests)
	if err != nil {
		return nil, err
	}
	lex, err := LoadLexicon(g, config)
	if err != nil {
		return nil, err
	}
	program := run.NewProgram(t, lex, nil)
	if err := loadModel(program, config); err != nil {
		return nil, err
	}
	a := newOn(config.Engine, program)
	if config.Partial {
		if t, err = compile.Table(g.Partial(), config.Tests); err != nil {
			return nil, err
		}
		a.Partial = newOn(config.Engine, run.NewProgram(t, lex, program.NewScorer))
	}
	return a, nil
}

func newOn(engine string, program *run.Program) *Analyzer {
	a := New(program)
	if engine == LeftCorner {
		a.NewEngine = func() run.Engine { return leftcorner.NewWorker(program) }
	}
	return a
}

// ReadGrammar reads the grammar that a Config names.
func ReadGrammar(config Config) (*grammar.Grammar, error) {
	name, source, err := GrammarSource(config)
	if err != nil {
		return nil, err
	}
	return grammar.Read(name, source)
}

// GrammarSource returns the text of the grammar that a Config names, and its name in messages.
func GrammarSource(config Config) (name string, source []byte, err error) {
	name = cmp.Or(config.Grammar, DefaultGrammar)
	if config.Source != nil {
		return name, config.Source, nil
	}
	if source, ok := grammars.Source(name); ok {
		return name + ".yaml", source, nil
	}
	file, err := os.Open(name)
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("grammar %q is neither a file nor one of %s", name, strings.Join(grammars.Names(), ", "))
	}
	if err != nil {
		return name, nil, err
	}
	defer file.Close()
	// One byte more than a grammar may have is enough for the reader to refuse it.
	source, err = io.ReadAll(io.LimitReader(file, grammar.MaxSource+1))
	return name, source, err
}

// LoadLexicon returns the dictionary of a grammar, or nil if its words come from rules.
func LoadLexicon(g *grammar.Grammar, config Config) (*lexicon.Lexicon, error) {
	named, system := g.Layers[0].Dictionary, config.Dictionary
	if named == nil {
		if system != nil || len(config.Users) > 0 {
			return nil, fmt.Errorf("%s: the grammar's words come from its rules, so it cannot use a dictionary", g.File)
		}
		return nil, nil
	}
	if system == nil && named.Name != "ipa" {
		path, err := besideGrammar(g, config, named.Name)
		if err == nil {
			system, err = lexicon.Open(path)
		}
		if err != nil {
			return nil, named.Pos.Errorf("%v", err)
		}
	}
	options := lexicon.Options{CacheDir: config.CacheDir}
	if config.Progress != nil {
		options.Building = func() { config.Progress("compiling the dictionary; later runs load it from the cache") }
	}
	return lexicon.Load(system, config.Users, options)
}

// besideGrammar resolves a path that a grammar file names. A grammar that did not
// come from a file may not be trusted, and has no folder, so it can name none.
func besideGrammar(g *grammar.Grammar, config Config, path string) (string, error) {
	if config.Source != nil {
		return "", fmt.Errorf("%q is not built in, and a grammar given as text cannot name a file", path)
	}
	if filepath.IsAbs(path) {
		return path, nil
	}
	return filepath.Join(filepath.Dir(g.File), path), nil
}

// HasChunks reports whether the grammar has bunsetsu.
func (a *Analyzer) HasChunks() bool { return a.Table.Top().HeadFinal }

// HasTrees reports whether the grammar's result is a phrase structure.
func (a *Analyzer) HasTrees() bool { return !a.HasChunks() && !a.listsWords() }

// listsWords reports whether every tree is just a list of dictionary words.
func (a *Analyzer) listsWords() bool {
	for _, rule := range a.Table.Rules {
		for _, label := range rule.Right {
			if symbol := a.Table.Symbols[label]; symbol.Layer > 0 && !symbol.Hidden {
				return false
			}
		}
	}
	return len(a.Table.Words) == 1
}

// hasWideBeams reports whether a wide parse sees more than a plain one.
func (a *Analyzer) hasWideBeams() bool {
	for _, l := range a.Table.Layers {
		if l.Beam != l.WideBeam {
			return true
		}
	}
	return false
}
