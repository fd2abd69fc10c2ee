package corpus

// This file settles a few boundaries of which the treebanks have too few examples for a teacher to
// do more than guess:
//
//   - A short aside stays with the word before it: 佐々木部長（52）が. Treebanks cut nearly all asides
//     out, and join most of those that are left.
//   - The sign of a currency stays with its amount: $20.
//   - A conjunction after a clause opens a bunsetsu: 美味しく|また. One between nouns does not.

import (
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/numeral"
	"github.com/jparse/jparse/internal/ja/pos"
)

// Conventions returns a Judge that is sure of those, and has no opinion on the rest.
func Conventions(lex *lexicon.Lexicon) Judge { return conventions{pos.NewTable(lex)} }

type conventions struct{ tags *pos.Table }

func (conventions) Arcs(batch []*Sentence) [][]float32 { return make([][]float32, len(batch)) }

func (a conventions) Gaps(batch []*Sentence) [][]float32 {
	const ruledOut = -20
	odds := make([][]float32, len(batch))
	for i, s := range batch {
		odds[i] = make([]float32, len(s.Path.Words))
		for w := int32(1); w < s.Last(); w++ {
			for inside, end := w+1, a.endOfAside(s, w+1); inside < end; inside++ {
				odds[i][inside] = ruledOut
			}
			_, isCurrency := numeral.Currencies[numeral.PlainSign(s.letter(w))]
			if isCurrency && a.is(s, w+1, pos.Numeral) {
				odds[i][w+1] = ruledOut
			}
			endsClause := a.is(s, w, pos.Adjective|pos.Verb|pos.Conjunctive) || s.letter(w) == 'で'
			if endsClause && a.is(s, w+1, pos.Conjunction) {
				odds[i][w+1] = -ruledOut
			}
		}
	}
	return odds
}

// endOfAside returns the word after a short one that opens at some word, or 0. It is short if it has
// only nouns and signs, and no comma.
func (a conventions) endOfAside(s *Sentence, opening int32) int32 {
	const mostWords = 8
	if s.letter(opening) != '（' || !a.is(s, opening-1, pos.Noun|pos.Letter|pos.ClosingBracket) {
		return 0
	}
	for w := opening + 1; w <= min(opening+1+mostWords, s.Last()); w++ {
		switch {
		case s.letter(w) == '）':
			return w + 1
		case !a.is(s, w, pos.Noun|pos.Prefix|pos.Sign), a.is(s, w, pos.Comma|pos.Period|pos.OpeningBracket):
			return 0
		}
	}
	return 0
}

func (a conventions) is(s *Sentence, w int32, some pos.Class) bool {
	return a.tags.At(s.Path.Words[w].Tag).Is(some)
}

// letter returns the last of a word.
func (s *Sentence) letter(w int32) rune { return s.Text.Runes[s.Path.Words[w].End-1] }
