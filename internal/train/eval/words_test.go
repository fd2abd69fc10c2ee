package eval

import (
	"math"
	"testing"

	"github.com/jparse/jparse"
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
		r, want := scoreBothWays(t, parser, name, "annotations.py", "words")
		for kind, trials := range map[string]Trials{"misread": r.Words.Misread, "numbers": r.Words.Numbers, "shredded": r.Words.Shredded} {
			if got := trials.Percent(); math.Abs(got-want[kind]) > 0.0051 || got > ceilings[kind] {
				t.Errorf("%s: %s is %.2f, and %.2f by the reference; it may be %.1f", name, kind, got, want[kind], ceilings[kind])
			}
		}
	}
}
