package eval

import (
	"bytes"
	"encoding/json"
	"math"
	"os/exec"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/format"
)

// The ceilings lie a little over the figures in docs/accuracy.md.
func TestWordsEqualTheReferenceScorerAndStayGood(t *testing.T) {
	parser, err := jparse.New()
	if err != nil {
		t.Fatal(err)
	}
	for name, ceilings := range map[string]map[string]float64{
		"wiki-dev.knp.gz": {"misread": 2.5, "numbers": 12, "shredded": 1.2},
		"web-dev.knp.gz":  {"misread": 2.5, "numbers": 12, "shredded": 2.3},
	} {
		var r Report
		var output []byte
		for _, gold := range readCorpus(t, name).Sentences {
			found, err := parser.Parse(t.Context(), gold.Text)
			if err == nil {
				output, err = format.AppendJSONLine(output, format.Analysis{Sentence: found}), r.Add(gold, fromAnalysis(found))
			}
			if err != nil {
				t.Fatal(err)
			}
		}
		reference := exec.Command("python3", "-B", testenv.Scorer(t, "annotations.py"), "words", testenv.Corpus(t, name), "-")
		reference.Stdin = bytes.NewReader(output)
		var want map[string]float64
		printed, err := reference.Output()
		if err == nil {
			err = json.Unmarshal(printed, &want)
		}
		if err != nil {
			t.Fatal(err)
		}
		for kind, trials := range map[string]Trials{"misread": r.Words.Misread, "numbers": r.Words.Numbers, "shredded": r.Words.Shredded} {
			if got := trials.Percent(); math.Abs(got-want[kind]) > 0.0051 || got > ceilings[kind] {
				t.Errorf("%s: %s is %.2f, and %.2f by the reference; it may be %.1f", name, kind, got, want[kind], ceilings[kind])
			}
		}
	}
}
