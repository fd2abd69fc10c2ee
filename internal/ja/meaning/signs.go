package meaning

// This file finds the times, dates and amounts that are written with signs: 9:30, 2024/4/1
// and ¥1,200. Their grammar is closed, and the treebanks have almost none.

import (
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/numeral"
)

// insistOnSigns makes entities of them.
func (in *Interpreter) insistOnSigns(scores []Scores) {
	for word := int32(0); int(word) < len(in.analysis.Words); word++ {
		if !in.isDigits(word) {
			continue
		}
		span := in.chainFrom(word)
		if _, isAmount := numeral.Currencies[in.signBefore(word)]; isAmount {
			span = Span{word - 1, word, Money}
		}
		if word = span.Last; span.Type != None {
			insist(scores, span)
		} else if span.First < span.Last && in.weights.Edition != feature.First {
			scores[span.First*feature.GroupsOfWord+feature.Starts][Percent] = impossible // as 小さじ1/2 is not
		}
	}
}

// runesOf returns nothing for a word that the sentence lacks.
func (in *Interpreter) runesOf(word int32) []rune {
	if uint(word) >= uint(len(in.analysis.Words)) {
		return nil
	}
	w := &in.path.Words[word+1]
	return in.text.Runes[w.Start:w.End]
}

func (in *Interpreter) isDigits(word int32) bool {
	runes := in.runesOf(word)
	return len(runes) > 0 && '０' <= runes[0] && runes[0] <= '９'
}

// signBefore returns the word of one character that touches a word, or 0.
func (in *Interpreter) signBefore(word int32) rune {
	if runes := in.runesOf(word - 1); len(runes) == 1 && in.path.Words[word].End == in.path.Words[word+1].Start {
		return numeral.PlainSign(runes[0])
	}
	return 0
}

// chainFrom returns the numbers that one sign joins to a word. Its Type is None unless they are a time or a date.
func (in *Interpreter) chainFrom(first int32) Span {
	span, sign := Span{first, first, None}, rune(0)
	var links [numeral.LongestChain + 1]numeral.Link
	chain, isWhole := numeral.Chain(links[:0]), true
	for next := first + 2; in.isDigits(next); next += 2 {
		between := in.signBefore(next)
		touches := in.path.Words[next-1].End == in.path.Words[next].Start
		if !touches || between != ':' && between != '/' && between != '-' || sign != 0 && between != sign {
			break
		}
		span.Last, sign = next, between
	}
	for word := first; sign != 0 && word <= span.Last && len(chain) < len(links); word += 2 {
		link, ok := numeral.LinkOf(numeral.Digits(in.runesOf(word)))
		chain, isWhole = append(chain, link), isWhole && ok
	}
	if sign == 0 || !isWhole || len(chain) > numeral.LongestChain {
		return span
	}
	switch after := in.runesOf(span.Last + 1); chain.Kind(sign, len(after) == 1 && after[0] == '（') {
	case numeral.Time:
		span.Type = Time
	case numeral.Date, numeral.MonthAndDay:
		span.Type = Date
	}
	return span
}
