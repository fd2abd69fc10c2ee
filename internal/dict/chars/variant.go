package chars

import (
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// variantPairs has each variant kanji before its standard form: the old forms of the
// Jōyō and name kanji, the variants that names use, and the radicals that NFKC leaves alone.
const variantPairs = "亞亜惡悪壓圧圍囲爲為醫医壹壱稻稲飮飲隱隠營営榮栄衞衛驛駅圓円緣縁艷艶鹽塩奧奥應応橫横歐欧毆殴黃黄溫温穩穏" +
	"假仮價価畫画會会繪絵壞壊懷懐槪概擴拡殼殻覺覚學学嶽岳樂楽渴渇罐缶卷巻陷陥勸勧寬寛關関歡歓觀観氣気歸帰龜亀僞偽戲戯" +
	"犧犠舊旧據拠擧挙虛虚峽峡挾挟狹狭鄕郷曉暁區区驅駆勳勲薰薫徑径莖茎惠恵揭掲溪渓經経螢蛍輕軽繼継鷄鶏藝芸擊撃缺欠硏研" +
	"縣県儉倹劍剣險険圈圏檢検獻献權権顯顕驗験嚴厳廣広效効恆恒鑛鉱號号國国黑黒碎砕濟済齋斎劑剤櫻桜雜雑參参棧桟蠶蚕慘惨" +
	"贊賛殘残絲糸齒歯兒児辭辞濕湿實実舍舎寫写釋釈壽寿收収從従澁渋獸獣縱縦肅粛處処緖緒敍叙將将稱称涉渉燒焼證証奬奨條条" +
	"狀状乘乗淨浄剩剰疊畳繩縄壤壌孃嬢讓譲釀醸觸触囑嘱眞真寢寝愼慎盡尽圖図粹粋醉酔穗穂隨随髓髄樞枢數数瀨瀬聲声齊斉靜静" +
	"竊窃攝摂專専淺浅戰戦踐践錢銭潛潜纖繊禪禅雙双壯壮爭争莊荘搜捜插挿巢巣曾曽瘦痩裝装總総騷騒增増藏蔵臟臓卽即屬属續続" +
	"墮堕對対體体帶帯滯滞臺台瀧滝擇択澤沢擔担單単膽胆團団斷断彈弾遲遅癡痴蟲虫晝昼鑄鋳廳庁徵徴聽聴敕勅鎭鎮遞逓鐵鉄點点" +
	"轉転傳伝燈灯當当黨党盜盗鬭闘鬪闘德徳獨独讀読屆届貳弐惱悩腦脳霸覇拜拝廢廃賣売麥麦發発髮髪拔抜晚晩蠻蛮祕秘濱浜甁瓶" +
	"拂払佛仏倂併竝並餠餅邊辺變変辨弁瓣弁辯弁步歩寶宝豐豊襃褒沒没飜翻每毎萬万滿満麵麺默黙彌弥譯訳藥薬與与豫予餘余譽誉" +
	"搖揺樣様謠謡來来賴頼亂乱覽覧龍竜兩両獵猟綠緑淚涙壘塁禮礼勵励戾戻靈霊齡齢曆暦歷歴戀恋鍊錬爐炉勞労郞郎樓楼錄録灣湾" +
	"靑青淸清戶戸內内吳呉娛娯悅悦稅税說説銳鋭閱閲脫脱絕絶彥彦產産姬姫尙尚强強敎教旣既巖巌亙亘堯尭晉晋槇槙瑤瑶祿禄禰祢" +
	"穰穣聰聡遙遥桧檜壷壺篭籠薮藪蘆芦鷗鴎摑掴瀆涜焰焔蟬蝉禱祷繫繋萊莱蠟蝋顚顛醬醤醱醗麴麹驒騨簞箪吞呑噓嘘俠侠軀躯" +
	"髙高﨑崎嵜崎碕崎𠮷吉邉辺濵浜嶋島嶌島冨富峯峰桒桑栁柳舘館槗橋㐂喜凉涼冩写駈駆劒剣劔剣寳宝𠮟叱剝剥" +
	"塡填頰頬渕淵薗園埜野杦杉枩松秊年邨村卆卒仝同囘回廻回冰氷烟煙啞唖搔掻攪撹潅灌諌諫頚頸賎賤" +
	"⺟母⺠民⻁虎⻄西⻑長⻘青⻝食⻣骨⻤鬼⻨麦⻩黄⻫斉⻭歯⻯竜⻲亀⺒巳⺎兀"

var variants = sync.OnceValue(func() map[rune]rune {
	runes := []rune(variantPairs)
	standard := make(map[rune]rune, len(runes)/2)
	for i := 0; i < len(runes); i += 2 {
		standard[runes[i]] = runes[i+1]
	}
	return standard
})

// isCompatibility reports whether r is a radical or a second code point for a kanji.
func isCompatibility(r rune) bool {
	return firstRadical <= r && r <= lastRadical || firstCompatible <= r && r <= lastCompatible ||
		0x2F800 <= r && r <= 0x2FA1D
}

// The BMP's share of those.
const firstRadical, lastRadical, firstCompatible, lastCompatible = '\u2F00', '\u2FD5', '\uF900', '\uFAD9'

// standardStep returns the next more usual form of a kanji, or 0. The radical ⿓ gives
// 龍, and that gives 竜.
func standardStep(r rune) rune {
	if standard := variants()[r]; standard != 0 || !isCompatibility(r) {
		return standard
	}
	if unified, _ := utf8.DecodeRuneInString(norm.NFKC.String(string(r))); unified != r {
		return unified
	}
	return 0
}

// StandardKanji returns s with the usual form of each kanji.
func StandardKanji(s string) string {
	return strings.Map(func(r rune) rune {
		for next := standardStep(r); next != 0; next = standardStep(r) {
			r = next
		}
		return r
	}, s)
}
