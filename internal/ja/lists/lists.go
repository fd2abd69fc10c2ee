// Package lists holds the closed classes of Japanese, each once and by name. A short one is
// in this file, and a long one is a data file beside it. Do not change what it exports.
package lists

import "strings"

// Classes of characters.
const (
	// KanjiDigits runs from zero to nine.
	KanjiDigits = "〇" + OneToNine
	OneToNine   = "一二三四五六七八九"
	UsualUnits  = "十百千万億"
	KanjiUnits  = UsualUnits + "兆"
	// VagueNumerals make a number a guess, as in 何百 and 数千.
	VagueNumerals = "何数"
	// Numerals is all that a number may have when it is written as it is said.
	Numerals = OneToNine + KanjiUnits + VagueNumerals

	DateCounters  = "年月日"
	TimeCounters  = DateCounters + "時"
	ClockCounters = "時分秒"

	SmallVowels = "ぁぃぅぇぉ"
	// No word or reading starts with one of these.
	NonInitialHiragana = SmallVowels + "ゃゅょっんー"
	NonInitialKatakana = "ァィゥェォャュョッンー"

	OpeningBrackets = "「『（【“〈《［〔＜‘｛"
	ClosingBrackets = "」』）】”〉》］〕＞’｝"
)

// Classes of words, by their lemmas.
var (
	Negatives   = []string{"ない", "無い", "ぬ", "ん", "まい", "へん", "ひん", "ねえ", "ねぇ", "ねー"}
	Copulas     = []string{"だ", "です", "じゃ", "や", "なり"}
	Determiners = []string{"この", "その", "あの", "どの"}
	// Ranks follow a colleague's name. Titles that follow a place's name too, such as 市長, are left out.
	Ranks = []string{
		"社長", "副社長", "専務", "常務", "取締役", "部長", "次長", "課長", "係長", "室長", "班長", "主任", "主査", "主幹",
		"マネージャー", "リーダー", "チーフ", "先輩", "先生", "教授",
	}
	// Departments end the name of a part of an organisation.
	Departments = []string{"部", "課", "係", "室", "局", "担当", "チーム"}
	// Honorifics are prefixes.
	Honorifics = []string{"お", "ご", "御"}
	// Prohibitions say that something will not do.
	Prohibitions = []string{"だめ", "ダメ", "駄目", "いかん", "あかん"}
	// NativeCounters take ヒト and フタ for one and two.
	NativeCounters = []string{
		"つ", "組", "箱", "粒", "皿", "袋", "束", "口", "桁", "晩", "切れ", "部屋", "通り", "回り", "握り", "坪", "駅", "房", "株", "柱",
		"言", "息", "手間", "工夫", "味",
	}

	// LightVerbs make a verb of a verbal noun. So do PoliteVerbs, as in ご確認ください.
	LightVerbs  = []string{"する", "できる", "出来る"}
	PoliteVerbs = []string{"くださる", "下さる", "いただく", "頂く", "いただける", "頂ける", "なさる", "願う", "申し上げる"}
	// AlsoAuxiliaries are content words that UD also lists as auxiliaries, under another spelling.
	AlsoAuxiliaries = []string{"する", "できる", "いい", "よい", "ほしい"}
	// AspectVerbs add only aspect, attitude or polarity to the verb before them.
	AspectVerbs = []string{
		"てる", "でる", "とる", "どる", "てく", "でく", "とく", "どく", "ちゃう", "じゃう", "ちまう", "じまう", "たげる", "いる", "おる",
		"ある", "やがる", "かねる", "兼ねる",
	}
	// StativeVerbs are common verbs after which な is a sigh, though they can be willed.
	StativeVerbs = []string{"ある", "いる", "なる", "思う", "困る", "違う", "できる", "出来る", "わかる", "分かる", "すぎる", "過ぎる", "見える"}
	// Passives and Causatives are suffixes.
	Passives   = []string{"れる", "られる"}
	Causatives = []string{"せる", "させる", "しめる", "す", "さす"}
	// Favours ask for something in a question: 教えてくれませんか.
	Favours = []string{"くれる", "くださる", "下さる", "もらえる", "貰える", "いただける", "頂ける"}
	// QuotingVerbs often follow the って that quotes or that names a topic.
	QuotingVerbs = []string{
		"言う", "いう", "言える", "思う", "おもう", "知る", "聞く", "きく", "書く", "呼ぶ", "読む", "感じる", "感じ", "分かる", "わかる", "ある",
		"なる", "する", "できる", "出来る", "違う",
	}
)

// The cases that the models tell apart, by the treebanks' names.
const (
	Ga      = "ガ"
	OuterGa = "ガ２" // the 象は of 象は鼻が長い
	Wo      = "ヲ"
	Ni      = "ニ"
	To      = "ト"
	De      = "デ"
	Time    = "時間"
	// Outside is the gap of a clause in which its head fills no case, as in 魚を焼く匂い.
	Outside = "外の関係"
)

// MarkedCases has the cases that only their own particle ever marks, with how those particles
// start. Where one's particle holds another's, the longer comes first.
var MarkedCases = []MarkedCase{
	{"ニヨッテ", "によっ により による によれ"}, {"ニツイテ", "につい につき"}, {"ニオイテ", "におい におき におけ に於"},
	{"ニカンシテ", "に関 にかん"}, {"ニタイシテ", "に対 にたい"}, {"ニトッテ", "にとっ にとり"}, {"トシテ", "として としまして"},
	{"ヲツウジテ", "を通"}, {"ヲメグッテ", "をめぐ"}, {"マデニ", "までに"}, {"カラ", "から"}, {"マデ", "まで 迄"},
	{"ヨリ", "より"}, {"ヘ", "へ"},
}

// MarkedCase is one of those. Spaces separate its Starts.
type MarkedCase struct{ Name, Starts string }

// CaseMarkedBy returns the one of those for the particles of a bunsetsu, or "".
func CaseMarkedBy(particles string) string {
	for _, m := range MarkedCases {
		for start := range strings.SplitSeq(m.Starts, " ") {
			if strings.Contains(particles, start) {
				return m.Name
			}
		}
	}
	return ""
}
