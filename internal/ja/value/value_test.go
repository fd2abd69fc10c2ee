package value

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/jparse/jparse/internal/dict/chars"
)

// valueOf reads what stands between bars, or else the whole text.
func valueOf(text string, read Reader) string {
	parts := strings.Split(chars.LookupForm(text), "｜")
	if len(parts) != 3 {
		parts = []string{"", chars.LookupForm(text), ""}
	}
	from := len([]rune(parts[0]))
	return In([]rune(strings.Join(parts, "")), from, from+len([]rune(parts[1])), read)
}

func check(t *testing.T, read Reader, cases map[string]string) {
	t.Helper()
	for want, texts := range cases {
		for text := range strings.FieldsSeq(texts) {
			if got := valueOf(text, read); got != want {
				t.Errorf("%s is %q, want %q", text, got, want)
			}
		}
	}
}

func TestDate(t *testing.T) {
	check(t, Date, map[string]string{
		"2024-04-01": `令和6年4月1日 2024年4月1日 ２０２４年０４月０１日 二〇二四年四月一日 二千二十四年四月一日 令和六年四月一日 2024/4/1 2024-04-01 2024.4.1
			R6.4.1 西暦2024年4月1日 2024年4月1日（月） 2024年（令和6年）4月1日 令和6（2024）年4月1日 2024年4月1日月曜日 2024年の4月1日`,
		"XXXX-04-01": "4月1日 四月一日 4/1 来年4月1日 98年4月1日 4月1日ごろ", "2024": "2024年 令和6年 |2024年|台風", "2024-04": "2024年4月 2024/04",
		"XXXX-12": "12月 十二月", "XXXX-XX-10": "10日 今月10日", "XXXX-XX-31": "三十一日", "XXXX-02-29": "2月29日", "0794": "794年",
		"2019-05-01": "令和元年5月1日", "2019-04-30": "平成31年4月30日", "1989-01-07": "昭和64年1月7日", "1868": "明治元年", "1926": "昭和元年 大正15年",
		"": `来年 今日 月曜日 2月30日 2023年2月29日 1900年2月29日 13月 0月 4月31日 32日 0日 80年 数日 何年 二三日 2024年度 1990年代 |1990年|代 |3日|間 4月上旬 4月末
			平成32年 令和元年4月1日 令和0年 昭和64年1月8日 明治3年5月1日 慶長5年 慶長5年9月15日 紀元前660年 紀元前|660年| 2024年1日 21世紀 1/2/3 2024/13/1
			12345年 20|24年| 元年 令和 99999999999999999999年`,
	})
}

func TestEveryDayEqualsTheCalendar(t *testing.T) {
	for day := time.Date(1989, 1, 8, 0, 0, 0, 0, time.UTC); day.Year() < 2019; day = day.AddDate(0, 0, 1) {
		text := fmt.Sprintf("平成%d年%d月%d日", day.Year()-1988, day.Month(), day.Day())
		if got := valueOf(text, Date); got != day.Format(time.DateOnly) {
			t.Fatalf("%s is %q", text, got)
		}
	}
}

func TestTime(t *testing.T) {
	check(t, Time, map[string]string{
		"15:30": "午後3時半 午後三時三十分 15時30分 15:30 １５：３０ PM3:30 3:30pm 午後15時半 午後3時半ごろ 昼の3時半", "09:30": "9:30 午前9時30分 朝9時半 9時半",
		"12:00": "正午 午後0時 午後12時 昼12時", "00:00": "午前0時 午前12時 夜12時 深夜0時", "02:00": "深夜2時 夜中の2時", "21:00": "夜9時 今夜9時",
		"18:00:05": "18:00:05 午後6時0分5秒", "24:00": "24時",
		"": "午後 朝 夕方 25時 10時60分 24:01 午前15時 夕方10時 何時 3時間 3時すぎ 9:5 30分 時",
	})
}

func TestMoney(t *testing.T) {
	check(t, Money, map[string]string{
		"120000000 JPY": "1億2千万円 1億2,000万円 一億二千万円 1.2億円 １億２０００万円 120,000,000円 120百万円 120,000千円 約1億2000万円",
		"99 USD":        "$99 ＄９９ 99ドル 九十九米ドル US$99 99USD USD99 99$", "1200 JPY": `¥1,200 ￥1200 \1,200 千二百円 ¥1,200- 1200円也`,
		"5.5 EUR": "€5.50 5ユーロ50セント", "150.2 JPY": "150円20銭", "0 JPY": "0円", "-500 JPY": "-500円 ▲500円", "30000 CNY": "3万元 3万人民元",
		"10 HKD": "10香港ドル HK$10", "3000000000000 JPY": "3兆円", "8 JPY": "08円",
		"": "数千円 何万円 十数万円 二、三万円 2〜3万円 5,6万円 二三万円 1,2345円 100ペソ 500 円 万円 $5円 数|千円| 1,|200円| |500円|台 1円100銭",
	})
}

func TestPercent(t *testing.T) {
	check(t, Percent, map[string]string{
		"30": "3割 三割 30% ３０％ 三十パーセント 10分の3 約3割", "4.5": "4.5% 四・五% 4.50%", "28.5": "2割8分5厘", "25": "4分の1", "50": "半分 5割", "-2": "マイナス2%",
		"": "数% 何割 3分の1 0分の1 2倍 5ポイント % 2割15分",
	})
}

func TestAnyTextGivesAWellFormedValueOrNone(t *testing.T) {
	pieces := strings.Fields("0 1 9 12 31 2024 〇 三 十 千 万 億 数 , . ・ : / - ( ) 年 月 日 時 分 秒 半 の 令和 元 午後 円 $ ドル 銭 % 割")
	random := rand.New(rand.NewPCG(1, 2))
	for pattern, read := range map[string]Reader{
		`(\d{4}|XXXX)(-(\d\d|XX)(-\d\d)?)?`: Date, `[0-2]\d(:[0-5]\d){1,2}`: Time, `-?\d+(\.\d+)? [A-Z]{3}`: Money, `-?\d+(\.\d+)?`: Percent,
	} {
		wellFormed, valued := regexp.MustCompile("^"+pattern+"$"), 0
		for range 30_000 {
			var text strings.Builder
			for range 1 + random.IntN(6) {
				text.WriteString(pieces[random.IntN(len(pieces))])
			}
			if got := valueOf(text.String(), read); got != "" && !wellFormed.MatchString(got) {
				t.Fatalf("%s is %q", &text, got)
			} else if got != "" {
				valued++
			}
		}
		if valued == 0 {
			t.Errorf("no text had a value like %s", pattern)
		}
	}
}

func FuzzIn(f *testing.F) {
	for _, seed := range []string{"令和6年4月1日", "午後3時半", "1億2,000万円", "2割8分"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, read := range []Reader{Date, Time, Money, Percent} {
			if got := valueOf(text, read); strings.ContainsFunc(got, func(r rune) bool { return r > 'Z' }) {
				t.Errorf("%q is %q", text, got)
			}
		}
	})
}
