package jparsebleve

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/blevesearch/bleve/v2"
	"github.com/blevesearch/bleve/v2/analysis/analyzer/custom"
	"github.com/blevesearch/bleve/v2/mapping"
	"github.com/blevesearch/bleve/v2/search/query"
)

// reopened returns an index on disk that has been closed since it was filled. A text is its own id.
func reopened(t *testing.T, m *mapping.IndexMappingImpl, texts ...string) bleve.Index {
	t.Helper()
	path := filepath.Join(t.TempDir(), "index")
	index, err := bleve.New(path, m)
	for _, text := range texts {
		if err == nil {
			err = index.Index(text, map[string]string{"text": text})
		}
	}
	if err == nil {
		err = index.Close()
	}
	if err == nil {
		index, err = bleve.Open(path)
	}
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = index.Close() })
	return index
}

// found returns the highlighted texts, with brackets for the marks.
func found(t *testing.T, index bleve.Index, q query.Query) (hits []string) {
	t.Helper()
	request := bleve.NewSearchRequest(q)
	request.Highlight = bleve.NewHighlight()
	result, err := index.Search(request)
	if err != nil {
		t.Fatal(err)
	}
	for _, hit := range result.Hits {
		hits = append(hits, strings.NewReplacer("<mark>", "[", "</mark>", "]").Replace(hit.Fragments["text"][0]))
	}
	slices.Sort(hits)
	return hits
}

func TestQueries(t *testing.T) {
	m := bleve.NewIndexMapping()
	m.DefaultAnalyzer = Name
	index := reopened(t, m, "東京都に住んでいる。", "京都で寺を見た。", "関西国際空港に着いた", "😀 ｻｰﾊﾞｰが\r\n落ちました", "サーバを立てる",
		"ＮＨＫを見る", "スマートフォンケースを買った", "宮﨑の學校で勉強する")
	for text, want := range map[string][]string{
		"京都":       {"[京都]で寺を見た。"},
		"東京":       {"[東京]都に住んでいる。"},
		"住む":       {"東京都に[住ん]でいる。"},
		"見ます":      {"京都で寺を[見]た。", "ＮＨＫを[見る]"},
		"空港":       {"関西国際[空港]に着いた"},
		"ケース":      {"スマートフォン[ケース]を買った"},
		"サーバー":     {"[サーバ]を立てる", "😀 [ｻｰﾊﾞｰ]が\r\n落ちました"},
		"落ちる":      {"😀 ｻｰﾊﾞｰが\r\n[落ち]ました"},
		"nhk":      {"[ＮＨＫ]を見る"},
		"宮崎 学校":    {"[宮﨑]の[學校]で勉強する"},
		"掃除をしている。": nil,
	} {
		if got := found(t, index, bleve.NewMatchQuery(text)); !slices.Equal(got, want) {
			t.Errorf("%s finds %q, want %q", text, got, want)
		}
	}
	for text, hits := range map[string]int{"国際空港": 1, "寺を見る": 1, "京都寺": 0} {
		if got := found(t, index, bleve.NewMatchPhraseQuery(text)); len(got) != hits {
			t.Errorf("the phrase %s finds %q", text, got)
		}
	}
}

func TestUserDictionary(t *testing.T) {
	path := filepath.Join(t.TempDir(), "words.csv")
	if err := os.WriteFile(path, []byte("月見空港,つきみくうこう,地名\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	m := bleve.NewIndexMapping()
	if err := m.AddCustomTokenizer("wrong", config{"type": Name, dictionariesKey: path}); err == nil {
		t.Error("a path that is in no list was taken")
	}
	err := m.AddCustomTokenizer("own", config{"type": Name, dictionariesKey: []string{path}})
	if err == nil {
		err = m.AddCustomAnalyzer("own", config{"type": custom.Name, "tokenizer": "own"})
	}
	if err != nil {
		t.Fatal(err)
	}
	m.DefaultAnalyzer = "own"
	index := reopened(t, m, "月見空港へ", "羽田空港へ")
	if got := found(t, index, bleve.NewMatchQuery("空港")); !slices.Equal(got, []string{"羽田[空港]へ"}) {
		t.Errorf("it finds %q", got)
	}
}

func FuzzOffsets(f *testing.F) {
	for _, seed := range []string{"", "猫\xff\xe3犬\n\nｶﾞｽ㍿ e\u0301", strings.Repeat("猫が鳴いた。", 70_000), strings.Repeat("猫と", 200_000)} {
		f.Add([]byte(seed))
	}
	words, err := newTokenizer(nil, nil)
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, input []byte) {
		end, position, cats := 0, 0, 0
		for _, token := range words.Tokenize(input) {
			if token.Start < end || token.End < token.Start || token.End > len(input) || token.Position <= position {
				t.Fatalf("%v is out of place", token)
			}
			end, position, cats = token.End, token.Position, cats+strings.Count(string(input[token.Start:token.End]), "猫")
		}
		if want := strings.Count(string(input), "猫"); len(input) > 1<<20 && cats != want {
			t.Errorf("the tokens cover %d of %d", cats, want)
		}
	})
}
