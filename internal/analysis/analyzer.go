// Package analysis runs an engine on a sentence and reads the forest back as
// words, bunsetsu and dependencies. The root package is its public face.
package analysis

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/jparse/jparse/extglr"
	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/compile"
	"github.com/jparse/jparse/internal/grammar"
	"github.com/jparse/jparse/internal/lexicon"
	"github.com/jparse/jparse/internal/run"
	"github.com/jparse/jparse/internal/term"
)

// DefaultGrammar is the shipped grammar that is used unless another is named.
const DefaultGrammar = "ja"

// Config says what an Analyzer is made of. The zero value is the default grammar.
type Config struct {
	// Grammar is a shipped grammar or a path; or, if Source is set, its name in messages.
	Grammar string
	Source  []byte
	// Dictionary and Model, if set, take the place of those that the grammar names.
	Dictionary *lexicon.Dictionary
	Model      string
	Users      []*lexicon.User
	CacheDir   string
	Tests      map[string]term.Test
	Progress   func(message string)
}

// Analyzer is a grammar that is ready to run. It is safe for concurrent use.
type Analyzer struct {
	*run.Program
	// NewEngine makes the engine of each Session. It may be set before the first.
	NewEngine func() run.Engine

	sessions sync.Pool
}

// New returns an Analyzer that runs a program on the extended GLR.
func New(program *run.Program) *Analyzer {
	return &Analyzer{Program: program, NewEngine: func() run.Engine { return extglr.NewWorker(program) }}
}

// Load reads and compiles what a Config names.
func Load(config Config) (*Analyzer, error) {
	g, err := ReadGrammar(config)
	if err != nil {
		return nil, err
	}
	t, err := compile.Table(g, config.Tests)
	if err != nil {
		return nil, err
	}
	lex, err := loadLexicon(g, config)
	if err != nil {
		return nil, err
	}
	newScorer, err := loadModel(g, config, lex)
	if err != nil {
		return nil, err
	}
	return New(run.NewProgram(t, lex, newScorer)), nil
}

// ReadGrammar reads the grammar that a Config names.
func ReadGrammar(config Config) (*grammar.Grammar, error) {
	name := cmp.Or(config.Grammar, DefaultGrammar)
	if config.Source != nil {
		return grammar.Read(name, config.Source)
	}
	if source, ok := grammars.Source(name); ok {
		return grammar.Read(name+".yaml", source)
	}
	source, err := os.ReadFile(name)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("grammar %q is neither a file nor one of %s", name, strings.Join(grammars.Names(), ", "))
	}
	if err != nil {
		return nil, err
	}
	return grammar.Read(name, source)
}

func loadLexicon(g *grammar.Grammar, config Config) (*lexicon.Lexicon, error) {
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

// ListsWords reports whether every tree is just a list of dictionary words.
func (a *Analyzer) ListsWords() bool {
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
