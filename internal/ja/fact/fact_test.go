package fact_test

import (
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/jparse/jparse"
)

var parser = sync.OnceValues(func() (*jparse.Parser, error) { return jparse.New(jparse.WithFacts()) })

func factsOf(t *testing.T, text string) []jparse.Fact {
	t.Helper()
	p, err := parser()
	if err != nil {
		t.Fatal(err)
	}
	s, err := p.Parse(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	if len(s.Facts) == 0 {
		t.Errorf("%s has no fact", text)
		return make([]jparse.Fact, 1)
	}
	return s.Facts
}

// checkArguments takes the facts as 買う(妹ガ 本ヲ), with * after the noun of an idiom.
func checkArguments(t *testing.T, cases map[string]string) {
	t.Helper()
	for text, want := range cases {
		var got []string
		for _, f := range factsOf(t, text) {
			var arguments []string
			for _, a := range f.Arguments {
				if arguments = append(arguments, a.Term+a.Role); a.Idiom {
					arguments[len(arguments)-1] += "*"
				}
			}
			got = append(got, f.Predicate+"("+strings.Join(arguments, " ")+")")
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s has %s, want %s", text, strings.Join(got, " "), want)
		}
	}
}

func TestSharedArguments(t *testing.T) {
	checkArguments(t, map[string]string{
		"妹は本を買って読んだ。":        "買う(妹ガ 本ヲ) 読む(妹ガ 本ヲ)",
		"父は魚を焼いて食べた。":        "焼く(父ガ 魚ヲ) 食べる(父ガ 魚ヲ)",
		"彼女は窓を開け、外を見た。":      "開ける(彼女ガ 窓ヲ) 見る(彼女ガ 外ヲ)",
		"この部屋は広くて明るい。":       "広い(部屋ガ) 明るい(部屋ガ)",
		"警察は男を逮捕し、動機を調べている。": "逮捕する(警察ガ 男ヲ) 調べる(警察ガ 動機ヲ)",
		"花子が読んでいる本は面白い。":     "読む(花子ガ 本ヲ) 面白い(本ガ)",
	})
}

func TestCoordinatedArguments(t *testing.T) {
	checkArguments(t, map[string]string{
		"部屋と食事が良かった。":      "良い(部屋ガ 食事ガ)",
		"パンや卵を買った。":        "買う(パンヲ 卵ヲ)",
		"犬、猫、うさぎを飼っている。":   "飼う(犬ヲ 猫ヲ うさぎヲ)",
		"先生は京都と奈良に行った。":    "行く(先生ガ 京都ニ 奈良ニ)",
		"兄と姉は駅で弁当とお茶を買った。": "買う(兄ガ 姉ガ 駅デ 弁当ヲ お茶ヲ)",
	})
}

func TestAVerbalNounEndsAClause(t *testing.T) {
	checkArguments(t, map[string]string{
		"山川製菓が新工場を建設。":        "建設する(山川製菓ガ 新工場ヲ)",
		"県警は会社員を逮捕。":          "逮捕する(県警ガ 会社員ヲ)",
		"台風が九州に上陸":            "上陸する(台風ガ 九州ニ)",
		"首相が辞任へ":              "辞任する(首相ガ)",
		"市は図書館を改修、来客数を増やす。":   "改修する(市ガ 図書館ヲ) 増やす(市ガ 来客数ヲ)",
		"両社が東京で新製品を発表。株価が上昇。": "発表する(両社ガ 東京デ 新製品ヲ) 上昇する(株価ガ)",
	})
	if f := factsOf(t, "趣味は朝の散歩。"); f[0].Predicate != "散歩" {
		t.Errorf("a noun that is qualified gives %+v", f)
	}
}

func TestIdioms(t *testing.T) {
	checkArguments(t, map[string]string{
		"匂いが気になりました。":   "気になる(匂いガ 気ニ*)",
		"態度に腹が立った。":     "腹が立つ(態度ニ 腹ガ*)",
		"段差に気を付けてください。": "気を付ける(段差ニ 気ヲ*)",
		"市は教育に力を入れている。": "力を入れる(市ガ 教育ニ 力ヲ*)",
		"切符を手に入れた。":     "手に入れる(切符ヲ 手ニ*)",
		"音が気にならない。":     "気になる(音ガ 気ニ*)",
		"手を洗った。":        "洗う(手ヲ)",
		"写真を撮った。":       "撮る(写真ヲ)",
		"頭が痛い。":         "痛い(頭ガ)",
		"春になった。":        "なる(春ニ)",
	})
}

func TestAVerbThatServesAsAParticleIsNoPredicate(t *testing.T) {
	checkArguments(t, map[string]string{
		"報道によれば、首相は辞任する。": "辞任する(首相ガ)",
		"法律に基づき、市が処分した。":  "処分する(市ガ)",
		"子供を含め、10人が来た。":   "来る(10人ガ)",
		"この話は事実に基づく。":     "基づく(話ガ 事実ニ)",
		"本を読んで、寝た。":       "読む(本ヲ) 寝る()",
	})
}

func TestASetPhraseIsOnePredicate(t *testing.T) {
	checkArguments(t, map[string]string{
		"味は悪くはなかった。":       "悪い(味ガ)",
		"私は薬を飲まざるを得ない。":    "飲む(私ガ 薬ヲ)",
		"学生は本を読まなければならない。": "読む(学生ガ 本ヲ)",
	})
}

// checkMarks takes, for each value, the sentences whose first fact has it.
func checkMarks(t *testing.T, of func(jparse.Fact) string, cases map[string]string) {
	t.Helper()
	for want, texts := range cases {
		for text := range strings.FieldsSeq(texts) {
			if got := of(factsOf(t, text)[0]); got != want {
				t.Errorf("%s has %q, want %q", text, got, want)
			}
		}
	}
}

func TestVoice(t *testing.T) {
	checkMarks(t, func(f jparse.Fact) string { return f.Voice }, map[string]string{
		"": `犬が男をかんだ。 電池が切れた。 富士山が見える。 窓を開ける。 机を動かす。 家ができた。 紙が破れた。 どちらへ行かれますか。 手伝いをさがす。`,
		jparse.VoicePassive: `犬が男にかまれた。 橋が建設された。 先生に褒められた。 財布を盗まれました。 広く知られている。 魚が猫に食べられた。
			計画は認められていない。 机が動かされた。 試合は延期される。 原因は漏電とみられる。`,
		jparse.VoiceCausative:        `子供に野菜を食べさせた。 本を読ませる。 部下に調査させた。 客を待たせている。 弟を来させた。`,
		jparse.VoiceCausativePassive: `一時間も待たされた。 野菜を食べさせられた。 酒を飲まされた。 毎日残業させられる。 歌を歌わせられた。`,
		jparse.VoicePotential: `漢字が読める。 速く泳げない。 納豆が食べられる。 無料で利用できます。 泳ぐことができた。 昨日は寝られなかった。 映画が見れた。
			朝起きれない。 英語が話せます。 ご利用いただけます。 信じられない。 星が見られます。`,
	})
}

func TestThePredicateIsTheActiveVerb(t *testing.T) {
	checkMarks(t, func(f jparse.Fact) string { return f.Predicate }, map[string]string{
		"読む": "読める。 読まれた。 読まされた。 読ませたい。 読むことができる。 お読みください。", "見る": "見れた。 見られない。",
		"利用する": "利用できない。 利用される。 ご利用いただけます。", "切れる": "電池が切れた。",
	})
}

func TestTense(t *testing.T) {
	checkMarks(t, func(f jparse.Fact) string { return f.Tense }, map[string]string{
		"":               `行く。 行きます。 行ったら分かる。 寒い。 学生です。 読んでいる。`,
		jparse.TensePast: `行った。 読んだ。 行きませんでした。 寒かった。 学生でした。 読んでいた。 行ったらしい。 悪くはなかった。 取れんかった。 行かねばならなかった。`,
	})
}

func TestMood(t *testing.T) {
	checkMarks(t, func(f jparse.Fact) string { return f.Mood }, map[string]string{
		"": `行く。 行こう。 行きましょう。 行きますね。 行かなければならない。 行かないといけない。 行かなきゃ。 泳げるようになった。 教えてくれた。 疲れるな。
			読んだり書いたりする。`,
		jparse.MoodQuestion: `行きますか。 行く？ 行くの？ 行くかな。 行きたいですか。 行ったっけ。 寒いでしょうか。 学生ですか。 行かないのか。 なぜ教えてくれるのですか。`,
		jparse.MoodRequest: `待ってください。 お待ちください。 ご確認願います。 早く行け。 食べなさい。 教えてくれ。 送っていただけますか。 見せてくれませんか。
			行かないで。 行かないでください。 触るな。 手伝ってもらえる？ 来てね。`,
		jparse.MoodWish:      `行きたい。 行きたかった。 行きたくない。 帰りたがっている。 来てほしい。 食べてみたいです。`,
		jparse.MoodCondition: `行けば分かる。 降ったら帰る。 行くなら教える。 安ければ買う。 行かなければ分からない。 暇だったら来る。 ボタンを押すと、扉が開く。`,
		jparse.MoodGuess: `降るだろう。 降るでしょう。 降るようだ。 降るみたいです。 降りそうだ。 降るかもしれない。 降るはずだ。 降るに違いない。 おいしそう。
			降るであろう。 降ったようです。`,
		jparse.MoodHearsay: `降るそうだ。 降ったそうです。 降るらしい。 おいしいそうです。 元気だそうだ。 男は逃げたという。 降るんだって。 来るとのことです。`,
	})
}

func TestNegationInSpeech(t *testing.T) {
	checkMarks(t, func(f jparse.Fact) string { return map[bool]string{true: "negated"}[f.Negated] }, map[string]string{
		"negated": `予約が取れんかった。 全然知らんかった。 朝起きれんかった。 宿題が終わらへんかった。 何もできひんかった。 誰も来んかった。 それは食べれん。
			もう待てんよ。 そんなことも知らんの？ よう分からん。 できひん。 触るな。 走るな。 そこに立つな。 泣くな。 諦めるな。 迷うな！ ふざけんな。`,
		"": `もう寝んの？ 何を見んの？ まだ食べんの？ どこに捨てんの？ 何を見てんの？ 明日来るんだって。 本当に分かんの？ 疲れるな。 今日は冷えるな。
			これは迷うな。 緊張するな。 よく似合うな。 時間がかかるな。 すぐ飽きるな。 これは使えるな。 人が増えるな。`,
	})
}

func TestEveryIndexIsAChunks(t *testing.T) {
	const sentence, times = "妹は本と雑誌を買って読んだので、匂いが気になった。", 5000
	one, all := factsOf(t, sentence), factsOf(t, strings.Repeat(sentence, times))
	if len(all) != times*len(one) {
		t.Fatalf("a line in pieces has %d facts, want %d", len(all), times*len(one))
	}
	chunks := one[len(one)-1].Chunk + 1
	for i, f := range all {
		want, before := one[i%len(one)], i/len(one)*chunks
		same := func(a, b jparse.Argument) bool { b.Chunk += before; return a == b }
		if f.Chunk != before+want.Chunk || f.Predicate != want.Predicate || !slices.EqualFunc(f.Arguments, want.Arguments, same) {
			t.Fatalf("fact %d is %+v, and %+v in a sentence by itself", i, f, want)
		}
	}
}
