package server

import (
	"net/http"
	"strings"
	"testing"
)

const manual = "\uFEFF# 𠮷田の傘\r\n\r\n`a?.b` を**忘れた**&#x3002;雨が降って、\r\n風も吹いた。\r\n"

func TestMarkupIsAnsweredAsTheCommandPrintsIt(t *testing.T) {
	site := start(t, newServer(t, Config{}))
	for _, c := range []struct {
		request      object
		query, flags string
	}{
		{object{"markup": "markdown", "offsets": "source"}, "offsets=source", "-f jsonl --offsets source"},
		{object{"input_format": "auto", "format": "passages", "max_chars": 9}, "format=passages&max_chars=9", "-f passages --max-chars 9"},
		{object{"markup": "markdown", "format": "ruby"}, "format=ruby&markup=markdown", "-f ruby"},
	} {
		want, _ := printed(t, manual, strings.Fields(c.flags+" --input-format markdown")...)
		c.request["text"] = manual
		for _, got := range []reply{site.post(t, "/v1/parse", c.request), site.send(t, http.MethodPost, "/v1/document?"+c.query, strings.NewReader(manual))} {
			if got.lines()+got.Output != want || want == "" {
				t.Errorf("%s: got %s, want %s", c.flags, got.body, want)
			}
		}
	}
}

func TestADocumentThatIsRefusedFailsAlone(t *testing.T) {
	site := start(t, newServer(t, Config{}))
	deep := strings.Repeat("<div>", 20_000)
	got := site.post(t, "/v1/parse", object{"markup": "html", "format": "wakati", "documents": []object{{"text": deep}, {"text": "<p>猫だ"}}})
	if got.Output != "猫 だ\n" || len(got.Errors) != 1 || got.Errors[0].Code != pastLimit || got.Errors[0].Line != 1 {
		t.Errorf("got %s", got.body)
	}
	wantProblem(t, site.post(t, "/v1/parse", object{"markup": "html", "text": deep}), http.StatusUnprocessableEntity, pastLimit, "nested")
	wantProblem(t, site.post(t, "/v1/parse", object{"markup": "pdf", "text": "猫"}), http.StatusBadRequest, badRequest, "markup must be")
	wantProblem(t, site.post(t, "/v1/parse", object{"max_chars": 9, "text": "猫"}), http.StatusBadRequest, badRequest, "max_chars is for")

	long := "<p>" + strings.Repeat("あ", maxSentence) + "<p>猫"
	got = site.post(t, "/v1/parse", object{"markup": "html", "format": "ruby", "text": long, "known": "猫"})
	if got.Output != long || len(got.Errors) != 1 {
		t.Errorf("around a sentence that is too long: %d bytes, and %v", len(got.Output), got.Errors)
	}
}
