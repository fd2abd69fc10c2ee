package system

import (
	"slices"
	"strings"

	kagome "github.com/ikawaha/kagome-dict/dict"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// ReadIPADIC returns the source of kagome-dict's IPADIC, with its entries in MeCab's order.
func ReadIPADIC(d *kagome.Dict) (*lexicon.Source, error) {
	source, err := readKagome(d)
	if err == nil {
		source.Entries = lexicon.SortedBySurface(source.Entries)
		restoreTieOrder(source.Entries)
	}
	return source, err
}

// restoreIPADIC puts back what kagome's form of IPADIC has lost.
func restoreIPADIC(source *lexicon.Source) {
	// kagome decodes four symbols as Windows does, and MeCab as JIS does.
	for i := range source.Entries {
		e := &source.Entries[i]
		e.Surface, e.Features = jisSymbols(e.Surface), jisSymbols(e.Features)
	}

	// It also shuffles the rows for unknown words, of which the cheapest came first.
	for _, class := range source.Classes {
		slices.SortStableFunc(class.Rows, func(a, b lexicon.Entry) int { return int(a.Cost) - int(b.Cost) })
	}

	class := func(name string) int {
		return slices.IndexFunc(source.Classes, func(c lexicon.Class) bool { return c.Name == name })
	}
	if kanji, numeral, symbol := class("KANJI"), class("KANJINUMERIC"), class("SYMBOL"); min(kanji,
		numeral, symbol) >= 0 {
		for _, r := range "一二三四五六七八九十百千万億兆" {
			source.Ranges = append(source.Ranges, lexicon.Range{Low: r, High: r, Classes: []int{numeral, kanji}})
		}
		source.Ranges = append(source.Ranges, lexicon.Range{Low: '〇', High: '〇', Classes: []int{symbol, numeral}})
	}

	for id, pattern := range strings.Fields(ipaPOS) {
		source.POSRules = append(source.POSRules, lexicon.POSRule{Pattern: lexicon.Fields(pattern), ID: id})
	}
	const chasen = `\t%f[7]\t%f[6]\t%F-[0,1,2,3]\t%f[4]\t%f[5]\n`
	const chasenUnknown = `\t%m\t%m\t%F-[0,1,2,3]\t\t\n`
	source.Settings = map[string]string{
		"cost-factor":         "800",
		"bos-feature":         "BOS/EOS,*,*,*,*,*,*,*,*",
		"node-format-yomi":    `%pS%f[7]`,
		"unk-format-yomi":     `%M`,
		"eos-format-yomi":     `\n`,
		"node-format-simple":  `%m\t%F-[0,1,2,3]\n`,
		"eos-format-simple":   `EOS\n`,
		"node-format-chasen":  `%m` + chasen,
		"unk-format-chasen":   `%m` + chasenUnknown,
		"eos-format-chasen":   `EOS\n`,
		"node-format-chasen2": `%M` + chasen,
		"unk-format-chasen2":  `%M` + chasenUnknown,
		"eos-format-chasen2":  `EOS\n`,
	}
}

func jisSymbols(s string) string {
	// In UTF-8 each of the four starts with one of these bytes, and no kana or kanji does.
	if strings.IndexByte(s, 0xEF) < 0 && strings.IndexByte(s, 0xE2) < 0 {
		return s
	}
	return strings.Map(chars.JISForm, s)
}

// ipaPOS lists the parts of speech in the order of IPADIC's pos-id.def.
const ipaPOS = `
その他,間投 フィラー 感動詞 記号,アルファベット 記号,一般 記号,括弧開 記号,括弧閉 記号,句点 記号,空白
記号,読点 形容詞,自立 形容詞,接尾 形容詞,非自立 助詞,格助詞,一般 助詞,格助詞,引用 助詞,格助詞,連語
助詞,係助詞 助詞,終助詞 助詞,接続助詞 助詞,特殊 助詞,副詞化 助詞,副助詞 助詞,副助詞／並立助詞／終助詞
助詞,並立助詞 助詞,連体化 助動詞 接続詞 接頭詞,形容詞接続 接頭詞,数接続 接頭詞,動詞接続 接頭詞,名詞接続
動詞,自立 動詞,接尾 動詞,非自立 副詞,一般 副詞,助詞類接続 名詞,サ変接続 名詞,ナイ形容詞語幹 名詞,一般
名詞,引用文字列 名詞,形容動詞語幹 名詞,固有名詞,一般 名詞,固有名詞,人名,一般 名詞,固有名詞,人名,姓
名詞,固有名詞,人名,名 名詞,固有名詞,組織 名詞,固有名詞,地域,一般 名詞,固有名詞,地域,国 名詞,数
名詞,接続詞的 名詞,接尾,サ変接続 名詞,接尾,一般 名詞,接尾,形容動詞語幹 名詞,接尾,助数詞
名詞,接尾,助動詞語幹 名詞,接尾,人名 名詞,接尾,地域 名詞,接尾,特殊 名詞,接尾,副詞可能 名詞,代名詞,一般
名詞,代名詞,縮約 名詞,動詞非自立的 名詞,特殊,助動詞語幹 名詞,非自立,一般 名詞,非自立,形容動詞語幹
名詞,非自立,助動詞語幹 名詞,非自立,副詞可能 名詞,副詞可能 連体詞`
