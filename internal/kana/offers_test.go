package kana

import (
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jparse/jparse/internal/dict/chars"
)

func TestOffers(t *testing.T) {
	plain := typist(t, Typing{})
	for reading, wanted := range map[string]string{
		"ゆーちゅーぶ": "YouTube", "せいせいえーあい": "生成AI", "ぱすわーどを": "passwordを", "てぃーしゃつ": "Tシャツ", "ぴーでぃーえふふぁいる": "PDFファイル",
		"やじるし": "→", "おんぷ": "♪", "えがお": "😀", "ほしが": "☆が", "ゆうびん": "〒", "まる3": "③", "まる１２を": "⑫を", "まるじゅう": "⑩",
		"2500": "二千五百 2,500", "12,000えん": "一万二千円", "３かい": "三回",
		"きょう": time.Now().Format("2006年"), "ことしは": time.Now().Format("2006年は"),
	} {
		best := converted(t, plain.Converter, reading)
		candidates, err := plain.Candidates(t.Context(), reading, best.Clauses, 0, 10)
		if err != nil {
			t.Fatal(err)
		}
		spellings, err := plain.Spellings(t.Context(), reading)
		if err != nil {
			t.Fatal(err)
		}
		for _, list := range [][]string{candidates, textsOf(t, plain, reading, 10), spellings} {
			for want := range strings.FieldsSeq(wanted) {
				if !slices.ContainsFunc(list, func(text string) bool { return strings.HasPrefix(text, want) }) || strings.HasPrefix(best.Text, want) {
					t.Errorf("%s becomes %s, and has %q: want %s offered", reading, best.Text, list, want)
				}
			}
		}
	}
}

func TestWhatIsMadeUpComesLast(t *testing.T) {
	plain := typist(t, Typing{})
	for reading, madeUp := range map[string]string{"えがお": "絵顔", "てがみ": "手髪", "ゆきだるま": "行きだるま"} {
		candidates, err := plain.Candidates(t.Context(), reading, converted(t, plain.Converter, reading).Clauses, 0, 200)
		if err != nil {
			t.Fatal(err)
		}
		for _, list := range [][]string{candidates, textsOf(t, plain, reading, 200)} {
			if at := slices.Index(list, madeUp); at < slices.Index(list, chars.ToKatakana(reading)) {
				t.Errorf("%s has %q", reading, list)
			}
		}
	}
}

func TestDates(t *testing.T) {
	now := time.Date(2026, 12, 31, 9, 5, 0, 0, time.UTC)
	for reading, want := range map[string]string{
		"あした": "2027/01/01 2027年1月1日 2027-01-01 令和9年1月1日 1月1日(金)", "せんげつ": "11月 2026年11月", "さらいげつ": "2月 2027年2月",
		"きょねん": "2025年 令和7年", "いま": "09:05 9時5分", "ねこ": "",
	} {
		if got := strings.Join(datesOf(reading, now), " "); got != want {
			t.Errorf("%s is %s, want %s", reading, got, want)
		}
	}
}
