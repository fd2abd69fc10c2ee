package mecab

import (
	"fmt"
	"io"
	"math"

	"github.com/jparse/jparse/internal/lexicon"
)

// describe fills in n's ids and costs, where it still holds those of the node before.
func (n *node) describe(lex *lexicon.Lexicon, surface string) {
	var morph lexicon.Morph // the end of a sentence has ids 0 and no cost
	n.posID, n.charClass = 0, 0
	if runes := []rune(surface); len(runes) > 0 {
		morph = n.findEntry(lex, runes)
		n.posID, n.charClass = lex.POSID(n.features), int(lex.Char(runes[0]).Class)
	}
	n.wordCost, n.connectionCost = int(morph.Cost), int(lex.Connection(n.connectsBy, morph.Left))
	n.totalCost += n.wordCost + n.connectionCost
	left, right := lex.SourceIDs(morph.Left, morph.Right)
	n.left, n.right, n.connectsBy = int(left), int(right), morph.Right
}

// findEntry returns the cheapest entry with n's spelling and features, which is
// the one that a best path takes.
func (n *node) findEntry(lex *lexicon.Lexicon, runes []rune) (best lexicon.Morph) {
	spans := []lexicon.Span{lex.Rule(lex.Char(runes[0]).Class).Rows}
	matches, _ := lex.Lookup(nil, runes, 0, false)
	for _, match := range matches {
		if int(match.End) == len(runes) {
			spans = append(spans, match.Span)
		}
	}
	lowest := math.MaxInt
	for _, span := range spans {
		for entry := span.First; entry < span.First+span.Count; entry++ {
			morph := lex.Morph(entry)
			cost := int(morph.Cost) + int(lex.Connection(n.connectsBy, morph.Left))
			if cost < lowest && lex.Unknown(entry) == (n.status == unknown) && lex.Features(entry) == n.features {
				best, lowest = morph, cost
			}
		}
	}
	return best
}

// WriteInfo writes what -D prints for the system dictionary, and then for the
// user dictionaries together.
func WriteInfo(w io.Writer, lex *lexicon.Lexicon, userNames string) error {
	const layout = "filename:\t%s\nversion:\t102\ncharset:\tUTF-8\ntype:\t%d\nsize:\t%d\nleft size:\t%d\nright size:\t%d\n\n"
	name := lex.Path()
	if name == "" {
		name = "(embedded IPADIC)"
	}
	lefts, rights := lex.MatrixSize()
	info := fmt.Appendf(nil, layout, name, 0, lex.SystemWords(), rights, lefts)
	if userNames != "" {
		words := 0
		for lex.IsUser(int32(lex.Entries() - 1 - words)) {
			words++
		}
		info = fmt.Appendf(info, layout, userNames, 1, words, rights, lefts)
	}
	_, err := w.Write(info)
	return err
}
