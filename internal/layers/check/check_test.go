package check

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/layers/grammar"
)

// expectation is a comment that names the text a finding points at, and its message.
var expectation = regexp.MustCompile(`[#%]! (.*?): (.*)`)

func TestFindings(t *testing.T) {
	options := Options{Dictionary: func(*grammar.Grammar) (Dictionary, error) {
		return Dictionary{Entries: slices.Values([][]string{{"名詞"}, {"助詞", "格助詞"}, {"助詞", "終助詞"}})}, nil
	}}
	paths, _ := filepath.Glob("testdata/*.*")
	for _, path := range paths {
		source, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		var got, want []string
		failed := false
		for i, line := range strings.Split(string(source), "\n") {
			if m := expectation.FindStringSubmatch(line); m != nil {
				before, _, _ := strings.Cut(line, m[1])
				want = append(want, fmt.Sprintf("%s:%d:%d: %s", path, i+1, utf8.RuneCountInString(before)+1, m[2]))
				failed = failed || !strings.HasPrefix(m[2], "warning")
			}
		}
		findings := Grammar(path, source, options)
		for _, f := range findings {
			got = append(got, f.String())
		}
		if diff := cmp.Diff(want, got); diff != "" || want == nil || Failed(findings) != failed {
			t.Errorf("%s: failed is %v\n%s", path, Failed(findings), diff)
		}
	}
}

func TestNamedTestsAreAccepted(t *testing.T) {
	if findings := Grammar("g.pl", []byte("s --> [a], {odd(1)}."), Options{Tests: []string{"odd"}}); findings != nil {
		t.Error(findings)
	}
}

// FuzzGrammar holds that nothing panics, and that a finding has a place.
func FuzzGrammar(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*.yaml")
	for _, path := range paths {
		source, _ := os.ReadFile(path)
		f.Add(expectation.ReplaceAll(source, nil))
	}
	f.Fuzz(func(t *testing.T, source []byte) {
		for _, finding := range Grammar("g.yaml", source, Options{}) {
			if finding.Pos.Line < 1 {
				t.Errorf("no place: %v", finding)
			}
		}
	})
}
