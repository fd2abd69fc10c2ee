package server

import (
	"encoding/json"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestConvertEqualsTheCommandLine(t *testing.T) {
	const kana = "きょうはいいてんきですね。\n\n𠮷 <b>あついおちゃ</b>をのむ\n"
	site := start(t, newServer(t, Config{Parser: small}))
	for args, request := range map[string]object{
		"-f jsonl":                     {},
		"-f jsonl -n 3 --candidates 4": {"nbest": 3, "candidates": 4},
		"-f jsonl --candidates 0":      {"candidates": 0},
		"-n 2":                         {"format": "text", "nbest": 2},
	} {
		request["text"] = kana
		want, _ := printed(t, kana, strings.Fields("convert "+args)...)
		got := site.post(t, "/v1/convert", request)
		if diff := cmp.Diff(want, got.lines()+got.Output); diff != "" || want == "" {
			t.Errorf("%s: %d %s (-command +server):\n%s", args, got.status, got.Error.Message, diff)
		}
	}
}

func TestConvertedLinesStayInStep(t *testing.T) {
	site := start(t, newServer(t, Config{Parser: small}))
	text := "1\n" + strings.Repeat("あ", maxSentence) + "\n3"
	got := site.post(t, "/v1/convert", object{"format": "text", "text": text})
	if got.Output != "1\n\n3\n" || len(got.Errors) != 1 || got.Errors[0].Line != 2 {
		t.Errorf("%d %s", got.status, got.body)
	}
}

func TestConvertKeepsChoices(t *testing.T) {
	const reading = "𠮷はきょうはいしゃにいく"
	site := start(t, newServer(t, Config{Parser: small}))
	chosen := choice{5, 10, "敗者に"}
	got := site.post(t, "/v1/convert", object{"text": reading, "choices": []choice{chosen}})
	var answer struct{ Conversions []conversion }
	if err := json.Unmarshal(got.body, &answer); err != nil || got.status != http.StatusOK ||
		!slices.ContainsFunc(answer.Conversions[0].Clauses, func(c clause) bool { return c.choice == chosen && c.Reading == "はいしゃに" }) {
		t.Errorf("%d %s", got.status, got.body)
	}

	for _, choices := range [][]choice{{{-1, 2, ""}}, {{2, 2, ""}}, {{2, 13, ""}}} {
		wantProblem(t, site.post(t, "/v1/convert", object{"text": reading, "choices": choices}), 400, badRequest, "12 characters")
	}
	wantProblem(t, site.post(t, "/v1/convert", object{"text": reading, "choices": []choice{{2, 6, ""}, {5, 8, ""}}}), 422, noParse, "")
	wantProblem(t, site.post(t, "/v1/convert", object{"text": "あ\nい", "choices": []choice{{0, 1, ""}}}), 400, badRequest, "one line")
	wantProblem(t, site.post(t, "/v1/convert", object{"text": "あ", "candidates": 101}), 400, badRequest, "from 0 to 100")
	wantProblem(t, site.post(t, "/v1/convert", object{"text": "あ", "history": "h"}), 400, badRequest, "unknown field")
}

// conversion is what a client reads of an object of the answer.
type conversion struct {
	Reading, Text string
	Line, Rank    int
	Clauses       []clause
}

type clause struct {
	Reading string
	choice
	Candidates []string
}

func TestUncertainInputEqualsTheCommandLine(t *testing.T) {
	const lattice = `{"id": 1, "texts": [{"text": "ぎたからつたわる"}, {"text": "えーきたから伝わる"}]}` + "\n"
	site := start(t, newServer(t, Config{Parser: small}))
	for args, request := range map[string]object{
		"convert -f jsonl --romaji --forgive --predict":      {"text": "kyouhsiitenki\nyorosikuo\n", "romaji": true, "forgive": true, "predict": true},
		"convert -f jsonl --input-format lattice -n 3":       {"text": lattice, "input_format": "lattice", "nbest": 3},
		"-f jsonl -g kita --input-format lattice --skip 100": {"text": lattice, "input_format": "lattice", "skip": 100, "grammar": "kita"},
	} {
		route := "/v1/parse"
		if strings.HasPrefix(args, "convert") {
			route = "/v1/convert"
		}
		want, _ := printed(t, request["text"].(string), strings.Fields(args)...)
		got := site.post(t, route, request)
		if diff := cmp.Diff(want, got.lines()); diff != "" || want == "" {
			t.Errorf("%s: %d %s (-command +server):\n%s", args, got.status, got.Error.Message, diff)
		}
		request["text"], request["input_format"] = "{}", "lattice"
		if got := site.post(t, route, request); got.status != http.StatusBadRequest {
			t.Errorf("%s: a bad lattice gets %d", args, got.status)
		}
	}
}
