package jparse_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/train/treebank"
)

// choices returns a lattice with a place for each argument, whose texts are parted by |.
func choices(places ...string) (lattice []jparse.Edge) {
	for at, texts := range places {
		for text := range strings.SplitSeq(texts, "|") {
			lattice = append(lattice, jparse.Edge{From: at, To: at + 1, Text: text})
		}
	}
	return lattice
}

func TestALatticeOfOneTextIsThatText(t *testing.T) {
	bank, err := treebank.ReadFile(testenv.Corpus(t, "web-dev.knp.gz"))
	if err != nil {
		t.Fatal(err)
	}
	parser, differing := mustNew(t, jparse.WithEntities(), jparse.WithRoles()), 0
	for _, s := range bank.Sentences {
		got, err := parser.ParseLattice(t.Context(), choices(strings.Split(strings.ReplaceAll(s.Text, "|", ""), "")...))
		if err != nil {
			t.Fatal(err)
		}
		if want := mustParse(t, parser, got.Text); !reflect.DeepEqual(got, want) {
			differing++
			t.Logf("line %d costs %d as a lattice, and %d as a text", s.Line, got.Cost, want.Cost)
		}
	}
	// A text gives up on hopeless words early, and a lattice does not.
	if differing > len(bank.Sentences)/200 {
		t.Errorf("%d sentences differ", differing)
	}
}

// They come from a second and wider parse, so they are close and not equal.
func TestALatticeHasTheConfidencesOfTheTextThatWon(t *testing.T) {
	parser := mustNew(t, jparse.WithConfidence())
	got, err := parser.ParseLattice(t.Context(), choices("黒い目の大きな女の子がコ", "一|ー", "ヒーを飲んだ。"))
	if err != nil {
		t.Fatal(err)
	}
	for i, want := range mustParse(t, parser, got.Text).Chunks {
		if c := got.Chunks[i]; math.Abs(c.HeadConfidence-want.HeadConfidence) > 0.05 {
			t.Errorf("%s has %.2f, and %.2f in a text", c.Surface, c.HeadConfidence, want.HeadConfidence)
		}
	}
}

func TestJapaneseChoosesAmongLookAlikes(t *testing.T) {
	lattice := choices("コ", "一|ー", "ヒ", "一|ー", "を飲", "ん|人", "だ|ナご", "。")
	ranked, err := mustNew(t, jparse.WithFacts()).ParseLatticeN(t.Context(), lattice, 30)
	if err != nil {
		t.Fatal(err)
	}
	if s := ranked[0]; s.Text != "コーヒーを飲んだ。" || s.Facts[0].Arguments[0].Term != "コーヒー" {
		t.Errorf("got %+v", s)
	}
	for _, s := range ranked {
		for _, w := range s.Words {
			if s.Text[w.Start:w.End] != w.Surface {
				t.Errorf("%+v is not in its place in %s", w, s.Text)
			}
		}
	}
	if !slices.ContainsFunc(ranked, func(s *jparse.Sentence) bool { return s.Text != ranked[0].Text }) {
		t.Error("all the analyses have one text")
	}
}

func TestABadLatticeIsRefused(t *testing.T) {
	parser := mustNew(t)
	for cause, lattice := range map[string][]jparse.Edge{
		"no edge":               nil,
		"edge 2 runs from node": {{To: 1}, {From: 1, To: 1}},
		"must rise":             {{From: -1, To: 1}},
		"no path":               {{To: 1}, {From: 2, To: 3}},
	} {
		if _, err := parser.ParseLattice(t.Context(), lattice); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%v gives %v, want %s", lattice, err, cause)
		}
	}
	for name, lattice := range map[string][]jparse.Edge{
		"cost":         {{To: 1, Cost: 1 << 30}},
		"edges":        slices.Repeat(choices("あ"), 100_001),
		"length":       choices(strings.Repeat("あ", 10_001)),
		"empty places": choices(slices.Repeat([]string{"あ|い|"}, 9000)...),
	} {
		if _, err := parser.ParseLattice(t.Context(), lattice); !errors.Is(err, jparse.ErrLimit) {
			t.Errorf("the limit on %s gives %v", name, err)
		}
	}
}
