package phrase

// This file finds the words of a bunsetsu that are its content.

import "slices"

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
		case i == end && continuesTerm(words, i), isLexical(words, i):
			end = i + 1
		case i == end+1 && words[end].is("助詞,副詞化") && isOneOf(&words[i], "なる", "する"): // 静かになる
			end = i + 1
		}
	}
	return balanced(words, first, end)
}

func isSign(w *Word) bool { return w.class == sign && !w.is("記号,アルファベット") }

func isOneOf(w *Word, lemmas ...string) bool { return slices.Contains(lemmas, w.lemma) }

// isLexical reports whether a word has content wherever it stands in a bunsetsu.
func isLexical(words []Word, i int) bool {
	w := &words[i]
	if w.class != noun {
		return w.class == sign && !isSign(w)
	}
	if w.is("名詞,ナイ形容詞語幹") && words[i-1].class == particle || words[i-1].Surface == "かも" { // に違いない, かもしんない
		return false
	}
	if w.is("名詞,接尾") && words[i-1].is("記号,括弧閉") { // 「赤」組
		return true
	}
	isBound := w.is("名詞,非自立") || w.is("名詞,接尾") || w.is("名詞,特殊") || w.is("名詞,動詞非自立的")
	return !isBound
}

// continuesTerm reports whether a word makes one term with the word just before it.
func continuesTerm(words []Word, i int) bool {
	before, w := &words[i-1], &words[i]
	switch {
	case w.class == particle, w.class == sign:
		return false
	case before.is("接頭詞"):
		return true
	case w.is("名詞,接尾,助動詞語幹"), w.is("名詞,非自立,助動詞語幹"), w.is("名詞,非自立,形容動詞語幹"): // そう, よう, みたい
		return false
	case w.is("名詞,接尾"):
		isBeforeSou := w.Surface == "さ" && i+1 < len(words) && words[i+1].Surface == "そう" // 良さそう
		return !isBeforeSou
	case w.is("名詞,非自立"):
		return before.class == noun
	case isNegative(w):
		return isFrozenNegative(before)
	case w.class == verb:
		return continuesVerb(before, w)
	case w.class == adjective:
		return !before.inflects() || before.class == verb && before.hasForm("連用形") || w.is("形容詞,接尾")
	}
	return false
}

// grammatical lists the verbs that add only aspect, politeness or polarity to one before them.
var grammatical = []string{
	"てる", "でる", "とる", "どる", "てく", "でく", "とく", "どく", "ちゃう", "じゃう", "ちまう", "じまう", "たげる", "いる", "おる",
	"ある", "くださる", "下さる", "いただく", "頂く", "いただける", "頂ける", "なさる", "願う", "申し上げる", "やがる", "かねる", "兼ねる",
}

func continuesVerb(before, w *Word) bool {
	switch {
	case w.is("動詞,接尾"): // voice, but for 寒がる
		return w.lemma == "がる"
	case isOneOf(w, grammatical...):
		return false
	case before.class == adjective: // 高すぎる, 良くなる
		return before.hasForm("ガル接続") || isOneOf(w, "なる", "する")
	}
	return before.class == noun || before.is("副詞") || before.class == verb && before.hasForm("連用")
}

// isFrozenNegative reports whether a word and ない are an adjective that denies nothing,
// as 申し訳ない and つまらない are.
func isFrozenNegative(w *Word) bool {
	if w.is("名詞,ナイ形容詞語幹") {
		return !isOneOf(w, "問題", "間違い", "違い", "まちがい", "ちがい")
	}
	return w.hasForm("未然") && isOneOf(w, "つまる", "くだる", "たまる")
}

// balanced takes in the brackets whose partners lie inside the term, as in 「赤」組.
func balanced(words []Word, first, end int) (_, _ int) {
	open, lowest := 0, 0
	for i := first; i < end; i++ {
		switch w := &words[i]; {
		case w.class != sign:
		case w.is("記号,括弧開"):
			open++
		case w.is("記号,括弧閉"):
			open--
			lowest = min(lowest, open)
		}
	}
	for open -= lowest; lowest < 0 && first > 0 && words[first-1].is("記号,括弧開"); lowest++ {
		first--
	}
	for ; open > 0 && end < len(words) && words[end].is("記号,括弧閉"); open-- {
		end++
	}
	return first, end
}
