package grammars

import _ "embed" // for go:embed

// These are strings, so they stay in the executable's file until they are read.
var (
	//go:embed kana/grammar.yaml
	kanaGrammar string
	//go:embed kana/weights.bin
	kanaWeights string
)

// Conversion returns the grammar and the weights of kana-kanji conversion. The
// grammar is not among the Names, since its dictionary is in the weights.
func Conversion() (source, weights string) { return kanaGrammar, kanaWeights }
