package pos

// Conjugation is a set of types of conjugation.
type Conjugation uint16

// The types.
const (
	Godan       Conjugation = 1 << iota
	VoicedGodan             // those whose past ends in だ
	SGodan                  // 話す
	Ichidan
	IAdjective
	Irregular // one of the above that departs from its pattern: 行く, なさる, くれる, いい
	Suru
	Kuru
	PastTa // the auxiliary た
)

var conjugationNames = []named[Conjugation]{
	{Godan, "五段"}, {SGodan, "五段・サ行"},
	{VoicedGodan, "五段・ガ行"}, {VoicedGodan, "五段・ナ行"}, {VoicedGodan, "五段・バ行"}, {VoicedGodan, "五段・マ行"},
	{Ichidan, "一段"}, {IAdjective, "形容詞"}, {Suru, "サ変・スル"}, {Kuru, "カ変"}, {PastTa, "特殊・タ,"},
	{Irregular, "五段・カ行促音便"}, {Irregular, "五段・ラ行特殊"}, {Irregular, "一段・"}, {Irregular, "形容詞・イイ"},
}

// SuruName is IPADIC's name for the conjugation of する.
const SuruName = "サ変・スル"

// Form is a set of forms.
type Form uint16

// The forms.
const (
	Dictionary            Form = 1 << iota // 書く
	VariantDictionary                      // the same in classical or spoken Japanese: 高し, いえ
	Irrealis                               // 書か
	Volitional                             // 書こ
	AnyIrrealis                            // either, or a rarer one
	Continuative                           // 書き
	BeforeTa                               // 書い
	AnyContinuative                        // either, or a rarer one
	Conditional                            // 書け
	ContractedConditional                  // 書きゃ
	Stem                                   // the 高 of 高すぎる
	Imperative                             // 書け
	Clipped                                // the 食べん of 食べんの
)

var formNames = []named[Form]{
	{Dictionary, "基本形,"},
	{VariantDictionary, "文語基本形"}, {VariantDictionary, "音便基本形"}, {VariantDictionary, "現代基本形"},
	{AnyIrrealis, "未然"}, {Irrealis, "未然形"}, {Volitional, "未然ウ接続"},
	{AnyContinuative, "連用"}, {Continuative, "連用形"}, {BeforeTa, "連用タ接続"},
	{Conditional, "仮定形"}, {ContractedConditional, "仮定縮約"}, {Stem, "ガル接続"},
	{Imperative, "命令"}, {Clipped, "体言接続特殊,"},
}
