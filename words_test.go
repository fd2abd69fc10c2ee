package jparse_test

// These tests hold the default dictionary to each kind of text that it should know.

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/grammars"
)

// onBothGrammars runs a test with the words of ja, and with those of the dictionary alone.
func onBothGrammars(t *testing.T, test func(t *testing.T, parser *jparse.Parser)) {
	for _, grammar := range []string{"ja", "words"} {
		t.Run(grammar, func(t *testing.T) { test(t, mustNew(t, jparse.WithGrammar(grammar))) })
	}
}

// marked parses a text without the brackets in it, and returns the words that are between
// them. It fails if a word runs across one.
func marked(t *testing.T, parser *jparse.Parser, text string) (words []jparse.Word) {
	t.Helper()
	before, rest, _ := strings.Cut(text, "[")
	inside, after, _ := strings.Cut(rest, "]")
	s, found := mustParse(t, parser, before+inside+after), ""
	for _, w := range s.Words {
		if w.Start >= len(before) && w.End <= len(before+inside) {
			words, found = append(words, w), found+s.Text[w.Start:w.End]
		}
	}
	if found != inside {
		t.Errorf("%s is cut as %s", text, joined(s.Words, func(w jparse.Word) string { return w.Surface + "|" }))
	}
	return words
}

func joined(words []jparse.Word, part func(jparse.Word) string) string {
	var all strings.Builder
	for _, w := range words {
		all.WriteString(part(w))
	}
	return all.String()
}

// forEachPair visits the texts and results of a table, which white space parts.
func forEachPair(table string, visit func(text, want string)) {
	for pair := range slices.Chunk(strings.Fields(table), 2) {
		visit(strings.ReplaceAll(pair[0], "␣", " "), pair[1])
	}
}

func TestReadings(t *testing.T) {
	const table = `
		来年の[４月]から シガツ  [3月]に サンガツ  [7月]と シチガツ  [九月]の クガツ  [12月]は ジュウニガツ
		切手を[800枚] ハッピャクマイ  [1,200円] センニヒャクエン  [3.5倍] サンテンゴバイ  [0.25] レイテンニゴ
		[1994年] センキュウヒャクキュウジュウヨネン  [3000万円] サンゼンマンエン  [二〇二四年] ニセンニジュウヨネン
		[三百六十五日] サンビャクロクジュウゴニチ  [25℃]だ ニジュウゴド  [50%] ゴジュッパーセント  [2018年]頃 ニセンジュウハチネン
		[二人]で六本 フタリ  二人で[六本] ロッポン  犬が[一匹] イッピキ  [3匹] サンビキ  [4人] ヨニン  [三階] サンガイ  [何本] ナンボン
		[4月1日] シガツツイタチ  [1日]かかる イチニチ  [20日] ハツカ  [二十日] ハツカ  [14日] ジュウヨッカ  [4時10分] ヨジジュップン
		[何百人]も ナンビャクニン  [2つ] フタツ  [1週間] イッシュウカン  [20世紀] ニジュッセイキ
		京都には[行った]ことがある イッタ  実験を[行った] オコナッタ  受付の[方]が親切だ カタ  電車の[方]が速い ホウ
		[日本]の夏 ニホン  お腹が[空いた] スイタ  席が[空いた] アイタ  帽子を[被る] カブル  [辛い]カレー カライ
		[管理人]です カンリニン  [外国人]です ガイコクジン  [大好評]です ダイコウヒョウ  毎日[雨]だ アメ
		[宮﨑]さん ミヤザキ  [學校]で國語 ガッコウ  [⾼校⽣] コウコウセイ  [挨] アイ  [狽] バイ
		こんな[風]に フウ  [風]が強い カゼ  [目と耳] メトミミ  [他]の人 ホカ  スープの[素] モト  紙の[表] オモテ  [今日中]に キョウジュウ
		[二十歳] ハタチ  [強いて]言えば シイテ  [地域々々] チイキチイキ  町内[会々長] カイカイチョウ  [民主々義] ミンシュシュギ
		[1億2000万円] イチオクニセンマンエン  [三千八百円] サンゼンハッピャクエン  [二・五倍] ニテンゴバイ  [数百本] スウヒャッポン
		[10:30]に ジュウジサンジュップン  [9:05]発 クジゴフン  [14:01:20] ジュウヨジイップンニジュウビョウ  [3:1]で サンタイイチ
		小さじ[1/2] ニブンノイチ  [2024/4/1] ニセンニジュウヨネンシガツツイタチ  [12/24]に ジュウニガツニジュウヨッカ
		[$20]です ニジュウドル  [¥1400]です センヨンヒャクエン  [€4] ヨンユーロ  気温は[-5度] マイナスゴド  [3〜5個] サンカラゴコ
		[600W] ロッピャクワット  [10kg] ジュッキログラム  [8GB] ハチギガバイト  [5-3]=2 ゴヒクサン
		[QRコード] キューアールコード  [password] パスワード  [ＰＡＳＳＷＯＲＤ] パスワード  [WHO] ダブリューエイチオー  [who] フー
		[xkcd] エックスケーシーディー  [userName] ユーザーネーム  [Tanaka] タナカ  [café] カフェ`
	onBothGrammars(t, func(t *testing.T, parser *jparse.Parser) {
		forEachPair(table, func(text, want string) {
			words := marked(t, parser, text)
			inFeatures := func(w jparse.Word) string { return strings.Split(w.Features, ",")[strings.Count(w.Features, ",")-1] }
			if got := joined(words, jparse.Word.Reading); got != want || joined(words, inFeatures) != want {
				t.Errorf("%s reads %s, and %s in its features; want %s", text, got, joined(words, inFeatures), want)
			}
		})
	})
}

