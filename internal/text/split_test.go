package text

import (
	"strings"
	"testing"
	"unicode/utf8"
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
		"１．目的は二つある。|次。",
		"詳細はhttps://example.com/a?b=1!を見て。|次。",
		"a.b@example.co.jpに送る。|Node.jsを使う。",
		"Mr. Smithが来た。|U.S.A.へ行く。",
		"えっ！と驚いた。|すごい！|とても良い。",
		"Yahoo!ニュースを読む。|何？って聞いた。",
		"それは...違う。|やった‼️|次。",
		"今日は晴れ.|明日は雨.",
	} {
		paragraph := strings.ReplaceAll(want, "|", "")
		if got := strings.Join(sentencesOf(paragraph), "|"); got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
}

func sentencesOf(paragraph string) []string {
	var sentences []string
	for start, end := range Split(paragraph) {
		sentences = append(sentences, paragraph[start:end])
	}
	return sentences
}

func TestUnclosedBracketDoesNotReachAStrayCloser(t *testing.T) {
	if got := len(sentencesOf("「" + strings.Repeat("雨が降る。", 1000) + "」")); got != 1000 {
		t.Errorf("got %d sentences", got)
	}
}

func TestSentences(t *testing.T) {
	const input = "見出し\n\n　雨だ。 でも\n行く。It rains\nhere. Go\n　次。\xff。\n"
	sentences := func(unwrap bool) Source { return NewSentences(NewReader(strings.NewReader(input), Auto), unwrap) }
	checkLines(t, sentences(false), []Line{
		{"見出し", 1, nil}, {"雨だ。", 3, nil}, {"でも", 3, nil}, {"行く。", 4, nil}, {"It rains", 4, nil},
		{"here.", 5, nil}, {"Go", 5, nil}, {"次。", 6, nil}, {"\uFFFD。", 6, ErrBadBytes},
	})
	checkLines(t, sentences(true), []Line{
		{"見出し", 1, nil}, {"雨だ。", 3, nil}, {"でも行く。", 3, nil}, {"It rains here.", 4, nil},
		{"Go", 5, nil}, {"次。", 6, nil}, {"\uFFFD。", 6, ErrBadBytes},
	})
}

func FuzzSplitLosesNothing(f *testing.F) {
	f.Add("「雨だ。」 3.5（a. B）！と http://a.b/?c 。")
	f.Fuzz(func(t *testing.T, paragraph string) {
		at := 0
		for start, end := range Split(paragraph) {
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
