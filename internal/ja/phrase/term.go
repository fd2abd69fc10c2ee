package phrase

// This file finds the words of a bunsetsu that are its content.

import (
	"slices"

	"github.com/jparse/jparse/internal/ja/lists"
	"github.com/jparse/jparse/internal/ja/pos"
)

// TermOf returns the range of a bunsetsu's words that make its term. It is not empty.
func TermOf(words []Word) (first, end int) {
	for first < len(words) && isSign(&words[first]) {
		first++
	}
	if first == len(words) { // signs alone are their own term
		first = 0
	}
	end = first + 1
	for i := end; i < len(words); i++ {
		switch {
		case opensAside(words[i].Surface):
			i += AsideLength(len(words)-i, func(n int) string { return words[i+n].Surface }) - 1
		case i == end && continuesTerm(words, i), isLexical(words, i):
			end = i + 1
		case i == end+1 && isAdverbOf(words, end) && isOneOf(&words[i], "なる", "する"): // 静かになる
			end = i + 1
		}
	}
	return balanced(words, first, end)
}

// isAdverbOf reports whether a word is the に that makes an adverb of the one before. IPADIC often has it as a case.
func isAdverbOf(words []Word, i int) bool {
	return words[i].Is(pos.Adverbializer) || words[i].Surface == "に" && words[i-1].Is(pos.AdjectivalNoun)
}

func isSign(w *Word) bool { return w.Is(pos.Sign) && !w.Is(pos.Letter) }

func isOneOf(w *Word, lemmas ...string) bool { return slices.Contains(lemmas, w.Lemma) }

// isLexical reports whether a word has content wherever it stands in a bunsetsu.
func isLexical(words []Word, i int) bool {
	w := &words[i]
	if !w.Is(pos.Noun) {
		return w.Is(pos.Letter)
	}
	if w.Is(pos.NaiStem) && words[i-1].Is(pos.Particle) || words[i-1].Surface == "かも" { // に違いない, かもしんない
		return false
	}
	if w.Is(pos.NounSuffix) && words[i-1].Is(pos.ClosingBracket) { // 「赤」組
		return true
	}
	return !w.Is(pos.BoundNoun | pos.NounSuffix | pos.SpecialNoun | pos.VerbLikeNoun)
}

// continuesTerm reports whether a word makes one term with the word just before it.
func continuesTerm(words []Word, i int) bool {
	before, w := &words[i-1], &words[i]
	switch {
	case w.Is(pos.Particle | pos.Sign):
		return false
	case before.Is(pos.Prefix):
		return true
	case w.Is(pos.AuxiliaryStem):
		return false
	case w.Is(pos.NounSuffix):
		isBeforeSou := w.Surface == "さ" && i+1 < len(words) && words[i+1].Surface == "そう" // 良さそう
		return !isBeforeSou
	case w.Is(pos.BoundNoun):
		return before.Is(pos.Noun)
	case isNegative(w):
		return isFrozenNegative(before)
	case w.Is(pos.Verb):
		return continuesVerb(before, w)
	case w.Is(pos.Adjective):
		afterStem := before.Is(pos.Verb) && before.InForm(pos.Continuative)
		return !before.Is(Inflecting) || afterStem || w.Is(pos.AdjectiveSuffix)
	}
	return false
}

func continuesVerb(before, w *Word) bool {
	switch {
	case w.Is(pos.VerbSuffix): // voice, but for 寒がる
		return w.Lemma == "がる"
	case isOneOf(w, lists.AspectVerbs...), isOneOf(w, lists.PoliteVerbs...):
		return false
	case before.Is(pos.Adjective): // 高すぎる, 良くなる
		return before.InForm(pos.Stem) || isOneOf(w, "なる", "する")
	}
	return before.Is(pos.Noun|pos.Adverb) || before.Is(pos.Verb) && before.InForm(pos.AnyContinuative)
}

// isFrozenNegative reports whether a word and ない are an adjective that denies nothing,
// as 申し訳ない and つまらない are.
func isFrozenNegative(w *Word) bool {
	if w.Is(pos.NaiStem) {
		return !isOneOf(w, "問題", "間違い", "違い", "まちがい", "ちがい")
	}
	return w.InForm(pos.AnyIrrealis) && isOneOf(w, "つまる", "くだる", "たまる")
}

// balanced takes in the brackets whose partners lie inside the term, as in 「赤」組.
func balanced(words []Word, first, end int) (_, _ int) {
	open, lowest := 0, 0
	for i := first; i < end; i++ {
		switch w := &words[i]; {
		case !w.Is(pos.Sign):
		case w.Is(pos.OpeningBracket):
			open++
		case w.Is(pos.ClosingBracket):
			open--
			lowest = min(lowest, open)
		}
	}
	for open -= lowest; lowest < 0 && first > 0 && words[first-1].Is(pos.OpeningBracket); lowest++ {
		first--
	}
	for ; open > 0 && end < len(words) && words[end].Is(pos.ClosingBracket); open-- {
		end++
	}
	return first, end
}
