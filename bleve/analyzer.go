// Package jparsebleve has two Japanese analyzers for Bleve. Importing it registers each, and a
// tokenizer of the same name:
//
//	import _ "github.com/jparse/jparse/bleve"
//
//	mapping := bleve.NewIndexMapping()
//	mapping.DefaultAnalyzer = "jparse_index"
//
// "jparse_index" keeps a compound whole and adds its parts, so ゴミ and 箱 find ゴミ箱. "jparse" cuts
// only long compounds, and keeps just their parts.
//
// Each word is indexed under its normal form in lower case, so that a query finds other spellings
// and inflections, and as it is written, so that a prefix finds it. Function words and signs are dropped.
//
// A custom analyzer or tokenizer of either type takes lists of paths under "user_dictionaries"
// and "synonyms".
package jparsebleve

import (
	"cmp"
	"runtime"
	"strings"

	"github.com/blevesearch/bleve/v2/analysis"
	"github.com/blevesearch/bleve/v2/registry"
)

// The names of the analyzers, and of their tokenizers.
const (
	Name      = "jparse"
	IndexName = "jparse_index"
)

func init() {
	if err := cmp.Or(register(Name), register(IndexName)); err != nil {
		panic(err) // another package has taken a name
	}
}

func register(name string) error {
	m := newMode(name)
	return cmp.Or(
		registry.RegisterTokenizer(name, func(settings config, _ *registry.Cache) (analysis.Tokenizer, error) {
			return m.newTokenizer(settings)
		}),
		registry.RegisterAnalyzer(name, func(settings config, _ *registry.Cache) (analysis.Analyzer, error) {
			t, err := m.newTokenizer(withoutLostFiles(settings))
			return analyzer{t}, err
		}),
	)
}

type analyzer struct{ tokenizer }

// Analyze implements analysis.Analyzer. A document also gets its words as they are written, since Bleve
// matches a prefix against terms as it is typed. A query must not: under AND, おいしい would then miss 美味しい.
func (a analyzer) Analyze(input []byte) analysis.TokenStream {
	tokens := a.Tokenize(input)
	if !isIndexing() {
		return tokens
	}
	all := make(analysis.TokenStream, 0, 2*len(tokens))
	for _, token := range tokens {
		all = append(all, token)
		written := string(input[token.Start:token.End])
		for i, term := range [...]string{written, strings.ToLower(written)} {
			if term != string(token.Term) && (i == 0 || term != written) {
				other := *token
				other.Term = []byte(term)
				all = append(all, &other)
			}
		}
	}
	return all
}

// isIndexing reports whether the caller of Analyze is a field of a document. Bleve has one analyzer serve
// documents and queries, and tells it nothing else. If that ever changes, only prefixes find less.
func isIndexing() bool {
	const field, deepest = "github.com/blevesearch/bleve/v2/document.(*TextField).Analyze", 4
	var callers [deepest]uintptr
	frames := runtime.CallersFrames(callers[:runtime.Callers(2, callers[:])])
	for {
		if frame, more := frames.Next(); frame.Function == field || !more {
			return frame.Function == field
		}
	}
}
