package child

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"
	"unicode/utf8"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/render"
)

// The tests of python/ hold the results equal to the command's. These are about the framing.

func newParser(t testing.TB) *Parser {
	t.Helper()
	parser, err := NewParser(load.Config{}, render.Asked{})
	if err != nil {
		t.Fatal(err)
	}
	return parser
}

// answersTo returns the lines that follow the greeting.
func answersTo(ctx context.Context, service Service, requests io.Reader) ([]string, error) {
	var out strings.Builder
	err := Serve(ctx, requests, &out, service, nil, 3)
	return strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")[1:], err
}

const tokenize = `{"op":"tokenize","form":"surface"}` + fieldEnd

func TestARequestIsSharedAmongJobsInOrder(t *testing.T) {
	var texts, outcomes []string
	for i := range 300 {
		texts, outcomes = append(texts, fmt.Sprint(i)), append(outcomes, fmt.Sprintf(`["%d"]`, i))
	}
	request := tokenize + strings.Join(texts, fieldEnd) + "\xff"
	requests := iotest.OneByteReader(strings.NewReader(request + request + tokenize + "cut short"))
	answers, err := answersTo(t.Context(), newParser(t), requests)
	if want := strings.Join(outcomes, "\x1d"); err != nil || len(answers) != 2 || answers[0] != want || answers[1] != want {
		t.Errorf("got %q, %v", answers, err)
	}
}

func TestARequestHasALimit(t *testing.T) {
	endless := strings.NewReader(strings.Repeat("a", 2*maxRequest))
	if _, err := answersTo(t.Context(), newParser(t), endless); err == nil || endless.Len() == 0 {
		t.Errorf("got %v, with %d bytes unread", err, endless.Len())
	}
}

// FuzzServe checks that any bytes get an answer for each request and an outcome for each
// text, in UTF-8, and that every part of those is JSON.
func FuzzServe(f *testing.F) {
	for _, seed := range []string{
		tokenize + "猫が\n鳴いた。\xfe\xfe\x1d\x1e\x1f\xff",
		`{"op":"tokenize","form":"normal","pos":["名詞"]}` + "\xfe猫\xff" + `{"op":"parse"}` + "\xfe山田さん\xe3\x81\xff",
		`{"op":"rank","nbest":3}` + "\xfe黒い瞳の少女\xfe\xff",
		`{"op":"document","markup":"html"}` + "\xfe<p>猫。<b>犬</b>&amp;\xfe\xff",
		`{"op":"tokens","markup":"markdown"}` + "\xfe# 題\n`a b` は ( ^ ω ^ ) だ。\xff",
		`{"op":"convert","nbest":2,"candidates":3}` + "\xfeねこが\nなく\xfe\xff",
		`{"op":"draw"}` + "\xfe" + `{"words":[{"surface":"日米","end":2},{"surface":"だ","start":2,"end":3}],` +
			`"chunks":[{"words":[0,1],"head":1,"role":"ガ"},{"words":[1,2],"head":-1}],"entities":[{"start":1,"end":2}]}` +
			"\xfe" + `{"tree":{"symbol":"S","children":[{"text":"a"},null]}}` + "\xfe" + `{"entities":[{}]}` + "\xff",
		"\xff{\xfe\xff" + `{"op":7}` + "\xff",
	} {
		f.Add([]byte(seed))
	}
	converter, err := jparse.NewConverter()
	if err != nil {
		f.Fatal(err)
	}
	services := []Service{newParser(f), Converter{converter}}
	f.Fuzz(func(t *testing.T, input []byte) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second) // a long N-best list then fails, which is an answer
		defer cancel()
		requests := bytes.Split(input, []byte{requestEnd})
		for _, service := range services {
			answers, err := answersTo(ctx, service, bytes.NewReader(input))
			if err != nil || len(answers) != len(requests)-1 {
				t.Fatalf("%d requests got %q, %v", len(requests)-1, answers, err)
			}
			for i, answer := range answers {
				checkAnswer(t, answer, max(1, bytes.Count(requests[i], []byte(fieldEnd))))
			}
		}
	})
}

func checkAnswer(t *testing.T, answer string, texts int) {
	outcomes := strings.Split(answer, "\x1d")
	if len(outcomes) != texts || !utf8.ValidString(answer) {
		t.Fatalf("%d texts got %q", texts, answer)
	}
	for _, outcome := range outcomes {
		for part := range strings.FieldsFuncSeq(strings.TrimPrefix(outcome, "!"), func(r rune) bool { return r == 0x1e || r == 0x1f }) {
			if !json.Valid([]byte(part)) {
				t.Fatalf("%q is not JSON", part)
			}
		}
	}
}
