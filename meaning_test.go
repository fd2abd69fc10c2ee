package jparse_test

import (
	"context"
	"fmt"
	"log"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/internal/dev/testenv"
)

func parseWith(t *testing.T, text string, options ...jparse.Option) (*jparse.Parser, *jparse.Sentence) {
	t.Helper()
	parser, err := jparse.New(options...)
	if err != nil {
		t.Fatal(err)
	}
	s, err := parser.Parse(t.Context(), text)
	if err != nil {
		t.Fatal(err)
	}
	return parser, s
}

func entitiesOf(t *testing.T, s *jparse.Sentence) string {
	t.Helper()
	var all []string
	end := 0
	for _, e := range s.Entities {
		if e.Start < end || e.Start == e.End || s.Text[e.Start:e.End] != e.Surface {
			t.Fatalf("%+v is out of place", e)
		}
		all, end = append(all, e.Surface+"/"+e.Type), e.End
	}
	return strings.Join(all, " ")
}

func TestEntities(t *testing.T) {
	for text, want := range map[string]string{
		"山田太郎さんは2024年4月1日に大阪府へ移った。":  "山田太郎/PERSON 2024年4月1日/DATE 大阪府/LOCATION",
		"トヨタ自動車は午後3時に500円の値上げを発表した。": "トヨタ自動車/ORGANIZATION 午後3時/TIME 500円/MONEY",
		"  ｱﾒﾘｶの支持率は45%だ。":           "ｱﾒﾘｶ/LOCATION 45%/PERCENT",
		"夏目漱石の『草枕』を読む。":              "夏目漱石/PERSON 草枕/ARTIFACT",
		"欧米で売れ、全米に広まった。":             "欧/LOCATION 米/LOCATION 米/LOCATION",
		"猫が鳴いた。": "",
		" ":      "",
	} {
		if _, s := parseWith(t, text, jparse.WithEntities()); entitiesOf(t, s) != want {
			t.Errorf("%s has %q, want %q", text, entitiesOf(t, s), want)
		}
	}
}

func TestNumbersWithSigns(t *testing.T) {
	for text, want := range map[string]string{
		"会議は9:30からです。": "9:30/TIME", "１８：００：０５に止まった。": "１８：００：０５/TIME", "9:00～17:30に開く。": "9:00/TIME 17:30/TIME",
		"代金は¥1,200です。": "¥1,200/MONEY", "$99か€5.50で買う。": "$99/MONEY €5.50/MONEY",
		"2024/4/1に入った。": "2024/4/1/DATE", "締切は2025-03-31です。": "2025-03-31/DATE", "4/1に始める。": "4/1/DATE",
		"画面は16:9です。": "", "小さじ1/2を入れる。": "", "番号は03-1234-5678です。": "", "結果は3-1だった。": "", "1:02:03:04と出る。": "",
	} {
		if _, s := parseWith(t, text, jparse.WithEntities()); entitiesOf(t, s) != want {
			t.Errorf("%s has %q, want %q", text, entitiesOf(t, s), want)
		}
	}
}

func TestAUsersNamesAreEntities(t *testing.T) {
	words, err := dict.ReadUser("u.csv", strings.NewReader(
		"ぽち,ぽち,人名\nのはら,のはら,地名\nみんなの店,みんなのみせ,組織\n星凪,せな,名\nふわもち,ふわもち,名詞\n"))
	if err != nil {
		t.Fatal(err)
	}
	for text, want := range map[string]string{
		"ぽちはのはらでみんなの店のふわもちを食べた。": "ぽち/PERSON のはら/LOCATION みんなの店/ORGANIZATION",
		"佐藤星凪が来た。": "佐藤星凪/PERSON",
		"みんなの店ぽち":  "みんなの店/ORGANIZATION ぽち/PERSON",
	} {
		if _, s := parseWith(t, text, jparse.WithEntities(), jparse.WithUserDictionary(words)); entitiesOf(t, s) != want {
			t.Errorf("%s has %q, want %q", text, entitiesOf(t, s), want)
		}
	}
}

