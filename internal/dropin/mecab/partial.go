package mecab

import (
	"strings"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// readPartial reads the input of -p: pieces of a sentence, one a line. A piece
// with a tab and a pattern is one word; any other is analysed freely inside.
func readPartial(block string) (text string, constraints []analysis.Constraint) {
	var joined strings.Builder
	for line := range strings.Lines(block) {
		piece, pattern, _ := strings.Cut(strings.TrimSuffix(line, "\n"), "\t")
		start := joined.Len()
		joined.WriteString(piece)
		word := strings.Trim(piece, " \v")
		switch start += strings.Index(piece, word); {
		case word == "":
		case pattern != "":
			constraints = append(constraints, analysis.Constraint{
				Kind: analysis.FixWord, Start: start, End: start + len(word), Pattern: lexicon.Fields(pattern),
			})
		case start > 0:
			constraints = append(constraints, analysis.Constraint{Kind: analysis.FixBoundary, Start: start})
		}
	}
	return joined.String(), constraints
}
