package jparse_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
)

func TestSearchMode(t *testing.T) {
	words, err := dict.ReadUser("u.csv", strings.NewReader("中部国際空港,セントレア,地名\n"))
	if err != nil {
		t.Fatal(err)
	}
	for _, options := range [][]jparse.Option{nil, {jparse.WithGrammar("words")}, {jparse.WithEngine(jparse.LeftCorner)}} {
		parser, err := jparse.New(append(options, jparse.WithSearchMode(), jparse.WithUserDictionary(words))...)
		if err != nil {
			t.Fatal(err)
		}
		for want := range strings.FieldsSeq(`関西|国際|空港|に|行く 羽田|空港 日本|経済|新聞 法政|大学 一橋|大学 トヨタ|自動車 スマートフォン|ケース
			クレジット|カード ｸﾚｼﾞｯﾄ|ｶｰﾄﾞ ズンドコ|ケース 東京|都 北海道 任天堂 勅使河原 会津若松 図書館 インターネット マイクロソフト
			オーストラリア シュワルツェネッガー 中部国際空港`) {
			s, err := parser.Parse(t.Context(), strings.ReplaceAll(want, "|", ""))
			if err != nil {
				t.Fatal(err)
			}
			var got []string
			for _, w := range s.Words {
				got = append(got, w.Surface)
			}
			if strings.Join(got, "|") != want {
				t.Errorf("got %q, want %s", got, want)
			}
		}
	}
}

// withParts returns some words, each with its parts in brackets.
func withParts(t *testing.T, s *jparse.Sentence) string {
	t.Helper()
	return joined(s.Words, func(w jparse.Word) string {
		parts := joined(w.Parts(), func(part jparse.Word) string {
			if s.Text[part.Start:part.End] != part.Surface || part.Start < w.Start || part.End > w.End {
				t.Errorf("%s is not from %d to %d of %s", part, part.Start, part.End, s.Text)
			}
			return "[" + part.Normal() + "]"
		})
		return w.Surface + parts + "|"
	})
}

func TestIndexMode(t *testing.T) {
	index, plain := mustNew(t, jparse.WithIndexMode()), mustNew(t)
	forEachPair(`あのゴミ箱 あの|ゴミ箱[ゴミ][箱]|  黒カビ 黒カビ[黒][カビ]|  みそ汁 みそ汁[味噌][汁]|  本棚 本棚[本][棚]|
		ウェブブラウザ ウェブブラウザ[ウェブ][ブラウザ]|  田園都市線 田園都市線[田園][都市][線]|  ｺﾞﾐ箱 ｺﾞﾐ箱[ゴミ][箱]|
		ズンドコケース ズンドコケース[ズンドコ][ケース]|  会社 会社|  名前 名前|  北海道 北海道|  インターネット インターネット|`,
		func(text, want string) {
			if got := withParts(t, mustParse(t, index, text)); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
			if got := withParts(t, mustParse(t, plain, text)); strings.Contains(got, "[") {
				t.Errorf("without the mode: %s", got)
			}
		})
}

func TestAUsersSegments(t *testing.T) {
	const text = "青葉台図書室で読んだ"
	words := userWords(t, "青葉台図書室,青葉台 図書室,アオバダイ トショシツ,カスタム名詞\n")
	search := mustNew(t, words, jparse.WithSearchMode())
	s := mustParse(t, search, text)
	if got := withParts(t, s); got != "青葉台|図書室|で|読ん|だ|" || s.Chunks[0].EndWord != 3 || s.Words[1].Reading() != "トショシツ" {
		t.Errorf("search mode gives %s and %+v", got, s.Chunks)
	}
	if got := withParts(t, mustParse(t, search, text, jparse.FixWord(0, len("青葉台図書室")))); got != "青葉台図書室|で|読ん|だ|" {
		t.Errorf("a fixed word gives %s", got)
	}
	stream := search.NewStream()
	var streamed []jparse.Word
	for _, r := range text {
		update, err := stream.Feed(t.Context(), string(r))
		if err != nil {
			t.Fatal(err)
		}
		streamed = append(streamed, update.Words...)
	}
	update, _, err := stream.End(t.Context())
	if streamed = append(streamed, update.Words...); err != nil || !slices.Equal(streamed, s.Words) {
		t.Errorf("a stream gives %v, %v", streamed, err)
	}
	if got := withParts(t, mustParse(t, mustNew(t, words, jparse.WithIndexMode()), text)); got != "青葉台図書室[青葉台][図書室]|で|読ん|だ|" {
		t.Errorf("index mode gives %s", got)
	}
}
