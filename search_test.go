package jparse_test

import (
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
