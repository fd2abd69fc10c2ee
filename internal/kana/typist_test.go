package kana

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dict/graph"
	"github.com/jparse/jparse/internal/kana/weights"
)

func typist(t testing.TB, typing Typing) Typist {
	return Typist{shipped(t, weights.AllLayers), new(History), typing}
}

func textsOf(t testing.TB, typist Typist, input string, n int) (texts []string) {
	t.Helper()
	ranked, err := typist.ConvertN(t.Context(), input, n, nil)
	if err != nil {
		t.Fatalf("%q: %v", input, err)
	}
	for i, c := range ranked {
		joined := *c
		if joined.join(); joined.Text != c.Text || slices.Contains(texts, c.Text) || i > 0 && c.Cost < ranked[i-1].Cost {
			t.Errorf("rank %d of %q is %+v, after %q", i, input, c, texts)
		}
		texts = append(texts, c.Text)
	}
	return texts
}

func checkFirst(t *testing.T, typing Typing, cases map[string]string) {
	t.Helper()
	typist := typist(t, typing)
	for input, want := range cases {
		if got := []string{textsOf(t, typist, input, 1)[0], textsOf(t, typist, input, 5)[0]}; got[0] != want || got[1] != want {
			t.Errorf("%s becomes %q, want %s", input, got, want)
		}
	}
}

func TestRomaji(t *testing.T) {
	checkFirst(t, Typing{Romaji: true}, map[string]string{
		"kyouhaiitenki": "今日はいい天気", "kinnyoubi": "金曜日", "konnichiha": "こんにちは", "genninnwosiraberu": "原因を調べる",
		"onnanoko": "女の子", "sammai": "三枚", "shimbun": "新聞", "03-1234": "03-1234", "": "", " ": " ",
	})
}

func TestForgive(t *testing.T) {
	checkFirst(t, Typing{Forgive: true}, map[string]string{
		"としょかんでべんきゃうする": "図書館で勉強する", "しんかんせんのきつぷ": "新幹線の切符", "れいそうこをつかう": "冷蔵庫を使う",
		"れいぞぞうこ": "冷蔵庫", "ほんをよむ": "本を読む", "": "",
	})
	checkFirst(t, Typing{Forgive: true, Romaji: true}, map[string]string{
		"tosyokandebenkuousuru": "図書館で勉強する", "sinkansnnnokippu": "新幹線の切符", "densirrenjiwotukau": "電子レンジを使う",
		"kyouhsiitenki": "今日はいい天気",
	})
}

func TestPredict(t *testing.T) {
	checkFirst(t, Typing{Predict: true}, map[string]string{
		"よろしくお": "よろしくお願いします", "きょうはよろしくお": "今日はよろしくお願いします", "しんかんせ": "新幹線", "もうしわけご": "申し訳ございません",
		"ほんをよむ": "本を読む", "あしたはあめ": "明日は雨", "あ": "あ", "よろしくお。": "よろしくお。", "": "",
	})
	all := Typing{Romaji: true, Forgive: true, Predict: true}
	checkFirst(t, all, map[string]string{"yorosikuoneg": "よろしくお願いします", "yorosikuon": "よろしくお願いします", "k": "k"})
	got := textsOf(t, typist(t, Typing{Predict: true}), "よろしくお", 6)
	if got[1] != "よろしくお" || !slices.Contains(got, "よろしくお願いいたします") {
		t.Errorf("got %q", got)
	}
}

func TestPredictFromTheHistory(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	open := func(typing Typing) Typist {
		history, err := OpenHistory(path)
		if err != nil {
			t.Fatal(err)
		}
		return Typist{shipped(t, weights.AllLayers), history, typing}
	}
	accept := func(typist Typist, reading string, clauses ...Clause) {
		if err := typist.Learn(t.Context(), reading, clauses); err != nil {
			t.Fatal(err)
		}
	}
	accept(open(Typing{}), "ねこにえさをやる")
	if _, err := os.Stat(path); err == nil {
		t.Error("a converter that does not predict has kept what was typed")
	}
	accept(open(Typing{}), "ほしなぎどう", Clause{0, 18, "星凪堂"})
	accept(open(Typing{Predict: true}), "あした、ねこにえさをやる。")
	for input, want := range map[string]string{"ほしな": "星凪堂", "えきのほしなぎ": "駅の星凪堂", "ねこにえ": "猫に餌をやる"} {
		if got := textsOf(t, open(Typing{Predict: true}), input, 1)[0]; got != want {
			t.Errorf("%s becomes %s, want %s", input, got, want)
		}
	}
}