func TestWordsAndTheirLemmas(t *testing.T) {
	const table = `
		本を[次郎]に渡した 次郎  外国人[参政権] 参政権  大谷[翔平] 翔平  お茶を[淹れ]た 淹れる  [ストラップ] ストラップ
		[サブスク]を始めた サブスク  [令和]の時代 令和  [モーション] モーション  21[世紀]の 世紀
		[ググっ]た ググる  動画が[バズっ]た バズる  この曲[エモい] エモい  [タピっ]てる タピる  [キモかっ]た キモい
		教えて[いただけ]ませんか いただける  [アニメ]って何 アニメ  いいなー[って]思った って
		[おいしーい] おいしい  お願いし[まーす] ます  [うれしぃ]です うれしい  [すごーーい] すごい  [なが〜い]道 ながい
		[宮﨑]さん 宮崎  學校で[國語] 国語  [⾼校⽣] 高校生  [圖書館] 図書館
		きのう[がっこう]でべんきょうした がっこう  きのうがっこうで[べんきょう]した べんきょう
		[としょかん]でほんをかりた としょかん  あしたは[びょういん]にいきます びょういん
		彼は[笑つ]てゐた 笑う  彼は笑つて[ゐ]た ゐる  [たゞ]待つ ただ  さう[思ふ]。 思う  京都には[行っ]たことがある 行く
		また明日[(*^_^*)] (*^_^*)  ごめん[m(_ _)m] m(_␣_)m  [@hana_01]␣今夜 @hana_01  #[朝活] 朝活
		[NHK]とPC NHK  [ＮＨＫ] NHK  [3]台と12台 3  [１２]台 12  [ｶﾞｿﾘﾝ] ガソリン  [Ｔシャツ] Tシャツ
		とても[いい] いい  かなり[いい] いい  全然[いい] いい  そう[いい]ました いう  この景色[すげえ] すごい  それ[やべえ] やばい
		[うるせー]な うるさい  外は[さみい]な さむい  意味[わかん]ねえよ わかる  教えて[くださり] くださる  [いらっしゃり]、 いらっしゃる
		[タピっ]てない タピる  [タピっ]てから タピる  [タピっ]て帰る タピる  [ミスド]って美味しいよね ミスド  [キャンプ]って楽しい キャンプ
		[コ－ヒ－] コーヒー  [サ―ビス] サービス  [ラ-メン]屋 ラーメン  [カ゛ラス] ガラス  [ハ゜ン] パン  [テレヒ゛]を テレビ
		[スイツチ] スイッチ  [フアイル] ファイル  [チヨコレート] チョコレート  [キヤノン] キヤノン  フロントの[かた]は かた
		[三千五百]円 三千五百  [1億2000万]人 1億2000万  [二十]日 二十  [一緒]に 一緒  [五十嵐]さん 五十嵐  [八百屋]で 八百屋`
	onBothGrammars(t, func(t *testing.T, parser *jparse.Parser) {
		forEachPair(strings.ReplaceAll(table, "_ _", "_␣_"), func(text, want string) {
			words := marked(t, parser, text)
			if got := joined(words, jparse.Word.Lemma); len(words) != 1 || got != strings.ReplaceAll(want, "␣", " ") {
				t.Errorf("%s is %d words with the lemma %s, want %s", text, len(words), got, want)
			}
		})
	})
}

func TestNoBunsetsuSpansAnExclamation(t *testing.T) {
	parser := mustNew(t)
	for _, pair := range [][2]string{
		{"コスパ最高！", "スマホの充電が速い。"}, {"本当？", "電池が切れた。"}, {"大満足!!", "デザインも良い。"}, {"最高！😊", "配送も早い。"},
	} {
		s := mustParse(t, parser, pair[0]+pair[1])
		if !slices.ContainsFunc(s.Chunks, func(c jparse.Chunk) bool { return c.End == len(pair[0]) }) {
			t.Error(outline(s))
		}
	}
}

