package ud

import (
	"slices"
	"strings"

	"github.com/jparse/jparse"
)

// universalTags maps the start of a word's features to its UPOS. The first match counts.
var universalTags = [...]struct{ features, upos string }{
	{"名詞,固有名詞", "PROPN"}, {"名詞,代名詞", "PRON"}, {"名詞,数", "NUM"},
	{"名詞,形容動詞語幹", "ADJ"}, {"名詞,ナイ形容詞語幹", "ADJ"},
	{"名詞,非自立,助動詞語幹", "AUX"}, {"名詞,接尾,助動詞語幹", "AUX"}, {"名詞,特殊,助動詞語幹", "AUX"},
	{"名詞,非自立,形容動詞語幹", "AUX"}, {"名詞,接尾,形容動詞語幹", "PART"}, {"名詞,接尾,特殊", "PART"},
	{"名詞", "NOUN"}, {"接頭", "NOUN"}, {"接尾辞", "NOUN"}, {"代名詞", "PRON"},
	{"動詞,接尾", "AUX"}, {"動詞", "VERB"}, {"助動詞", "AUX"}, {"判定詞", "AUX"},
	{"形容詞,非自立", "AUX"}, {"形容詞,接尾", "PART"}, {"形容詞", "ADJ"}, {"形状詞", "ADJ"},
	{"助詞,接続助詞", "SCONJ"}, {"助詞,終助詞", "PART"}, {"助詞,副助詞／", "PART"}, {"助詞,副詞化,*,*,*,*,に", "AUX"}, {"助詞", "ADP"},
	{"副詞", "ADV"}, {"連体詞", "ADJ"}, {"指示詞", "DET"}, {"接続詞", "CCONJ"}, {"感動詞", "INTJ"}, {"フィラー", "INTJ"},
	{"記号,句点", "PUNCT"}, {"記号,読点", "PUNCT"}, {"記号,括弧", "PUNCT"}, {"記号,アルファベット", "NOUN"},
	{"補助記号,一般", "SYM"}, {"補助記号", "PUNCT"}, {"特殊,記号", "SYM"}, {"特殊", "PUNCT"}, {"記号", "SYM"},
}

func universalPOS(word *jparse.Word) string {
	token := Token{Word: word}
	switch {
	case token.is("連体詞") && token.spelled("この", "その", "あの", "どの"):
		return "DET"
	case token.is("名詞,非自立") && token.spelled("の", "ん"):
		return "SCONJ"
	case token.is("記号") && strings.Trim(word.Surface, `!?！？,.:;：；()[]"'`) == "":
		return "PUNCT"
	}
	const lead = 2 // the byte that differs most among the first characters of tags
	for i := range universalTags {
		tag := &universalTags[i]
		if len(word.Features) > lead && word.Features[lead] == tag.features[lead] && token.is(tag.features) {
			return tag.upos
		}
	}
	return "X"
}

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

func isContent(t Token) bool {
	switch t.UPOS {
	case "ADP", "AUX", "SCONJ", "PART", "PUNCT", "SYM":
		return false
	}
	return !t.is("動詞,非自立")
}

func isNominal(t Token) bool {
	switch t.UPOS {
	case "NOUN", "PROPN", "PRON", "NUM", "SYM", "X":
		return true
	}
	return false
}

func isCopula(t Token) bool {
	return t.UPOS == "AUX" && t.is("助動詞") && slices.Contains([]string{"だ", "です", "じゃ", "や", "なり"}, t.Lemma)
}
