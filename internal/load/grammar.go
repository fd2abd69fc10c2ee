package load

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/jparse/jparse/grammars"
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
