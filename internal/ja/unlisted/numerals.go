package unlisted

// This file makes one word of a number that the dictionary has only in pieces, such as 三千 or 2万.

import (
	"math"
	"slices"

	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/numeral"
)

// joinDiscount is what each joint saves beside the pieces. It is more than the shipped grammars' beams,
// so that the layers above never see those.
const joinDiscount = 700

// addNumerals adds a word for each number of several pieces that starts at a site.
func addNumerals(s *lattice.Site) (sawEnd bool) {
	const lookPast = 3 // characters, to tell where the next piece ends
	lex, runes := s.Lexicon, s.Runes[s.At:]
	var buffer [8]int
	ends := numeral.Ends(buffer[:0], runes)
	if len(ends) == 0 {
		return len(runes) < numeral.Longest
	}
	rows := lex.NumberRows()
	whole := lex.Morph(rows.First)
	joint := int32(lex.Connection(whole.Right, whole.Left)) - joinDiscount
	start, extra := 0, -int32(whole.Cost)-joint
	for i, end := range ends {
		hasKanjiPoint := end-start > 2 && runes[start] < '０' && hasPoint(runes[start:end])
		if len(ends) > 1 || hasKanjiPoint {
			extra += pieceCost(lex, runes[start:end], whole) + joint
		}
		if i > 0 || hasKanjiPoint {
			s.Add(lexicon.Match{Span: rows, End: s.At + int32(end), Extra: extra})
		}
		start = end
	}
	next := start + numeral.PieceLength(runes[start:min(len(runes), numeral.Longest)])
	return next+lookPast > len(runes)
}

func hasPoint(piece []rune) bool { return slices.Contains(piece, '・') }

// pieceCost is that of a numeral as a word of its own.
func pieceCost(lex *lexicon.Lexicon, piece []rune, unlisted lexicon.Morph) int32 {
	least := int32(math.MaxInt32)
	for _, m := range lex.Morphs(lex.Find(string(piece))) {
		if m.Tag == unlisted.Tag {
			least = min(least, int32(m.Cost))
		}
	}
	if least == math.MaxInt32 {
		return int32(unlisted.Cost)
	}
	return least
}
