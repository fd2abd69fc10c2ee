package split

import (
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/input/decode"
)

func TestSplit(t *testing.T) {
	// A bar marks each break.
	for _, want := range []string{
		"雨だ。|でも行く",
		"本当！？|うそ!|まさか…。|はい｡|終わり",
		"母は「寒いね。窓を閉めて」と言った。|閉めた。",
		"彼は「母が『来い。すぐ』と言う。困る」と笑った。|次。",
		"「はい。」と答えた。|「いいえ。」|「なぜ？」|彼は黙った。",
		"東京（首都。人が多い)に行く。|帰る。",
		`彼は"OK. Go."と言った。|次。`,
		"「閉じない括弧。|次の文。|「これは閉じる。ね」と言う。",
		"1) 行く。|閉じるだけ。」|次。",
		"円周率は3.14です。|約３．５倍だ．|次は5．|以上．",
		"1. はじめに",
		"2.5.1. 設定",
		"１．目的は二つある。|次。",
		"詳細はhttps://example.com/a?b=1!を見て。|次。",
		"a.b@example.co.jpに送る。|Node.jsを使う。",
		"Mr. Smithが来た。|U.S.A.へ行く。",
		"えっ！と驚いた。|すごい！|とても良い。",
		"Yahoo!ニュースを読む。|何？って聞いた。",
		"それは...違う。|やった‼️|次。",
		"今日は晴れ.|明日は雨.",
		"助かった！😊|また頼むね。",
		"やった。👍🏽👨‍👩‍👧|次。(笑)|次！www|次。♪|次？（＾＿＾）！|次。ｗ|終わり",
		"**大事です。**|次の文。|**これ**も大事。|*斜体だ！*|終わり。",
		"以上です。|Webで見る。|www.example.comへ。|✅確認する。|■次",
		"すぐ切れる😢 |返品します",
		"最高でした(^^)|また泊まります",
		"コスパ最高👍|充電も速い♪|ありがとうm(_ _)m|でも高いですw|こんにちは😊|元気です（笑）|またね🍣|明日",
		"私は🍎が好きで、今日は😊楽しかった。|かわいい🐱ちゃんと美味しい🍣定食。|東京✈️大阪。",
		"面白い(笑)と思った。|出力は100wです。|嬉しい😊。|次。",
		"早く帰りたい。。。と思った。|疲れた。。。|もう寝る。。|とても眠い。",
	} {
		paragraph := strings.ReplaceAll(want, "|", "")
		if got := strings.Join(sentencesOf(paragraph), "|"); got != strings.ReplaceAll(want, " |", "|") {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func sentencesOf(paragraph string) []string {
	var sentences []string
	for start, end := range Paragraph(paragraph) {
		sentences = append(sentences, paragraph[start:end])
	}
	return sentences
}

func TestUnclosedBracketDoesNotReachAStrayCloser(t *testing.T) {
	if got := len(sentencesOf("「" + strings.Repeat("雨が降る。", 1000) + "」")); got != 1000 {
		t.Errorf("got %d sentences", got)
	}
}

// checkUnits compares what a source yields, as "LINE text", with ! after one that has bad bytes.
func checkUnits(t *testing.T, source decode.Source, want ...string) {
	t.Helper()
	var got []string
	for unit, err := source.Next(); !errors.Is(err, io.EOF); unit, err = source.Next() {
		if err != nil || unit.Lost() {
			t.Fatal(err, unit.Err)
		}
		if got = append(got, fmt.Sprint(unit.Number, " ", unit.Text)); unit.Err != nil {
			got[len(got)-1] += "!"
		}
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func linesOf(input string) decode.Source {
	return decode.NewReader(strings.NewReader(input), decode.Auto)
}

func TestSentences(t *testing.T) {
	const input = "見出し\n\n　雨だ。 でも\n行く。It rains\nhere. Go\n　次。\xff。\n"
	checkUnits(t, NewSentences(linesOf(input), false),
		"1 見出し", "3 雨だ。", "3 でも", "4 行く。", "4 It rains", "5 here.", "5 Go", "6 次。", "6 \uFFFD。!")
	checkUnits(t, NewSentences(linesOf(input), true),
		"1 見出し", "3 雨だ。", "3 でも行く。", "4 It rains here.", "5 Go", "6 次。", "6 \uFFFD。!")
}

func TestBlocks(t *testing.T) {
	checkUnits(t, NewBlocks(linesOf("猫\t名詞\nEOS\t名詞\nEOS\n\n犬")), "1 猫\t名詞\nEOS\t名詞\n", "4 ", "5 犬\n")
}

func FuzzSplitLosesNothing(f *testing.F) {
	f.Add("「雨だ。」 3.5（a. B）！と http://a.b/?c 。")
	f.Fuzz(func(t *testing.T, paragraph string) {
		at := 0
		for start, end := range Paragraph(paragraph) {
			sentence := paragraph[start:end]
			if strings.TrimSpace(paragraph[at:start]) != "" || sentence == "" || strings.TrimSpace(sentence) != sentence ||
				utf8.ValidString(paragraph) && !utf8.ValidString(sentence) {
				t.Fatalf("sentence %q after %q", sentence, paragraph[at:start])
			}
			at = end
		}
		if strings.TrimSpace(paragraph[at:]) != "" {
			t.Fatalf("lost %q", paragraph[at:])
		}
	})
}
