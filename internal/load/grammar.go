package load

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/files"
	"github.com/jparse/jparse/internal/layers/grammar"
)

// Grammar reads the grammar that a Config names.
func Grammar(config Config) (*grammar.Grammar, error) {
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
	source, err = files.Read(name, grammar.MaxSource)
	if errors.Is(err, files.ErrTooLarge) {
		return name, source, nil // the reader refuses it, with advice
	}
	if errors.Is(err, fs.ErrNotExist) {
		err = fmt.Errorf("grammar %q is neither a file nor one of %s", name, strings.Join(grammars.Names(), ", "))
	}
	return name, source, err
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
