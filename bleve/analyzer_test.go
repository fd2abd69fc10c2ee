package jparsebleve

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/blevesearch/bleve/v2"
	"github.com/blevesearch/bleve/v2/analysis/analyzer/custom"
	"github.com/blevesearch/bleve/v2/analysis/lang/cjk"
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

func TestLatinWordsPrefixesAndPhrases(t *testing.T) {
	for _, name := range []string{Name, IndexName} {
		m := bleve.NewIndexMapping()
		m.DefaultAnalyzer = name
		index := reopened(t, m, "Excelを使う", "turn right", "a machine", "サーバーを再起動", "おいしいパン", "美味しいパン", "山田　太郎",
			"C++で書く", "C#で書く", "C言語とa+b", "Tシャツ", "三千円です")
		for _, c := range []struct {
			query string
			want  []string
		}{
			{"excel", []string{"[Excel]を使う"}}, {"EXCEL", []string{"[Excel]を使う"}}, {"Exc*", []string{"[Excel]を使う"}},
			{"light", nil}, {"mach*", []string{"a [machine]"}}, {"サーバー*", []string{"[サーバー]を再起動"}},
			{"おいし*", []string{"[おいしい]パン"}}, {`"山田 太郎"`, []string{"[山田]　[太郎]"}}, {`"山田太郎"`, []string{"[山田]　[太郎]"}},
			{`"C++"`, []string{"[C++]で書く"}}, {"c#", []string{"[C#]で書く"}}, {"b", []string{"C言語とa+[b]"}},
			{"3,000", []string{"[三千]円です"}},
		} {
			if got := found(t, index, bleve.NewQueryStringQuery(c.query)); !slices.Equal(got, c.want) {
				t.Errorf("%s: %s finds %q, want %q", name, c.query, got, c.want)
			}
		}
		for text, hits := range map[string]int{"おいしい パン": 2, "美味しいパン": 2, "tシャツ": 1} {
			all := bleve.NewMatchQuery(text)
			all.SetOperator(query.MatchQueryOperatorAnd)
			if got := found(t, index, all); len(got) != hits {
				t.Errorf("%s: all the words of %s find %q", name, text, got)
			}
		}
	}
}

func TestCompoundsAndTheirParts(t *testing.T) {
	m := bleve.NewIndexMapping()
	m.DefaultAnalyzer = IndexName
	index := reopened(t, m, "古いゴミ箱を捨てた", "田園都市線の駅", "東京都に住む", "箱のゴミ", "オススメの店", "おすすめの店")
	for search, hits := range map[string]int{
		"ゴミ": 2, "都市": 1, "京都": 0, `"ゴミ箱"`: 1, `"古いゴミ箱を捨てる"`: 1, `"田園都市"`: 1, `"都市線の駅"`: 1, `"田園の駅"`: 0,
		`"おすすめの店"`: 2, `"オススメの店"`: 2,
	} {
		if got := found(t, index, bleve.NewQueryStringQuery(search)); len(got) != hits {
			t.Errorf("%s finds %q", search, got)
		}
	}
}

func TestBigramsLeaveLatinWordsAndNumbersWhole(t *testing.T) {
	m := bleve.NewIndexMapping()
	err := m.AddCustomAnalyzer("pairs", config{"type": custom.Name, "tokenizer": Name, "token_filters": []string{cjk.BigramName}})
	if err != nil {
		t.Fatal(err)
	}
	var terms []string
	for _, token := range m.AnalyzerNamed("pairs").Analyze([]byte("Apacheと2024と図書館")) {
		terms = append(terms, string(token.Term))
	}
	if want := []string{"apache", "2024", "図書", "書館"}; !slices.Equal(terms, want) {
		t.Errorf("got %q, want %q", terms, want)
	}
}

func TestUsersFilesAreFoundFromAnotherFolder(t *testing.T) {
	for _, isTokenizer := range []bool{false, true} {
		t.Chdir(t.TempDir())
		for name, content := range map[string]string{"words.csv": "月見空港,つきみくうこう,地名\n", "same.txt": "空港,エアポート\n"} {
			if err := os.WriteFile(name, []byte(content), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		m := bleve.NewIndexMapping()
		for _, wrong := range []config{{dictionariesKey: "words.csv"}, {dictionariesKey: []string{"none.csv"}}} {
			if wrong["type"] = Name; m.AddCustomAnalyzer("wrong", wrong) == nil {
				t.Errorf("%v was taken", wrong)
			}
		}
		settings := config{"type": Name, dictionariesKey: []string{"words.csv"}, synonymsKey: []string{"same.txt"}}
		if isTokenizer {
			if err := m.AddCustomTokenizer("own", settings); err != nil {
				t.Fatal(err)
			}
			settings = config{"type": custom.Name, "tokenizer": "own"}
		}
		if err := m.AddCustomAnalyzer("own", settings); err != nil {
			t.Fatal(err)
		}
		m.DefaultAnalyzer = "own"
		t.Chdir(t.TempDir())
		index := reopened(t, m, "月見空港へ", "羽田空港へ")
		if got := found(t, index, bleve.NewMatchQuery("エアポート")); !slices.Equal(got, []string{"羽田[空港]へ"}) {
			t.Errorf("it finds %q", got)
		}
	}
}

func TestAStoredAnalyzerOpensWithoutTheFileThatItNeverRead(t *testing.T) {
	const stored = `{"default_analyzer": "own", "analysis": {"analyzers": {"own": {"type": "jparse", "user_dictionaries": ["none.csv"]}}}}`
	m := bleve.NewIndexMapping()
	if err := json.Unmarshal([]byte(stored), m); err != nil {
		t.Fatal(err)
	}
	if got := found(t, reopened(t, m, "猫が鳴く"), bleve.NewMatchQuery("猫")); len(got) != 1 {
		t.Errorf("it finds %q", got)
	}
}

func FuzzOffsets(f *testing.F) {
	for _, seed := range []string{"", "猫\xff\xe3犬\n\nｶﾞｽ㍿ e\u0301", strings.Repeat("猫が鳴いた。", 70_000), strings.Repeat("猫と", 200_000)} {
		f.Add([]byte(seed))
	}
	words, err := newMode(Name).newTokenizer(nil)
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
