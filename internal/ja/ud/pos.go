package ud

// This file names a word's part of speech as CoNLL-U does, before its neighbours have a say.

import (
	"hash/maphash"
	"strings"
	"sync/atomic"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/lexicon"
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
	{"助詞,接続助詞", "SCONJ"}, {"助詞,終助詞", "PART"}, {"助詞,副助詞／", "PART"}, {"助詞", "ADP"},
	{"副詞", "ADV"}, {"連体詞", "ADJ"}, {"指示詞", "DET"}, {"接続詞", "CCONJ"}, {"感動詞", "INTJ"}, {"フィラー", "INTJ"},
	{"記号,句点", "PUNCT"}, {"記号,読点", "PUNCT"}, {"記号,括弧", "PUNCT"}, {"記号,アルファベット", "NOUN"},
	{"補助記号,一般", "SYM"}, {"補助記号", "PUNCT"}, {"特殊,記号", "SYM"}, {"特殊", "PUNCT"}, {"記号", "SYM"},
}

// partOfSpeech is what the first fields of a word's features decide.
type partOfSpeech struct {
	word       jparse.Word // with those fields alone, and its dictionary's layout
	upos, xpos string
}

// recent holds every part of speech of a dictionary, unless two share a slot.
var (
	recent [1 << 11]atomic.Pointer[partOfSpeech]
	seed   = maphash.MakeSeed()
)

func partOfSpeechOf(word *jparse.Word) *partOfSpeech {
	const levels = 4
	key := *word
	key.Surface, key.Start, key.End, key.Unknown = "", 0, 0, false
	key.Features = lexicon.FirstFields(word.Features, levels)
	slot := &recent[maphash.String(seed, key.Features)%uint64(len(recent))]
	if known := slot.Load(); known != nil && known.word == key {
		return known
	}
	key.Features = strings.Clone(key.Features)
	xpos := orBlank(strings.Join(key.POS(), "-"))
	pos := &partOfSpeech{word: key, upos: "X", xpos: strings.ReplaceAll(xpos, " ", "_")}
	for _, tag := range universalTags {
		if strings.HasPrefix(key.Features, tag.features) {
			pos.upos = tag.upos
			break
		}
	}
	slot.Store(pos)
	return pos
}

// universal returns the UPOS of a word that has this part of speech.
func (pos *partOfSpeech) universal(t *Token) string {
	switch {
	case t.is("助詞,副詞化,*,*,*,*,に"):
		return "AUX"
	case t.is("連体詞") && t.spelled("この", "その", "あの", "どの"):
		return "DET"
	case t.is("名詞,非自立") && t.spelled("の", "ん"):
		return "SCONJ"
	case t.is("記号") && strings.Trim(t.Word.Surface, `!?！？,.:;：；()[]"'`) == "":
		return "PUNCT"
	}
	return pos.upos
}
