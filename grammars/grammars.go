// Package grammars holds the grammars and the trained models that ship with jparse.
package grammars

import (
	"embed"
	"strings"
)

//go:embed *.yaml
var files embed.FS

// Names lists the shipped grammars.
func Names() []string {
	entries, _ := files.ReadDir(".") // an embedded folder is always there
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".yaml")
	}
	return names
}

// Source returns the YAML of a shipped grammar, to read or to adapt.
func Source(name string) (source []byte, ok bool) {
	source, err := files.ReadFile(name + ".yaml")
	return source, err == nil
}
