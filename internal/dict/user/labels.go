package user

// This file knows the names that people and other programs give to parts of speech,
// and what each is in IPADIC.

import (
	"slices"
	"strings"
	"sync"
)

// suppressed marks a word that an input method is never to offer.
const suppressed = "抑制単語"

// mainLabels are the top level of IPADIC's, UniDic's and JUMAN's parts of speech.
var mainLabels = strings.Fields("名詞 動詞 形容詞 副詞 連体詞 接続詞 感動詞 助詞 助動詞 接頭詞 記号 " +
	"代名詞 形状詞 接頭辞 接尾辞 補助記号 判定詞 指示詞")

// lowerLabels are the levels below them that people write alone.
var lowerLabels = strings.Fields("一般 固有名詞 普通名詞 人名 姓 名 地名 地域 国 組織 数 サ変接続 形容動詞語幹 " +
	"副詞可能 自立 接尾 助数詞 終助詞 格助詞 フィラー アルファベット カスタム " + suppressed)

// synonym is a path of IPADIC's, and other names for it.
type synonym struct {
	path string
	// ending is that of a word that conjugates. An input method may list the stem alone.
	ending string
	// inputMethods and others are lists. Commas separate the levels of a name.
	inputMethods, others string
}

// synonyms leaves out the regular godan verbs, which godanSynonyms spells.
var synonyms = []synonym{
	{"名詞,一般", "", "短縮よみ 短縮語 サジェストのみ 品詞なし 単漢字 その他自立語 慣用句 独立語 ja,JP",
		"一般名詞 NOUN 名詞,普通名詞"},
	{"名詞,サ変接続", "", "名詞サ変 名詞ザ変 さ変名詞 ざ変名詞",
		"サ変名詞 名詞,普通名詞,サ変可能 名詞,普通名詞,サ変形状詞可能"},
	{"名詞,形容動詞語幹", "", "名詞形動 形動名詞 名サ形動 さ変形動名詞 形動タリ",
		"形容動詞 形状詞 名詞,普通名詞,形状詞可能"},
	{"名詞,副詞可能", "", "副詞的名詞", "名詞,普通名詞,副詞可能"},
	{"名詞,数", "", "", "数詞 NUM 名詞,数詞"},
	{"名詞,固有名詞,一般", "", "固有一般 固有商品", "PROPN その他の固有名詞"},
	{"名詞,固有名詞,人名,一般", "", "固有人他", ""},
	{"名詞,固有名詞,人名,姓", "", "固有人姓", "名字 苗字"},
	{"名詞,固有名詞,人名,名", "", "固有人名", ""},
	{"名詞,固有名詞,地域,一般", "", "固有地名 地名その他", "名詞,固有名詞,地名"},
	{"名詞,固有名詞,地域,国", "", "", "国名 名詞,固有名詞,地名,国"},
	{"名詞,固有名詞,組織", "", "固有組織", "組織名 社名 会社名"},
	{"名詞,接尾,一般", "", "接尾一般", "接尾語 接尾辞"},
	{"名詞,接尾,人名", "", "接尾人名 姓名接尾語 人名接尾語", ""},
	{"名詞,接尾,地域", "", "接尾地名 地名接尾語", ""},
	{"名詞,接尾,助数詞", "", "", "接尾辞,名詞的,助数詞"},
	{"接頭詞,名詞接続", "", "姓名接頭語 地名接頭語", "接頭語 接頭辞"},
	{"接頭詞,数接続", "", "冠数詞", ""},
	{"記号,一般", "", "顔文字 句読点", "絵文字 補助記号 SYM"},
	{"副詞,一般", "", "", "ADV"},
	{"感動詞", "", "", "INTJ"},
	{"形容詞,自立", "い", "形容詞ウ 形容詞イ 形容詞エ", "ADJ 形容詞,一般 形容詞,非自立可能"},
	{"動詞,自立", "", "", "VERB 動詞,一般 動詞,非自立可能"},
	{"動詞,自立,*,*,一段", "る", "動詞一段 一段動詞", "上一段 下一段"},
	{"動詞,自立,*,*,サ変・−スル", "する", "動詞サ変 サ変動詞", "サ行変格"},
	{"動詞,自立,*,*,サ変・−ズル", "ずる", "動詞ザ変 ザ変動詞", ""},
	{"動詞,自立,*,*,カ変・来ル", "る", "動詞カ変 カ変動詞", "カ行変格"},
	{"動詞,自立,*,*,ラ変", "り", "動詞ラ変 ラ変動詞", ""},
	{"動詞,自立,*,*,四段・ハ行", "ふ", "動詞ハ行四段 ハ行四段", ""},
	{"動詞,自立,*,*,五段・ワ行促音便", "う", "あわ行五段 ワ行五段音便", "五段,ワア行"},
}

