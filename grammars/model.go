package grammars

import _ "embed" // for the weights

//go:embed ja.model
var jaModel string

// Model returns the contents of a shipped model file, as `jparse train` wrote it.
func Model(name string) (contents string, ok bool) {
	if name == "ja" {
		return jaModel, true
	}
	return "", false
}
