package server

import (
	"encoding/json"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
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
		`{"text":"","mode":"fast"}`:      `must be normal or search`,
		`{"text":"","pos":["名詞"]}`:       `pos is for the formats`,
		`{"grammar":"kita","documents":[{"id":"a","text":"がが"},{"id":"b","text":"きた"}]}`:             `{"documents":[{"id":"a","sentences":[]},{"id":"b","sentences":[{"id":"b"`,
		`{"grammar_source":"s --> [a].","grammar_syntax":"dcg","documents":[{"id":1.0,"text":"a"}]}`: `{"documents":[{"id":1.0,"sentences":[{"id":1.0,`,
	} {
		if _, body := postRaw(t, s, request); !strings.Contains(body, want) {
			t.Errorf("%s gives %s, want %s in it", request, body, want)
		}
	}
}
