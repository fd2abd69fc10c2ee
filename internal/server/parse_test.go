package server

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/dict"
	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/render"
)

const prose = "太郎は花子が読んでいる本を次郎に渡した。雨だ。\r\n\n<script>\"𠮷\\\u2028</script>と\n書いた。"

func writeFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestParseEqualsTheCommandLine(t *testing.T) {
	const kita, dcg = "文化がきたから伝わる\n文化が文化\nきた", "s --> s, [b].\ns --> [a].\n"
	const cfg = "S -> S 'b' [0.4] | 'a' [0.6]\n"
	type comparison struct {
		request object
		args    string
	}
	tests := []comparison{
		{object{"text": prose}, ""},
		{object{"text": ""}, ""},
		{object{"text": prose, "nbest": 1}, "-n 1"},
		{object{"text": prose, "nbest": 3, "split": true}, "-n 3 --split"},
		{object{"text": "宵ともいう。", "nbest": 2}, "-n 2"},
		{object{"text": "宵ともいう。", "nbest": 2, "wide": true}, "-n 2 --wide"},
		{object{"text": "宵ともいう。", "wide": true, "grammar_source": shipped("ja")}, "--wide"},
		{object{"text": prose, "split": true, "facts": true}, "--split --facts"},
		{object{"text": prose, "unwrap": true, "no_confidence": true}, "--unwrap --no-confidence"},
		{object{"text": prose, "grammar": "words"}, "-g words"},
		{object{"text": "関西国際空港へ行った", "mode": "search", "format": "wakati", "pos": []string{"名詞", "動詞"}, "form": "lemma"}, "--mode search -f wakati --pos 名詞,動詞 --form lemma"},
		{object{"text": kita, "grammar": "kita", "engine": "left-corner", "nbest": 5}, "-g kita --engine left-corner -n 5"},
		{object{"text": kita, "grammar": "kita", "partial": true}, "-g kita --partial"},
		{object{"text": "dogs walk", "grammar": "agreement", "format": "sexp", "args": true}, "-g agreement -f sexp --args"},
		{object{"text": kita, "grammar_source": shipped("kita"), "nbest": 2}, "-g kita -n 2"},
		{object{"text": prose, "grammar_source": shipped("ja")}, ""},
		{object{"text": "a b b", "grammar_source": dcg, "grammar_syntax": "dcg"}, "-g " + writeFile(t, "own.pl", dcg)},
		{object{"text": "a b", "grammar_source": cfg, "grammar_syntax": "nltk"}, "-g " + writeFile(t, "own.pcfg", cfg)},
	}
	for _, f := range render.All {
		tests = append(tests, comparison{object{"text": prose, "format": f.Name}, "-f " + f.Name})
	}
	site := start(t, newServer(t, Config{}))
	for _, test := range tests {
		want, wantErrors := printed(t, test.request["text"].(string), strings.Fields("-f jsonl "+test.args)...)
		got := site.post(t, "/v1/parse", test.request)
		gotErrors := ""
		for _, failure := range got.Errors {
			gotErrors += fmt.Sprintf("<stdin>:%d: %s\n", failure.Line, failure.Message)
		}
		if diff := cmp.Diff(want+wantErrors, got.lines()+got.Output+gotErrors); diff != "" || got.status != http.StatusOK {
			t.Errorf("%q: %d %s (-command +server):\n%s", test.args, got.status, got.Error.Message, diff)
		}
	}
}

func TestUserDictionaryIsNotForSubmittedGrammars(t *testing.T) {
	words, err := dict.ReadUser("names.csv", strings.NewReader("ぷよぷよ星人,ヒミツノヨミ,名詞\n"))
	if err != nil {
		t.Fatal(err)
	}
	site := start(t, newServer(t, Config{Parser: load.Config{Users: []*dict.User{words}}}))
	for _, test := range []struct {
		request object
		sees    bool
	}{
		{object{"text": "ぷよぷよ星人"}, true},
		{object{"text": "ぷよぷよ星人", "grammar": "words"}, true},
		{object{"text": "ぷよぷよ星人", "grammar_source": shipped("words")}, false},
		{object{"text": "きた", "grammar": "kita"}, false},
	} {
		if got := site.post(t, "/v1/parse", test.request); got.status != http.StatusOK || strings.Contains(got.lines(), "ヒミツノヨミ") != test.sees {
			t.Errorf("%v: %d %s", test.request, got.status, got.body)
		}
	}
}

