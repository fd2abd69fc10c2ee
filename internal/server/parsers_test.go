package server

import (
	"testing"

	"github.com/jparse/jparse/format"
)

// Options cannot be compared, but they can be counted.
func TestParsersHaveWhatTheirFormatsNeed(t *testing.T) {
	for _, name := range format.Names() {
		for _, o := range []format.Options{{}, {NBest: 2}, {Form: "lemma"}, {Form: "surface"}, {NoConfidence: true}} {
			f, err := format.New(name, o)
			if err != nil {
				continue // the option has no meaning in this format
			}
			if v := (variant{needs: needsOf(name, o)}); len(v.options()) != len(f.ParserOptions()) {
				t.Errorf("%s with %+v has %+v, and needs %d options", name, o, v.needs, len(f.ParserOptions()))
			}
		}
	}
}