func TestIPADICStaysAsItWas(t *testing.T) {
	s := mustParse(t, mustNew(t, jparse.WithDictionary(dict.IPA())), "NHKで800枚")
	got := joined(s.Words, func(w jparse.Word) string { return w.Lemma() + "/" + w.Reading() + " " })
	if want := "ＮＨＫ/エヌエイチケイ で/デ 800/ 枚/マイ "; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWithoutReadingsChangesNoWordOrArc(t *testing.T) {
	usual, quick, r := mustNew(t), mustNew(t, jparse.WithoutReadings()), rand.New(rand.NewPCG(4, 4))
	for i := range 300 {
		text := noise(r, 1+i%12) + "六本バズった"
		if got, want := outline(mustParse(t, quick, text)), outline(mustParse(t, usual, text)); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
	if got := joined(mustParse(t, quick, "六本").Words, jparse.Word.Reading); got != "ロクホン" {
		t.Errorf("it still reads %s", got)
	}
}

func TestAFixedOrAUsersReadingStays(t *testing.T) {
	s := mustParse(t, mustNew(t), "六本", jparse.FixWord(3, 6, "名詞", "接尾", "助数詞", "*", "*", "*", "本", "ホン"))
	if got := s.Words[1].Reading(); got != "ホン" {
		t.Errorf("the fixed word reads %s", got)
	}
	words, err := dict.ReadUser("words.csv", strings.NewReader("本気,まじ,名詞\n"))
	if err != nil {
		t.Fatal(err)
	}
	if got := mustParse(t, mustNew(t, jparse.WithUserDictionary(words)), "1本気").Words[1].Reading(); got != "マジ" {
		t.Errorf("the user's word reads %s", got)
	}
}

func TestAUsersFolderCalledJaIsStillFound(t *testing.T) {
	source, _ := grammars.Source("words")
	dir := t.TempDir()
	read := func(files map[string]string) string {
		for name, content := range files {
			path := filepath.Join(dir, name)
			if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
				t.Fatal(err)
			}
			if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		return fmt.Sprint(mustParse(t, mustNew(t, jparse.WithGrammar(filepath.Join(dir, "own.yaml"))), "猫").Words[0].POS())
	}
	if got := read(map[string]string{"own.yaml": string(source)}); got != "[名詞 一般]" {
		t.Errorf("with no such folder: %s", got)
	}
	if got := read(map[string]string{
		"ja/words.csv": "猫,0,0,0,animal\n", "ja/matrix.def": "1 1\n0 0 0\n",
		"ja/char.def": "DEFAULT 0 1 0\n", "ja/unk.def": "DEFAULT,0,0,100,other\n",
	}); got != "[animal]" {
		t.Errorf("with it: %s", got)
	}
}

func TestAHyphenBetweenDigitsIsNoMinus(t *testing.T) {
	for _, text := range []string{"06-0000-1111", "緑町4-7-2", "〒100−0001", "3-5人"} {
		if got := joined(mustParse(t, mustNew(t), text).Words, jparse.Word.Reading); strings.Contains(got, "ヒク") ||
			strings.Contains(got, "マイナス") {
			t.Errorf("%s reads %s", text, got)
		}
	}
}

func TestEveryLatinWordHasAReading(t *testing.T) {
	parser, r := mustNew(t, jparse.WithGrammar("words")), rand.New(rand.NewPCG(30, 0))
	letters := []rune("aaeeiioouubcdfghjklmnpqrstvwxyzABEHXQéßÅｚ")
	for range 3000 {
		word := make([]rune, 1+r.IntN(12))
		for i := range word {
			word[i] = letters[r.IntN(len(letters))]
		}
		for _, w := range mustParse(t, parser, string(word)).Words {
			if reading := w.Reading(); reading == "" || strings.ContainsFunc(reading, func(r rune) bool { return r < 'ァ' || r > 'ー' }) {
				t.Fatalf("%s in %s reads %q", w, string(word), reading)
			}
		}
	}
}

func TestPronunciations(t *testing.T) {
	forEachPair("[今日は]晴れ キョーワ  [学校へ] ガッコーエ  そう[言う]人 ユウ  [10分] ジュップン", func(text, want string) {
		if got := joined(marked(t, mustNew(t), text), jparse.Word.Pronunciation); got != want {
			t.Errorf("%s is said as %s, want %s", text, got, want)
		}
	})
}

func TestAUsersGrammarStillReadsNumeralsInPieces(t *testing.T) {
	const grammar = `start: amount
layers:
  - {dictionary: ja, %s words: {number: [名詞, 数]}}
  - rules: ['amount -> number+ "円"']`
	for key, want := range map[string]string{"": "三|千|五|百|円|", "numerals: whole,": "三千五百|円|"} {
		parser := mustNew(t, jparse.WithGrammarSource("own.yaml", fmt.Appendf(nil, grammar, key)))
		words := mustParse(t, parser, "三千五百円").Words
		got := joined(words, func(w jparse.Word) string { return w.Surface + "|" })
		if reading := joined(words, jparse.Word.Reading); got != want || reading != "サンゼンゴヒャクエン" {
			t.Errorf("with %q: %s, which reads %s", key, got, reading)
		}
	}
}
