package graph

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dict/chars"
)

func TestDecode(t *testing.T) {
	for line, want := range map[string][]Edge{
		`{"edges": [{"from": 0, "to": 2.0, "text": "き", "cost": 399.6}, {"from": 0, "to": 2}], "time": 3}`: {{0, 2, "き", 400}, {0, 2, "", 0}},
		`{"texts": [{"text": "きた"}, {"text": "ぎた", "cost": -9}]}`:                                          {{0, 1, "きた", 0}, {0, 1, "ぎた", -9}},
	} {
		if got, _, err := Decode(line); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s gives %v and %v", line, got, err)
		}
	}
	for line, cause := range map[string]string{
		`きた`:                                    "not JSON",
		`[]`:                                    "found array",
		`{}`:                                    "either",
		`{"edges": [], "texts": []}`:            "either",
		`{"edges": {}}`:                         `"edges" must be a list`,
		`{"edges": [null]}`:                     "edge 1, expected an object",
		`{"edges": [{"from": 0}]}`:              "whole numbers",
		`{"edges": [{"from": 0, "to": 0.5}]}`:   "whole numbers",
		`{"texts": [{}, {"text": 1}]}`:          `text 2, "text" must be a string`,
		`{"texts": [{"txet": "a"}]}`:            `"txet"`,
		`{"texts": [{"text": "a\nb"}]}`:         "line break",
		`{"texts": [{"text": "", "cost": ""}]}`: `"cost" must be a number`,
	} {
		if _, _, err := Decode(line); !errors.Is(err, ErrMalformed) || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s gives %v, want %s", line, err, cause)
		}
	}
}

// Whatever is accepted has a cheapest path, which a scan leaves as it was written.
func FuzzDecode(f *testing.F) {
	f.Add(`{"edges":[{"from":0,"to":1,"text":"ｶ"},{"from":0,"to":1,"cost":4},{"from":1,"to":5,"text":"ﾞa@b.c 1,0"}]}`)
	f.Add(`{"id":1,"texts":[{"text":"は\u3099"},{"text":"http://a","cost":9e2}]}`)
	f.Fuzz(func(t *testing.T, line string) {
		edges, _, err := Decode(line)
		var g, scanned *Graph
		if err == nil {
			g, err = New(edges)
		}
		if err == nil {
			scanned, err = g.Scan(chars.Normalized)
		}
		if errors.Is(err, ErrMalformed) || errors.Is(err, ErrLimit) {
			return
		}
		if err != nil || !scanned.Inexact && scanned.Nodes[Start].Rest != g.Nodes[Start].Rest {
			t.Fatalf("the cheapest path has changed: %v", err)
		}
		var text chars.Text
		if got := scanned.Spell(&text, chars.Normalized, scanned.Cheapest()); len(edges) == 1 && got != edges[0].Text {
			t.Errorf("it spells %q", got)
		}
	})
}
