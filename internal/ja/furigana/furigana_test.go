package furigana

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestAppend(t *testing.T) {
	for word, want := range map[string]string{
		"読む ヨム": "[読]よむ", "東京 トウキョウ": "[東京]とうきょう", "お茶 オチャ": "お[茶]ちゃ", "引っ越し ヒッコシ": "[引]ひっ[越]こし",
		"言い訳 イイワケ": "[言]いい[訳]わけ", "鬼に金棒 オニニカナボウ": "[鬼]おにに[金棒]かなぼう", "物の怪 モノノケ": "[物]ものの[怪]け",
		"消しゴム ケシゴム": "[消]けしゴム", "消しｺﾞﾑ ケシゴム": "[消]けしｺﾞﾑ", "時々 トキドキ": "[時々]ときどき", "葛\U000E0100飾 カツシカ": "[葛\U000E0100飾]かつしか",
		"1,200 センニヒャク": "[1,200]せんにひゃく", "3.5 サンテンゴ": "[3.5]さんてんご", "1つ ヒトツ": "[1]ひとつ", "ヶ月 カゲツ": "[ヶ月]かげつ",
		"霞ケ関 カスミガセキ": "[霞]かすみケ[関]せき", "美味しーい オイシイ": "[美味]おいしーい", "笑つ ワラッ": "[笑]わらつ", "Ｔ字路 ティージロ": "Ｔ[字路]じろ",
		"東・西 ヒガシニシ": "[東]ひがし・[西]にし", "行かう イコウ": "[行]いかう", "ねこ ネコ": "ねこ", "NHK エヌエイチケイ": "NHK", "鼡 ": "鼡",
	} {
		surface, reading, _ := strings.Cut(word, " ")
		got, at := "", 0
		for _, r := range Append(nil, surface, reading) {
			got, at = got+surface[at:r.Start]+"["+surface[r.Start:r.End]+"]"+r.Reading, r.End
		}
		if got += surface[at:]; got != want {
			t.Errorf("%s gives %s, want %s", word, got, want)
		}
	}
}

func FuzzAppend(f *testing.F) {
	f.Add("引っ越し1,A\u3099", "ヒッコシ")
	f.Add(strings.Repeat("猫の", 40), strings.Repeat("ノ", 90))
	f.Fuzz(func(t *testing.T, surface, reading string) {
		end := 0
		for _, r := range Append(nil, surface, reading) {
			isCut := utf8.ValidString(surface) && !utf8.ValidString(surface[r.Start:r.End])
			if r.Start < end || r.End <= r.Start || r.Reading == "" || isCut {
				t.Fatalf("%+v is out of place", r)
			}
			end = r.End
		}
	})
}
