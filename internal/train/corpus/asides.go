package corpus

// This file keeps a short aside in the bunsetsu of the word before it, as in 佐々木部長（52）が.
// Treebanks cut nearly all asides out, so a teacher can only guess. Most that are left are so joined.

import (
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/numeral"
	"github.com/jparse/jparse/internal/ja/pos"
)

// Asides returns a Judge that rules out those boundaries, and the one after the sign of a currency.
func Asides(lex *lexicon.Lexicon) Judge { return asides{pos.NewTable(lex)} }

type asides struct{ tags *pos.Table }

func (asides) Arcs(batch []*Sentence) [][]float32 { return make([][]float32, len(batch)) }

func (a asides) Gaps(batch []*Sentence) [][]float32 {
	const ruledOut = -20
	odds := make([][]float32, len(batch))
	for i, s := range batch {
		odds[i] = make([]float32, len(s.Path.Words))
		for w := int32(1); w < s.Last(); w++ {
			for inside, end := w+1, a.endOfAside(s, w+1); inside < end; inside++ {
				odds[i][inside] = ruledOut
			}
			if _, isCurrency := numeral.Currencies[chars.Narrow(s.letter(w))]; isCurrency && a.is(s, w+1, pos.Numeral) {
				odds[i][w+1] = ruledOut
			}
		}
	}
	return odds
}

// endOfAside returns the word after a short one that opens at some word, or 0. It is short if it has
// only nouns and signs, and no comma.
func (a asides) endOfAside(s *Sentence, opening int32) int32 {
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

func (a asides) is(s *Sentence, w int32, some pos.Class) bool {
	return a.tags.At(s.Path.Words[w].Tag).Is(some)
}

// letter returns the last of a word.
func (s *Sentence) letter(w int32) rune { return s.Text.Runes[s.Path.Words[w].End-1] }
