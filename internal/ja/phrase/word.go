package phrase

import "github.com/jparse/jparse/internal/ja/pos"

// Inflecting is the classes whose lemmas the rules ask for.
const Inflecting = pos.Verb | pos.Adjective | pos.Auxiliary

// Word is a morpheme.
type Word struct {
	*pos.Tag
	Surface string
	Lemma   string // the Surface, unless it is Inflecting

	hidesNegative bool // the dictionary took its ん for part of the verb
}

var noWord = Word{Tag: pos.None}