// godanSynonyms spells each row as Google's, ATOK's, Microsoft's and UniDic's names do.
func godanSynonyms() (all []synonym) {
	const rows = "カかくイ音便 ガがぐ サさす タたつ ナなぬ バばぶ マまむ ラらる ワわう促音便"
	for entry := range strings.FieldsSeq(rows) {
		letters := []rune(entry)
		row, hiragana := string(letters[0]), string(letters[1])
		ending, euphony := string(letters[2]), string(letters[3:])
		all = append(all, synonym{
			"動詞,自立,*,*,五段・" + row + "行" + euphony, ending,
			"動詞" + row + "行五段 " + row + "行五段 " + hiragana + "行五段", "五段," + row + "行",
		})
	}
	return all
}

func allSynonyms() []synonym { return append(godanSynonyms(), synonyms...) }

// knownName is what a name in synonyms stands for.
type knownName struct {
	*synonym
	ofInputMethod bool
}

var knownNames = sync.OnceValue(func() map[string]knownName {
	names := map[string]knownName{}
	for _, s := range allSynonyms() {
		for name := range strings.FieldsSeq(s.inputMethods) {
			names[name] = knownName{&s, true}
		}
		for name := range strings.FieldsSeq(s.others) {
			names[name] = knownName{&s, false}
		}
	}
	return names
})

func isLevelMark(r rune) bool { return r == ',' || r == '-' || r == '/' || r == ' ' || r == '\u3000' }

// levelsOf splits a label such as 名詞-固有名詞. ATOK marks one with * or $ by how it was learned.
func levelsOf(label string) []string {
	levels := strings.FieldsFunc(label, isLevelMark)
	if len(levels) == 1 && len(levels[0]) > 1 {
		levels[0] = strings.TrimRight(levels[0], "*$")
	}
	return levels
}

func firstLevel(label string) string {
	if end := strings.IndexFunc(label, isLevelMark); end >= 0 {
		label = label[:end]
	}
	return strings.TrimRight(label, "*$")
}

func isMainLabel(s string) bool { return slices.Contains(mainLabels, s) }

// isLabel reports whether s is a part of speech that any of the programs would know.
func isLabel(s string) bool {
	name := firstLevel(s)
	if rest, custom := strings.CutPrefix(name, "カスタム"); custom && hasKanji(rest) {
		return true
	}
	_, known := knownNames()[name]
	return known || isMainLabel(name) || slices.Contains(lowerLabels, name)
}

func isInputMethodLabel(s string) bool { return knownNames()[firstLevel(s)].ofInputMethod }

// synonymOf returns what the longest start of a path stands for, or nil.
func synonymOf(path []string) *synonym {
	for n := len(path); n > 0; n-- {
		if name, known := knownNames()[strings.Join(path[:n], ",")]; known {
			return name.synonym
		}
	}
	return nil
}

// uniDicForms gives IPADIC's name for each form of a word other than its lemma.
var uniDicForms = map[string]string{
	"未然形,一般": "未然形", "未然形,撥音便": "未然特殊", "意志推量形": "未然ウ接続",
	"連用形,一般": "連用形", "連用形,促音便": "連用タ接続", "連用形,イ音便": "連用タ接続", "連用形,撥音便": "連用タ接続",
	"連用形,ウ音便": "連用ゴザイ接続", "仮定形,一般": "仮定形", "命令形": "命令ｅ", "語幹,一般": "ガル接続",
}

// inIPADIC translates a path of another tag set, or returns nil if it is none.
func inIPADIC(path []string) []string {
	s := synonymOf(path)
	if s == nil {
		return nil
	}
	translated := strings.Split(s.path, ",")
	if path[0] != "動詞" && path[0] != "形容詞" {
		return translated
	}
	// UniDic's conjugation and form follow, each of one or two levels.
	translated = append(translated, "*", "*", "*")
	for i := range path {
		if conjugation := synonymOf(path[i:]); i > 0 && conjugation != nil &&
			conjugation.ending != "" && path[0] == "動詞" {
			translated = strings.Split(conjugation.path, ",")
		}
		for end := i + 1; end <= min(i+2, len(path)); end++ {
			if form, known := uniDicForms[strings.Join(path[i:end], ",")]; known {
				return append(translated, form)
			}
		}
	}
	return translated
}

// withEnding completes a verb or an adjective that is given as its stem.
func (w word) withEnding() word {
	name := firstLevel(w.label)
	ending := ""
	if known, ok := knownNames()[name]; ok && known.ofInputMethod {
		ending = known.ending
	} else if name == "形容詞" && w.layout == InputMethod {
		ending = "い"
	}
	switch {
	case strings.HasSuffix(w.Surface, ending):
	case ending == "する": // IPADIC has such a stem as a noun
		w.label = "サ変接続"
	default:
		w.Surface += ending
		if w.reading != "" {
			w.reading += ending
		}
	}
	return w
}