func TestRoles(t *testing.T) {
	for text, want := range map[string]string{
		"本は読んだ。":       "D:ヲ: D::",
		"花子が読んでいる本":    "D:ガ: D::ヲ D::",
		"走っている犬と猫を見た。": "D::ガ P:: D:ヲ: D::",
		"魚を焼く匂いがする。":   "D:ヲ: D:: D:ガ: D::",
		"東京から電車で来た。":   "D:カラ: D:デ: D::",
		"政治について話した。":   "D:ニツイテ: D::",
	} {
		_, s := parseWith(t, text, jparse.WithRoles())
		var got []string
		for _, c := range s.Chunks {
			got = append(got, fmt.Sprintf("%s:%s:%s", c.Label, c.Role, c.Gap))
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s has %q, want %q", text, got, want)
		}
	}
}

func TestMeaningIsFoundOnlyWhenAskedForAndLearnt(t *testing.T) {
	both := []jparse.Option{jparse.WithEntities(), jparse.WithRoles()}
	type has struct{ entities, roles, terms bool }
	for name, c := range map[string]struct {
		options func(*testing.T) []jparse.Option
		want    has
	}{
		"nothing":  {func(*testing.T) []jparse.Option { return nil }, has{}},
		"entities": {func(*testing.T) []jparse.Option { return both[:1] }, has{entities: true}},
		"roles":    {func(*testing.T) []jparse.Option { return both[1:] }, has{roles: true, terms: true}},
		"left corner": {
			func(*testing.T) []jparse.Option { return append(both[:2:2], jparse.WithEngine(jparse.LeftCorner)) }, has{true, true, true},
		},
		"words": {func(*testing.T) []jparse.Option { return append(both[:2:2], jparse.WithGrammar("words")) }, has{}},
		"version 1": {func(t *testing.T) []jparse.Option {
			return append(both[:2:2], jparse.WithModel(testenv.Released(t, "grammars/ja.model")))
		}, has{terms: true}},
	} {
		t.Run(name, func(t *testing.T) {
			parser, s := parseWith(t, "東京が好きだ。", c.options(t)...)
			got := has{
				len(s.Entities) > 0, slices.ContainsFunc(s.Chunks, func(c jparse.Chunk) bool { return c.Label != "" }),
				slices.ContainsFunc(s.Chunks, func(c jparse.Chunk) bool { return c.Term != "" }),
			}
			if got != c.want || parser.HasEntities() != got.entities || parser.HasRoles() != got.roles {
				t.Errorf("it has %+v, and says %t and %t", got, parser.HasEntities(), parser.HasRoles())
			}
		})
	}
}

func TestALineInPiecesHasAllItsEntitiesAndRoles(t *testing.T) {
	const sentence, times = "山田さんは京都で本を買わない。", 7000
	_, s := parseWith(t, strings.Repeat(sentence, times), jparse.WithEntities(), jparse.WithRoles())
	if got := entitiesOf(t, s); got+" " != strings.Repeat("山田/PERSON 京都/LOCATION ", times) {
		t.Errorf("it has %d entities, want %d", len(s.Entities), 2*times)
	}
	for _, c := range s.Chunks {
		if c.Term == "本" != (c.Role == "ヲ") || c.Term == "買う" != c.Negated {
			t.Fatalf("it has %+v", c)
		}
	}
}

func ExampleWithRoles() {
	parser, err := jparse.New(jparse.WithEntities(), jparse.WithRoles())
	if err != nil {
		log.Fatal(err)
	}
	sentence, err := parser.Parse(context.Background(), "その本は山田さんも読んでいません。")
	if err != nil {
		log.Fatal(err)
	}
	for _, chunk := range sentence.Chunks {
		if chunk.Role != "" {
			head := sentence.Chunks[chunk.Head]
			fmt.Println(chunk.Term, chunk.Role, head.Term, head.Negated)
		}
	}
	for _, entity := range sentence.Entities {
		fmt.Println(entity.Surface, entity.Type)
	}
	// Output:
	// 本 ヲ 読む true
	// 山田さん ガ 読む true
	// 山田 PERSON
}
