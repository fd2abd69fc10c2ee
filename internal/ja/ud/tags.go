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
	{"助詞,接続助詞", "SCONJ"}, {"助詞,終助詞", "PART"}, {"助詞,副助詞／", "PART"}, {"助詞,副詞化", "AUX"}, {"助詞", "ADP"},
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
	for _, tag := range universalTags {
		if token.is(tag.features) {
			return tag.upos
		}
	}
	return "X"
}

// retag corrects the tags that depend on the next word of the bunsetsu.
func retag(words []Token) {
	for i := range len(words) - 1 {
		word, next := &words[i], &words[i+1]
		switch {
		case word.UPOS == "NOUN" && next.is("動詞") && slices.Contains([]string{"する", "できる", "出来る"}, next.Word.Lemma()):
			word.UPOS, next.UPOS = "VERB", "AUX"
		case word.is("名詞,形容動詞語幹") &&
			(next.is("名詞") && next.UPOS != "PART" || next.is("助詞") && next.spelled("が", "を", "は")):
			word.UPOS = "NOUN"
		}
	}
}

func (t Token) is(features string) bool { return strings.HasPrefix(t.Word.Features, features) }

func (t Token) spelled(surfaces ...string) bool { return slices.Contains(surfaces, t.Word.Surface) }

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
	return t.is("助動詞") && (t.Word.Lemma() == "だ" || t.Word.Lemma() == "です")
}
