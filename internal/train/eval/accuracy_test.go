package eval

import (
	"fmt"
	"math"
	"slices"
	"sync"
	"testing"
	"unicode/utf8"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/treebank"
)

func readCorpus(t *testing.T, name string) *treebank.Treebank {
	t.Helper()
	gold, err := treebank.ReadFile(testenv.Corpus(t, name))
	if err != nil {
		t.Fatal(err)
	}
	return gold
}

// The floors lie a little under the figures in docs/accuracy.md.
func TestAccuracyFloors(t *testing.T) {
	shipped := sync.OnceValues(func() (*jparse.Parser, error) { return jparse.New() })
	for _, floor := range []struct {
		set                    string
		bunsetsu, dependencies float64
	}{
		{"wiki-dev.knp.gz", 98.5, 91.5},
		{"web-dev.knp.gz", 95.1, 85.3},
		{"gsd-dev.conllu.gz", 92.7, 79},
	} {
		gold := readCorpus(t, floor.set)
		parser, err := shipped()
		if err != nil {
			t.Fatal(err)
		}
		r, err := Parser(t.Context(), parser, gold)
		if err != nil {
			t.Fatal(err)
		}
		if r.Bunsetsu.F1() < floor.bunsetsu || r.Dependencies.F1() < floor.dependencies {
			t.Errorf("%s: F1 is %.2f / %.2f, want at least %.1f / %.1f", floor.set, r.Bunsetsu.F1(), r.Dependencies.F1(), floor.bunsetsu, floor.dependencies)
		}
	}
}

var bandStarts = [...]float64{0, 0.5, 0.7, 0.9, 0.99}

// reliability sums claims by band of confidence.
type reliability [len(bandStarts)]struct{ count, claimed, right, squares float64 }

func (r *reliability) add(confidence float64, right bool) {
	i := len(bandStarts) - 1
	for i > 0 && confidence < bandStarts[i] {
		i--
	}
	r[i].count++
	r[i].claimed += confidence
	if right {
		r[i].right++
		confidence = 1 - confidence
	}
	r[i].squares += confidence * confidence
}

// brier is the mean squared error in percent, which also rewards a claim for being sharp.
func (r *reliability) brier() float64 {
	var squares, count float64
	for _, band := range r {
		squares, count = squares+band.squares, count+band.count
	}
	return 100 * squares / count
}

// expectedError is the mean distance between a band's claim and its truth, in percent.
func (r *reliability) expectedError() float64 {
	var distance, count float64
	for _, band := range r {
		distance, count = distance+math.Abs(band.claimed-band.right), count+band.count
	}
	return 100 * distance / count
}

func (r *reliability) String() string {
	text := fmt.Sprintf("expected error %.2f, Brier score %.2f", r.expectedError(), r.brier())
	for i, band := range r {
		text += fmt.Sprintf("\n  from %.2f: %5.0f, claimed %.1f, right %.1f", bandStarts[i], band.count, 100*band.claimed/band.count, 100*band.right/band.count)
	}
	return text
}

// The limits lie a little over the figures in docs/accuracy.md, which -v prints.
func TestConfidenceIsCalibrated(t *testing.T) {
	confident := sync.OnceValues(func() (*jparse.Parser, error) { return jparse.New(jparse.WithConfidence()) })
	for _, limit := range []struct {
		set            string
		bunsetsu, arcs float64
	}{
		{"wiki-dev.knp.gz", 1, 4.5},
		{"web-dev.knp.gz", 1, 1.3},
		{"gsd-dev.conllu.gz", 5, 7},
	} {
		gold := readCorpus(t, limit.set)
		parser, err := confident()
		if err != nil {
			t.Fatal(err)
		}
		var bunsetsu, arcs reliability
		for _, s := range gold.Sentences {
			found, err := parser.Parse(t.Context(), s.Text)
			if err != nil {
				t.Fatal(err)
			}
			truth, spans := newAnalysis(s), chunkSpans(found)
			// Scoring drops a boundary inside a compound particle, so no claim about one is judged.
			if !slices.Equal(spans, newAnalysis(fromAnalysis(found)).spans) {
				continue
			}
			for i, c := range found.Chunks {
				bunsetsu.add(c.Confidence, truth.chunkSet[spans[i]])
				if c.Head >= 0 {
					arcs.add(c.HeadConfidence, truth.arcSet[arc{spans[i], spans[c.Head]}])
				}
			}
		}
		t.Logf("%s\nbunsetsu: %v\narcs: %v", limit.set, &bunsetsu, &arcs)
		if !(bunsetsu.expectedError() <= limit.bunsetsu && arcs.expectedError() <= limit.arcs) {
			t.Errorf("%s: the expected errors must be at most %.1f and %.1f", limit.set, limit.bunsetsu, limit.arcs)
		}
	}
}

func chunkSpans(s *jparse.Sentence) []span {
	var spans []span
	var at span
	for _, c := range s.Chunks {
		at = span{at.end, at.end + utf8.RuneCountInString(treebank.Squeeze(c.Surface))}
		spans = append(spans, at)
	}
	return spans
}

// entityReliability judges each entity as scoring does. In a set of names, only those count.
func entityReliability(t *testing.T, parser *jparse.Parser, gold *treebank.Treebank) (r reliability) {
	for _, s := range gold.Sentences {
		found, err := parser.Parse(t.Context(), s.Text)
		if err != nil {
			t.Fatal(err)
		}
		optional := slices.DeleteFunc(slices.Clone(s.Entities), func(e treebank.Entity) bool { return e.Type != treebank.Optional })
		for i, e := range fromAnalysis(found).Entities {
			isScored := !gold.NamesOnly || slices.Contains(meaning.Types[:meaning.Artifact], e.Type)
			if isScored && len(entitiesOutside(optional, []treebank.Entity{e})) > 0 {
				r.add(found.Entities[i].Confidence, slices.Contains(s.Entities, e))
			}
		}
	}
	return r
}

// The limits lie a little over the figures in docs/accuracy.md, which -v prints.
func TestEntityConfidenceIsCalibrated(t *testing.T) {
	parser, err := jparse.New(jparse.WithEntities())
	if err != nil {
		t.Fatal(err)
	}
	for set, limit := range map[string]float64{"wiki-dev.knp.gz": 5, "web-dev.knp.gz": 5, "names-gsd-dev.jsonl.gz": 8, "names-stockmark-dev.jsonl.gz": 8} {
		r := entityReliability(t, parser, readCorpus(t, set))
		if t.Logf("%s: %v", set, &r); !(r.expectedError() <= limit) {
			t.Errorf("%s: the expected error must be at most %.1f", set, limit)
		}
	}
}
