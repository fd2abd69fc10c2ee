package layers_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/layers"
)

func ExampleCompile() {
	_, err := layers.Compile("loop.yaml", []byte(`start: s
layers:
  - name: character
    rules:
      - s -> t | "a"
      - t -> s
`))
	fmt.Println(err)
	// Output: loop.yaml:5:14: cycle s -> t -> s: a symbol that derives itself alone has infinitely many trees
}

func TestMistakesAreNamed(t *testing.T) {
	const lowest = "start: s\nlayers:\n  - name: character\n    rules: ['n -> \"a\"']\n  - name: word\n"
	for top, want := range map[string]string{
		"rules: [s -> n m]":                      `undefined symbol "m"`,
		"rules: [t -> n]":                        `start symbol "s"`,
		`rules: ['s -> "a"']`:                    "only in the lowest layer",
		"rules: [s -> e s e | n, e -> ]":         "cycle s -> s",
		"rules: [s -> n]\n    connect: {m: [n]}": `"m" is not a terminal`,
		"rules: [s -> n]\n    reach: 10":         "reach",
		"rules: [s -> n @ +99999999]":            "cost",
		"rules: ['s -> n(X) {unregistered(X)}']": "unregistered",
	} {
		_, err := layers.Compile("g.yaml", []byte(lowest+"    "+top+"\n"))
		if err == nil || !strings.HasPrefix(err.Error(), "g.yaml:") || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", top, err, want)
		}
	}
}

func FuzzCompile(f *testing.F) {
	for _, name := range grammars.Names() {
		source, _ := grammars.Source(name)
		f.Add(source)
	}
	f.Fuzz(func(t *testing.T, source []byte) {
		if _, err := layers.Compile("g.yaml", source); err != nil && !strings.HasPrefix(err.Error(), "g.yaml") {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}
