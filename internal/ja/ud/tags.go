package ud

import (
	"slices"
	"strings"
)

// auxiliaries has the lemma that UD lists for each of IPADIC's that it knows as an auxiliary.
var auxiliaries = map[string]string{
	"する": "為る", "できる": "出来る", "出来る": "出来る", "だ": "だ", "に": "だ", "です": "です", "じゃ": "じゃ", "や": "や",
	"なり": "なり", "たり": "たり", "ます": "ます", "た": "た", "き": "き", "けり": "けり", "り": "り", "う": "う", "む": "む",
	"ない": "ない", "無い": "無い", "ぬ": "ぬ", "ん": "ぬ", "へん": "へん", "まい": "まい", "まじ": "まじ", "じ": "じ",
	"たい": "たい", "らしい": "らしい", "べし": "べし", "ごとし": "ごとし", "如し": "ごとし", "っす": "です",
	"れる": "れる", "られる": "られる", "せる": "せる", "させる": "させる", "す": "す", "さす": "さす", "しめる": "しめる",
	"そう": "そう", "よう": "よう", "様": "様", "みたい": "みたい",
	"やすい": "易い", "易い": "易い", "にくい": "難い", "がたい": "難い", "難い": "難い", "づらい": "辛い", "辛い": "辛い",
	"ほしい": "欲しい", "欲しい": "欲しい", "いい": "良い", "よい": "良い", "良い": "良い",
	"てる": "てる", "でる": "てる", "とく": "とく", "ちゃう": "ちゃう", "じゃう": "ちゃう",
}

// tag sets the UPOS. A word that is no auxiliary to UD gets the nearest that it can have.
func (t *Token) tag(upos string) {
	if t.UPOS = upos; upos != "AUX" {
		return
	}
	switch lemma, listed := auxiliaries[t.Word.Lemma()]; {
	case listed:
		t.Lemma = lemma
	case t.is("動詞"), t.Lemma == "ある", t.Lemma == "ござる":
		t.UPOS = "VERB"
	default:
		t.UPOS = "PART"
	}
}

// retagFunctionWords corrects those after a bunsetsu's content word, such as the ため
// of 行くため and the ない of 悪くはない, which have content elsewhere.
func retagFunctionWords(words []Token) {
	for i := range words {
		switch t := &words[i]; t.UPOS {
		case "ADJ":
			t.tag("AUX")
		case "VERB":
			if t.is("動詞,非自立") && auxiliaries[t.Lemma] != "" {
				t.tag("AUX")
			}
		case "NOUN", "PROPN", "PRON", "NUM":
			t.UPOS = "SCONJ"
		case "DET", "INTJ", "ADV", "X":
			t.UPOS = "PART"
		}
	}
}

// retag corrects the tags that depend on the next word of the bunsetsu.
func retag(words []Token) {
	for i := range len(words) - 1 {
		word, next := &words[i], &words[i+1]
		switch {
		case word.UPOS == "NOUN" && next.is("動詞") && slices.Contains([]string{"する", "できる", "出来る"}, next.Word.Lemma()):
			word.UPOS = "VERB"
			next.tag("AUX")
		case word.is("名詞,形容動詞語幹") &&
			(next.is("名詞") && next.UPOS != "PART" || next.is("助詞") && next.spelled("が", "を", "は")):
			word.UPOS = "NOUN"
		}
	}
}

func (t *Token) is(features string) bool { return strings.HasPrefix(t.Word.Features, features) }

func (t *Token) spelled(surfaces ...string) bool { return slices.Contains(surfaces, t.Word.Surface) }

func isContent(t *Token) bool {
	switch t.UPOS {
	case "ADP", "AUX", "SCONJ", "PART", "PUNCT", "SYM":
		return false
	}
	return !t.is("動詞,非自立")
}

func isNominal(t *Token) bool {
	switch t.UPOS {
	case "NOUN", "PROPN", "PRON", "NUM", "SYM", "X":
		return true
	}
	return false
}

func isCopula(t *Token) bool {
	return t.UPOS == "AUX" && t.is("助動詞") && slices.Contains([]string{"だ", "です", "じゃ", "や", "なり"}, t.Lemma)
}