func TestBadRequests(t *testing.T) {
	site := start(t, newServer(t, Config{MaxBody: 100_000}))
	for _, test := range []struct {
		body    string
		status  int
		kind    code
		message string
	}{
		{``, 400, badRequest, "must be a JSON object"},
		{`["猫"]`, 400, badRequest, "must be a JSON object"},
		{`null`, 400, badRequest, `"text" is required`},
		{`{"text": "猫"`, 400, badRequest, "JSON"},
		{`{"text": "猫"} {}`, 400, badRequest, "goes on after"},
		{"{\"text\": \"\x94\x4c\"}", 400, badRequest, "not UTF-8"},
		{strings.Repeat("[", 50_000), 400, badRequest, "JSON"},
		{`{"text": 1}`, 400, badRequest, `"text" must be a string`},
		{`{"text": "猫", "partial": 1}`, 400, badRequest, `"partial" must be true or false`},
		{`{"text": "猫", "n_best": 2}`, 400, badRequest, `unknown field "n_best"`},
		{`{"text": "猫", "nbest": 0}`, 400, badRequest, "from 1 to 100"},
		{`{"text": "猫", "nbest": 101}`, 400, badRequest, "from 1 to 100"},
		{`{"text": "猫", "nbest": 2, "format": "count"}`, 400, badRequest, "no meaning"},
		{`{"text": "猫", "format": "xml"}`, 400, badRequest, "unknown format"},
		{`{"text": "猫", "engine": "earley"}`, 400, badRequest, "glr, two-stack or left-corner"},
		{`{"text": "猫", "grammar": "ja", "grammar_source": ""}`, 400, badRequest, "not both"},
		{`{"text": "猫", "grammar_source": "", "grammar_syntax": "bnf"}`, 400, badRequest, "yaml, dcg or nltk"},
		{`{"text": "猫", "grammar_source": ""}`, 422, badGrammar, "grammar.yaml:1:1"},
		{`{"text": "\n猫\n犬", "grammar": "kita", "split": true}`, 422, noParse, "stopped at character 1"},
		{encode(object{"text": strings.Repeat("猫", maxSentence/3+1)}), 422, pastLimit, "16384 bytes at most"},
		{encode(object{"text": strings.Repeat("x\n", maxFailures+1), "grammar": "kita"}), 422, noParse, "stopped at character 1"},
		{encode(object{"text": "猫", "grammar_source": strings.Repeat("#", maxSource+1)}), 413, tooLarge, "64 KiB"},
		{encode(object{"text": strings.Repeat("a", 100_000)}), 413, tooLarge, "100000 bytes"},
	} {
		wantProblem(t, site.send(t, http.MethodPost, "/v1/parse", strings.NewReader(test.body)), test.status, test.kind, test.message)
	}

	ofUnknownLength := io.MultiReader(strings.NewReader(strings.Repeat(" ", 100_001)))
	wantProblem(t, site.send(t, http.MethodPost, "/v1/parse", ofUnknownLength), 413, tooLarge, "100000 bytes")
	wantProblem(t, site.send(t, http.MethodPost, "/v1/parse", strings.NewReader(`{"text":""}`), "Sec-Fetch-Site", "cross-site"), 403, forbidden, "other sites")
	wantProblem(t, site.send(t, http.MethodGet, "/v2/parse", nil), 404, notFound, "/v2/parse")
	wantProblem(t, site.send(t, http.MethodGet, "/page/jsconfig.json", nil), 404, notFound, "jsconfig")
	got := site.send(t, http.MethodGet, "/v1/parse", nil)
	if wantProblem(t, got, 405, wrongMethod, "takes POST"); got.header.Get("Allow") != http.MethodPost {
		t.Errorf("Allow: %q", got.header.Get("Allow"))
	}
}

func TestRequestsCannotNameFiles(t *testing.T) {
	path := writeFile(t, "own.yaml", shipped("kita"))
	site := start(t, newServer(t, Config{}))
	for _, route := range []string{"/v1/parse", "/v1/trace"} {
		wantProblem(t, site.post(t, route, object{"text": "きた", "grammar": path}), 400, badRequest, `"grammar" must be one of`)
		for _, field := range []string{"dict", "user_dict", "model", "CacheDir"} {
			wantProblem(t, site.post(t, route, object{"text": "きた", field: path}), 400, badRequest, "unknown field")
		}
		for _, source := range []string{
			strings.Replace(shipped("words"), "dictionary: ja", "dictionary: "+path, 1),
			"model: " + path + "\n" + strings.Replace(shipped("ja"), "\nmodel:", "\n#", 1),
		} {
			if got := site.post(t, route, object{"text": "きた", "grammar_source": source}); !strings.Contains(string(got.body), "cannot name a file") {
				t.Errorf("%s: %d %.300s", route, got.status, got.body)
			}
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(`{"text": "猫", "nbest": 2, "grammar": "ja", "split": true}`))
	f.Add([]byte(`{"text": ["猫"], "nbest": 1e99}`))
	f.Fuzz(func(t *testing.T, body []byte) {
		if err := decodeJSON(body, new(parseRequest), "body"); err != nil {
			if failure := blame(err, decode.Line{}); failure == nil || failure.Code != badRequest || strings.HasSuffix(failure.Message, "must be ") {
				t.Errorf("%q: %v", body, err)
			}
		}
	})
}

func TestAMisspeltPartOfSpeechIsRefused(t *testing.T) {
	site := start(t, newServer(t, Config{}))
	got := site.post(t, "/v1/parse", object{"text": "猫", "format": "wakati", "pos": []string{"名詞-固有"}})
	wantProblem(t, got, 400, badRequest, "名詞-固有名詞")
}
