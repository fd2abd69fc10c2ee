package server

import (
	"bytes"
	"encoding/json"
	"errors"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/render"
)

func postRaw(t *testing.T, s *Server, body string) (int, string) {
	t.Helper()
	answer := httptest.NewRecorder()
	s.ServeHTTP(answer, httptest.NewRequestWithContext(t.Context(), http.MethodPost, "http://localhost/v1/parse", strings.NewReader(body)))
	return answer.Code, answer.Body.String()
}

func TestDocumentsAreTheCommandsRecords(t *testing.T) {
	s := newServer(t, Config{})
	records := []string{
		`{"id":"007","text":"猫が鳴いた。犬も\n鳴いた。"}`, `{"id":12345678901234567890.10,"text":""}`, `{"id":{"a":[1]},"text":"雨"}`, `{"id":null,"text":null}`,
	}
	documents := `"documents":[` + strings.Join(records, ",") + `]`
	status, body := postRaw(t, s, `{`+documents+`}`)
	var answer struct {
		Documents []struct {
			ID        json.RawMessage
			Sentences []json.RawMessage
		}
	}
	if err := json.Unmarshal([]byte(body), &answer); err != nil || status != http.StatusOK {
		t.Fatal(status, body)
	}
	var ids []string
	lines := ""
	for _, d := range answer.Documents {
		for _, sentence := range d.Sentences {
			ids, lines = append(ids, string(d.ID)), lines+string(sentence)+"\n"
		}
	}
	if diff := cmp.Diff([]string{`"007"`, `"007"`, `"007"`, "12345678901234567890.10", `{"a":[1]}`, "null"}, ids); diff != "" {
		t.Error(diff)
	}
	if want, _ := printed(t, strings.Join(records, "\n"), "--field", "text", "--id", "id", "-f", "jsonl"); lines != want {
		t.Errorf("got\n%swant\n%s", lines, want)
	}

	var table struct{ Output string }
	_, body = postRaw(t, s, `{"format":"pairs",`+documents+`}`)
	want, _ := printed(t, strings.Join(records, "\n"), "--field", "text", "--id", "id", "-f", "pairs")
	if err := json.Unmarshal([]byte(body), &table); err != nil || table.Output != want {
		t.Errorf("got %s, want %q", body, want)
	}
}

func TestDocumentsAtTheEdges(t *testing.T) {
	s := newServer(t, Config{})
	for request, want := range map[string]string{
		`{"documents":[]}`:               `{"documents":[]}`,
		`{"documents":[{"text":""},{}]}`: `{"id":2,"sentences":[{"id":2,"text":"","line":2,"words":[]`,
		`{"documents":[],"text":""}`:     `not both`,
		`{"documents":[{"body":"猫"}]}`:   `unknown field`,
		`{"documents":[{"text":1}]}`:     `must be a string`,
		`{"text":"","mode":"fast"}`:      `must be one of normal, search, index`,
		`{"text":"","pos":["名詞"]}`:       `pos is for the formats`,
		`{"grammar":"kita","documents":[{"id":"a","text":"がが"},{"id":"b","text":"きた"}]}`:             `{"documents":[{"id":"a","sentences":[]},{"id":"b","sentences":[{"id":"b"`,
		`{"grammar_source":"s --> [a].","grammar_syntax":"dcg","documents":[{"id":1.0,"text":"a"}]}`: `{"documents":[{"id":1.0,"sentences":[{"id":1.0,`,
		`{"grammar_source":"s --> [a].","grammar_syntax":"dcg","documents":[{"id":"<","text":"a"}]}`: `{"documents":[{"id":"<",`,
	} {
		if _, body := postRaw(t, s, request); !strings.Contains(body, want) {
			t.Errorf("%s gives %s, want %s in it", request, body, want)
		}
	}
}

func TestABadDocumentFailsAlone(t *testing.T) {
	site := start(t, newServer(t, Config{}))
	for _, test := range []struct {
		name, format, document string
		want                   problem
	}{
		{"a list", "tsv", `{"text":["猫"],"id":"b"}`, problem{badRequest, `"text" must be a string`, 2, []byte(`"b"`)}},
		{"a misspelt key", "jsonl", `{"body":"猫","id":"b"}`, problem{badRequest, `unknown field "body"`, 2, []byte(`"b"`)}},
		{"no object", "csv", `"猫"`, problem{badRequest, "document must be a JSON object", 2, []byte("2")}},
		{"a long sentence", "pairs", encode(object{"id": "b", "text": strings.Repeat("猫", maxSentence)}), problem{pastLimit, "a sentence", 2, []byte(`"b"`)}},
		{"a long id", "tsv", encode(object{"id": strings.Repeat("x", 200_000), "text": "猫の猫"}), problem{pastLimit, "an id may have 4096", 2, nil}},
	} {
		got := site.post(t, "/v1/parse", object{
			"format": test.format, "documents": json.RawMessage(`[{"text":"雨が降る"},` + test.document + `,{"text":"雪が降る"}]`),
		})
		if len(got.Errors) != 1 || !strings.Contains(string(got.body), "雨") || !strings.Contains(string(got.body), "雪") {
			t.Errorf("%s: %d %.300s", test.name, got.status, got.body)
			continue
		}
		if strings.Contains(got.Errors[0].Message, test.want.Message) {
			test.want.Message = got.Errors[0].Message
		}
		if diff := cmp.Diff(test.want, got.Errors[0]); diff != "" {
			t.Errorf("%s: %s", test.name, diff)
		}
	}
}

func TestManyFailuresCostNoOtherDocument(t *testing.T) {
	got := start(t, newServer(t, Config{})).post(t, "/v1/parse", object{
		"grammar": "kita", "format": "wakati", "documents": []object{{"text": strings.Repeat("x\n", maxFailures+7)}, {"text": "きた"}},
	})
	if got.Output == "" || len(got.Errors) != maxFailures+1 || !strings.HasPrefix(got.Errors[maxFailures].Message, "7 more failed") {
		t.Errorf("%d, %d errors, %.200s", got.status, len(got.Errors), got.body)
	}
}

func TestWhatAnAnswerRepeatsIsBounded(t *testing.T) {
	site := start(t, newServer(t, Config{}))
	for _, f := range render.All {
		got := site.post(t, "/v1/parse", object{"format": f.Name, "documents": []object{{"id": strings.Repeat("x", maxID), "text": "猫"}}})
		wantProblem(t, got, 422, pastLimit, "an id may have")
	}
	chosen := []object{{"start": 0, "end": 2, "text": strings.Repeat("x", maxChosen+1)}}
	wantProblem(t, site.post(t, "/v1/convert", object{"text": "ねこ", "choices": chosen}), 422, pastLimit, `"choices"`)
	if _, err := textEnvelope(bytes.Repeat([]byte("<"), maxAnswer/5), nil); !errors.Is(err, errLongAnswer) {
		t.Errorf("text that its escapes take past the limit gives %v", err)
	}
}

func TestLongOutputIsQuotedWhole(t *testing.T) {
	text := strings.Repeat("猫\"😀\n", 50_000)
	var got reply
	if body, err := textEnvelope([]byte(text), nil); err != nil || json.Unmarshal(body, &got) != nil || got.Output != text {
		t.Errorf("%d bytes come back as %d: %v", len(text), len(got.Output), err)
	}
}
