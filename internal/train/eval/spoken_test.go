package eval

import (
	"bytes"
	"encoding/json"
	"math"
	"os/exec"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/render"
	"github.com/jparse/jparse/internal/train/spoken"
)

func TestPronunciationEqualsTheReferenceScorerAndStaysGood(t *testing.T) {
	const ceiling = 0.9 // a little over the figure in docs/accuracy.md
	path := testenv.Corpus(t, "spoken-dev.tsv.gz")
	parser, err := jparse.New()
	if err != nil {
		t.Fatal(err)
	}
	gold, err := spoken.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var output []byte
	for _, s := range gold {
		found, err := parser.Parse(t.Context(), s.Text)
		if err != nil {
			t.Fatal(err)
		}
		output = render.AppendJSONLine(output, render.Analysis{Sentence: found})
	}
	reference := exec.Command("python3", "-B", testenv.Scorer(t, "away.py"), "spoken", path, "-")
	reference.Stdin = bytes.NewReader(output)
	var want map[string]float64
	printed, err := reference.Output()
	if err == nil {
		err = json.Unmarshal(printed, &want)
	}
	if err != nil {
		t.Fatal(err)
	}
	got, err := Spoken(t.Context(), parser, path)
	if err != nil {
		t.Fatal(err)
	}
	kana, sentences := got.Kana.Percent(), got.Sentences.Percent()
	if math.Abs(kana-want["kana_error"]) > 0.005 || math.Abs(sentences-want["sentences_wrong"]) > 0.005 || kana > ceiling {
		t.Errorf("got %.3f and %.3f; the reference has %v", kana, sentences, want)
	}
}
