package kana

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/kana/weights"
)

var shippedModel = sync.OnceValues(func() (*weights.Model, error) { return ReadModel("") })

func shipped(t testing.TB, layers Layers) *Converter {
	t.Helper()
	m, err := shippedModel()
	if err != nil {
		t.Fatal(err)
	}
	c, err := New(m, layers)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func runScorer(t testing.TB, input string, args ...string) []byte {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), "python3", append([]string{testenv.Scorer(t, "treebank.py")}, args...)...)
	cmd.Stdin = strings.NewReader(input)
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	return out
}

// devSet returns a file of the reference scorer's pairs for a treebank, and their readings.
func devSet(t testing.TB, name string) (path string, readings []string) {
	t.Helper()
	pairs := runScorer(t, "", "kana", testenv.Corpus(t, name+".knp.gz"))
	path = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, pairs, 0o600); err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(pairs)) {
		reading, _, _ := strings.Cut(line, "\t")
		readings = append(readings, reading)
	}
	return path, readings
}

// TestAccuracy guards the character error rates of docs/conversion.md, and prints them.
func TestAccuracy(t *testing.T) {
	wiki, wikiReadings := devSet(t, "wiki-dev")
	web, webReadings := devSet(t, "web-dev")
	for _, test := range []struct {
		name      string
		layers    Layers
		wiki, web float64
	}{
		{"character", DictionaryCostsOnly, 5.45, 7.5},
		{"morpheme", NoPhraseCosts, 3.35, 6.55},
		{"phrase", AllLayers, 3.3, 6.5},
	} {
		c := shipped(t, test.layers)
		check := func(pairs string, readings []string, most float64) {
			var out strings.Builder
			for _, reading := range readings {
				conversion, err := c.Convert(t.Context(), reading, nil)
				if err != nil {
					t.Fatal(err)
				}
				out.WriteString(conversion.Text + "\n")
			}
			var result struct{ CER, Exact float64 }
			if err := json.Unmarshal(runScorer(t, out.String(), "kana-score", pairs, "-"), &result); err != nil {
				t.Fatal(err)
			}
			t.Logf("up to the %s layer, %s: %+v", test.name, filepath.Base(pairs), result)
			if result.CER > most {
				t.Errorf("the error rate is above %.2f", most)
			}
		}
		check(wiki, wikiReadings, test.wiki)
		check(web, webReadings, test.web)
	}
}
