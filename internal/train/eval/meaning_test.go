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
)

// scoreBothWays returns our report on a treebank, and the figures of a scorer's commands.
func scoreBothWays(t *testing.T, parser *jparse.Parser, name, scorer string, commands ...string) (*Report, map[string]float64) {
	t.Helper()
	r, output := new(Report), []byte(nil)
	for _, gold := range readCorpus(t, name).Sentences {
		found, err := parser.Parse(t.Context(), gold.Text)
		if err == nil {
			output = render.AppendJSONLine(output, render.Analysis{Sentence: found})
			err = r.Add(gold, fromAnalysis(found))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	figures := map[string]float64{}
	for _, command := range commands {
		reference := exec.Command("python3", "-B", testenv.Scorer(t, scorer), command, testenv.Corpus(t, name), "-")
		reference.Stdin = bytes.NewReader(output)
		printed, err := reference.Output()
		if err == nil {
			err = json.Unmarshal(printed, &figures)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	return r, figures
}

// The floors lie a little under the figures in docs/accuracy.md.
func TestMeaningEqualsTheReferenceScorerAndStaysGood(t *testing.T) {
	parser, err := jparse.New(jparse.WithEntities(), jparse.WithFacts())
	if err != nil {
		t.Fatal(err)
	}
	for name, floors := range map[string]map[string]float64{
		"wiki-dev.knp.gz": {"entity_f1": 85.5, "coordination_f1": 80.5, "role_f1": 92.3, "gap_f1": 78, "fact_f1": 81.5, "apart_f1": 46.5},
		"web-dev.knp.gz":  {"entity_f1": 75.3, "coordination_f1": 63.4, "role_f1": 84.4, "gap_f1": 73.5, "fact_f1": 81, "apart_f1": 43.5},
	} {
		r, want := scoreBothWays(t, parser, name, "annotations.py", "entities", "labels", "facts")
		m := r.Meaning
		for kind, tally := range map[string]Tally{"entity_f1": m.Entities, "coordination_f1": m.Coordination, "role_f1": m.Roles, "gap_f1": m.Gaps, "fact_f1": m.Facts, "apart_f1": m.Apart} {
			if got := tally.F1(); math.Abs(got-want[kind]) > 0.0051 || got < floors[kind] {
				t.Errorf("%s: %s is %.2f, and %.2f by the reference; it must be %.1f", name, kind, got, want[kind], floors[kind])
			}
		}
		if m.Entities.Gold != int(want["entities"]) {
			t.Errorf("%s has %d entities, and %v by the reference", name, m.Entities.Gold, want["entities"])
		}
	}
}

// The floors lie a little under the figures in docs/accuracy.md.
func TestNamesEqualTheReferenceScorerAndStayGood(t *testing.T) {
	parser, err := jparse.New(jparse.WithEntities())
	if err != nil {
		t.Fatal(err)
	}
	for name, floor := range map[string]float64{"names-gsd-dev.jsonl.gz": 71.5, "names-stockmark-dev.jsonl.gz": 80} {
		r, want := scoreBothWays(t, parser, name, "away.py", "names")
		m := r.Meaning
		for kind, tally := range map[string]Tally{"names_f1": m.Names, "person_f1": m.NamesOfType[0], "location_f1": m.NamesOfType[1], "organization_f1": m.NamesOfType[2]} {
			if got := tally.F1(); math.Abs(got-want[kind]) > 0.0051 {
				t.Errorf("%s: %s is %.2f, and %.2f by the reference", name, kind, got, want[kind])
			}
		}
		if m.Names.F1() < floor {
			t.Errorf("%s: F1 is %.2f, and must be %.1f", name, m.Names.F1(), floor)
		}
	}
}
