package kana

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/kana/numeral"
	"github.com/jparse/jparse/internal/kana/weights"
	"github.com/jparse/jparse/internal/load"
)

func TestWhatPeopleType(t *testing.T) {
	c := shipped(t, weights.AllLayers)
	for reading, want := range map[string]string{
		"ろっぴゃくえんはらう": "六百円払う", "はっぴゃくまい": "八百枚", "はつかにあう": "二十日に会う", "よにんかぞく": "四人家族", "いっぱくふつか": "一泊二日",
		"かきそこなった": "書き損なった", "よみおわった": "読み終わった", "はしりつかれた": "走り疲れた",
		"あついおちゃをのみながらあついほんをよんだ": "熱いお茶を飲みながら厚い本を読んだ",
		"しゃしんをとる。めんきょをとる。":      "写真を撮る。免許を取る。",
		"ぴあのをひく。せんをひく。":         "ピアノを弾く。線を引く。",
		"ぴあのをまいにちひく":            "ピアノを毎日弾く",
		"わくちんせっしゅ":              "ワクチン接種", "かろりーせっしゅ": "カロリー摂取",
		"あかちゃんがないている": "赤ちゃんが泣いている", "いぬがないている": "犬が鳴いている",
		"けいひをせいさんする": "経費を精算する", "くるまをせいさんする": "車を生産する", "おんしゃのせいひん": "御社の製品",
	} {
		if got := converted(t, c, reading).Text; got != want {
			t.Errorf("%s becomes %s, want %s", reading, got, want)
		}
	}
}

// The parser reads each number aloud, and the converter must find it again.
func TestNumbersComeBack(t *testing.T) {
	parser, err := load.Analyzer(load.Config{})
	if err != nil {
		t.Fatal(err)
	}
	c, session, random := shipped(t, weights.AllLayers), parser.Session(), rand.New(rand.NewPCG(7, 7))
	counters := strings.Fields("円 人 本 匹 枚 個 冊 杯 分 年 台 泊 時間 日間 週間 ページ")
	const tries = 500
	first, offered := 0, 0
	for range tries {
		n, counter := 1+random.Uint64N([]uint64{10, 100, 1000, 100_000}[random.IntN(4)]), counters[random.IntN(len(counters))]
		kanji, reading := numeral.Kanji(n)+counter, ""
		a, err := session.Best(t.Context(), kanji, nil)
		if err != nil {
			t.Fatal(err)
		}
		for _, w := range a.Words {
			reading += chars.ToHiragana(lexicon.Reading(w.Features(parser.Lexicon)))
		}
		if converted(t, c, reading).Text == kanji {
			first++
		}
		candidates, err := c.Candidates(t.Context(), reading, []Clause{{End: len(reading)}}, 0, 10)
		if err != nil {
			t.Fatal(err)
		}
		if slices.Contains(candidates, kanji) && slices.Contains(candidates, strconv.FormatUint(n, 10)+counter) {
			offered++
		} else {
			t.Logf("%s has the candidates %s", kanji, candidates)
		}
	}
	if t.Logf("of %d, %d come first, and %d are among ten candidates both ways", tries, first, offered); first < tries*85/100 || offered < tries*99/100 {
		t.Error("those are too few")
	}
}

func TestDigitsAreOffered(t *testing.T) {
	c := shipped(t, weights.AllLayers)
	best := converted(t, c, "さんまんごせんえんの ほん")
	got, err := c.Candidates(t.Context(), best.Reading, best.Clauses, 0, 5)
	if want := []string{"三万五千円の", "35000円の", "3万5000円の"}; err != nil || !slices.Equal(got[:3], want) {
		t.Errorf("got %v, %v", got, err)
	}
	list, err := c.Alternatives(t.Context(), best, 5, nil)
	if err != nil || !slices.ContainsFunc(list, func(k *Conversion) bool {
		return k.Text == "3万5000円の 本" && k.Clauses[0].Text == "3万5000円の"
	}) {
		t.Errorf("got %v, %v", list, err)
	}
	// These only look like numbers, or are not typed in kana.
	for _, reading := range []string{"いっしょに", "ちばけん", "なんびゃくにん", "六百えん"} {
		got, err := c.Candidates(t.Context(), reading, []Clause{{End: len(reading)}}, 0, 4)
		if err != nil || strings.ContainsAny(got[1], "0123456789") {
			t.Errorf("%s has %v, %v", reading, got, err)
		}
	}
}

func TestTypedDigitsKeepTheirValue(t *testing.T) {
	got, err := shipped(t, weights.AllLayers).Spellings(t.Context(), "5せんえん")
	if err != nil || got[0] != "5千円" || slices.ContainsFunc(got, func(text string) bool { return strings.Contains(text, "1000") }) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestCandidatesLookOnlyNearby(t *testing.T) {
	c, sentence := shipped(t, weights.AllLayers), "きょうは さんじにがっこうへいきました。"
	var lists [][]string
	for _, times := range []int{3, 61} {
		best := converted(t, c, strings.Repeat(sentence, times))
		middle := slices.IndexFunc(best.Clauses, func(k Clause) bool { return k.Start > times/2*len(sentence) })
		list, err := c.Candidates(t.Context(), best.Reading, best.Clauses, middle, 10)
		if err != nil {
			t.Fatal(err)
		}
		lists = append(lists, list)
	}
	if !slices.Equal(lists[0], lists[1]) || !slices.Contains(lists[0], "3時に") {
		t.Errorf("got %v", lists)
	}
}
