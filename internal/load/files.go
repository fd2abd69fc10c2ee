package load

import (
	"os"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/layers/grammar"
)

// GrammarFiles returns the path of a grammar and of the files that it names, or
// nothing if it is shipped.
func GrammarFiles(name string) []string {
	if _, shipped := grammars.Source(name); shipped || name == "" {
		return nil
	}
	paths, config := []string{name}, Config{Grammar: name}
	// A pipe cannot be read twice.
	if info, err := os.Stat(name); err != nil || !info.Mode().IsRegular() {
		return paths
	}
	_, source, err := GrammarSource(config)
	if err != nil || !grammar.MayNameFiles(name, source) {
		return paths
	}
	g, err := grammar.Read(name, source)
	if err != nil {
		return paths
	}
	if d := g.Layers[0].Dictionary; d != nil && system.Named(d.Name) != system.IPA() {
		path, _ := besideGrammar(g, config, d.Name) // it fails only for a grammar given as text
		paths = append(paths, system.Files(path)...)
	}
	if _, shipped := grammars.Model(g.Model); !shipped && g.Model != "" {
		path, _ := besideGrammar(g, config, g.Model)
		paths = append(paths, path)
	}
	return paths
}