func TestAnythingMayBeTyped(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 3))
	pieces := strings.Fields("ka n nn t tt y o - . 3 A ょ っ きょう よろしく お ー ｰ \u3099 猫 😀 \xff http://a.b")
	for i := range 400 {
		input := ""
		for range r.IntN(10) {
			input += append(pieces, " ")[r.IntN(len(pieces)+1)]
		}
		typist := typist(t, Typing{i&1 != 0, i&2 != 0, i&4 != 0})
		if got := textsOf(t, typist, input, 4); got[0] != textsOf(t, typist, input, 1)[0] {
			t.Errorf("the best conversion of %q depends on how many are listed", input)
		}
	}
	const sentence, times = "konnichiha,nekogairu.", 2000
	typist := typist(t, Typing{true, true, true})
	if got := textsOf(t, typist, strings.Repeat(sentence, times), 1)[0]; got != strings.Repeat("こんにちは、猫がいる。", times) {
		t.Errorf("a long line becomes %.60s", got)
	}
}

func rowOf(kana rune) []rune {
	const rows = "あいうえお かきくけこ さしすせそ たちつてと なにぬねの はひふへほ まみむめも やゆよ らりるれろ がぎぐげご ざじずぜぞ だぢづでど ばびぶべぼ ぱぴぷぺぽ"
	for row := range strings.FieldsSeq(rows) {
		if strings.ContainsRune(row, kana) {
			return []rune(strings.Replace(row, string(kana), "", 1))
		}
	}
	return nil
}

// TestSlipsInTypedPhrases guards the figures of docs/conversion.md, and prints them.
func TestSlipsInTypedPhrases(t *testing.T) {
	_, readings := devSet(t, "typed-dev")
	forgiving, r := typist(t, Typing{Forgive: true}), rand.New(rand.NewPCG(1, 1))
	var phrases, chosen, mended, changed float64
	count := func(total *float64, is bool) {
		if is {
			*total++
		}
	}
	for _, reading := range readings {
		kana := []rune(reading)
		if len(kana) < 7 || !slices.ContainsFunc(kana, func(k rune) bool { return rowOf(k) != nil }) {
			continue
		}
		at := r.IntN(len(kana))
		for rowOf(kana[at]) == nil {
			at = r.IntN(len(kana))
		}
		before, after, row := string(kana[:at]), string(kana[at+1:]), rowOf(kana[at])
		r.Shuffle(len(row), func(i, j int) { row[i], row[j] = row[j], row[i] })
		edges := []graph.Edge{{To: 1, Text: before}, {From: 2, To: 3, Text: after}}
		for _, i := range r.Perm(3) {
			edges = append(edges, graph.Edge{From: 1, To: 2, Text: string([]rune{kana[at], row[0], row[1]}[i])})
		}
		lattice, err := graph.New(edges)
		if err != nil {
			t.Fatal(err)
		}
		ranked, err := Typist{forgiving.Converter, new(History), Typing{}}.ConvertLattice(t.Context(), lattice, 1)
		if err != nil {
			t.Fatal(err)
		}
		want := converted(t, forgiving.Converter, reading).Text
		phrases++
		count(&chosen, ranked[0].Text == want)
		count(&mended, textsOf(t, forgiving, before+string(row[0])+after, 1)[0] == want)
		count(&changed, textsOf(t, forgiving, reading, 1)[0] != want)
	}
	chosen, mended, changed = 100*chosen/phrases, 100*mended/phrases, 100*changed/phrases
	t.Logf("of %.0f phrases, %.1f%% are chosen from three, %.1f%% mended, and %.1f%% changed", phrases, chosen, mended, changed)
	if chosen < 93 || mended < 68 || changed > 3 {
		t.Error("want at least 93, at least 68, and at most 3")
	}
}
