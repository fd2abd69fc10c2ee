package jparse_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/grammars"
)

// With the bunsetsu and words fixed, the analyses are the projective trees.
func TestNBestAndConfidenceEqualBruteForce(t *testing.T) {
	parser := mustNew(t, jparse.WithConfidence())
	best := mustParse(t, parser, "太郎は花子が読んだ本を妹に渡した。")
	var fixed []jparse.Constraint
	for _, w := range best.Words {
		fixed = append(fixed, jparse.FixWord(w.Start, w.End, strings.Split(w.Features, ",")...))
	}
	for _, c := range best.Chunks {
		fixed = append(fixed, jparse.FixChunk(c.Start, c.End))
	}
	// Each assignment of heads is priced by a parse that fixes all its arcs.
	var want []*jparse.Sentence
	var assign func(i int, arcs []jparse.Constraint)
	assign = func(i int, arcs []jparse.Constraint) {
		if i == len(best.Chunks)-1 {
			if s, err := parser.Parse(t.Context(), best.Text, arcs...); err == nil {
				want = append(want, s)
			} else if !errors.Is(err, jparse.ErrUnsatisfiable) {
				t.Fatal(err)
			}
			return
		}
		for _, head := range best.Chunks[i+1:] {
			assign(i+1, append(slices.Clip(arcs), jparse.FixArc(best.Chunks[i].Start, best.Chunks[i].End, head.Start, head.End)))
		}
	}
	assign(0, fixed)
	got, err := parser.ParseN(t.Context(), best.Text, 1000, fixed...)
	if err != nil || len(got) != 42 || len(want) != 42 {
		t.Fatalf("%d analyses and %d by brute force, want Catalan's 42 for 6 bunsetsu; error %v", len(got), len(want), err)
	}
	costs, total, first := map[string]int64{}, 0.0, 0.0
	for _, s := range want {
		weight := math.Exp(float64(got[0].Cost-s.Cost) / 800)
		if costs[outline(s)], total = s.Cost, total+weight; s.Chunks[0].Head == got[0].Chunks[0].Head {
			first += weight
		}
	}
	for i, s := range got {
		if costs[outline(s)] != s.Cost || i > 0 && s.Cost < got[i-1].Cost {
			t.Errorf("rank %d, %s, costs %d; by brute force %d", i, outline(s), s.Cost, costs[outline(s)])
		}
	}
	if confidence := got[0].Chunks[0].HeadConfidence; math.Abs(confidence-first/total) > 1e-6 {
		t.Errorf("the first arc has confidence %g; by brute force %g", confidence, first/total)
	}
}

func TestNBestAreAllDifferent(t *testing.T) {
	for _, grammar := range []string{"ja", "words"} {
		parser := mustNew(t, jparse.WithGrammar(grammar))
		for _, text := range append(webDev(t)[:60], "猫が鳴いた。") {
			sentences, err := parser.ParseN(t.Context(), text, 10)
			if err != nil || len(sentences) != 10 {
				t.Fatalf("%s, %s: %d analyses, error %v", grammar, text, len(sentences), err)
			}
			seen := map[string]bool{}
			for _, s := range sentences {
				key := outline(s)
				for _, w := range s.Words {
					key += fmt.Sprint(w.End, w.POS(), w.Lemma(), w.Reading())
				}
				seen[key] = true
			}
			if len(seen) != len(sentences) || outline(sentences[0]) != outline(mustParse(t, parser, text)) {
				t.Errorf("%s, %s: %d of the analyses differ, and the first is %s", grammar, text, len(seen), outline(sentences[0]))
			}
		}
	}
}

// The left-corner engine takes its confidences from a packed forest. With one path of words and
// nothing else pruned, the sums of the GLR's own loop must be the same.
func TestConfidencesOfTheParseEqualThoseOfTheForest(t *testing.T) {
	ja, _ := grammars.Source("ja")
	source := strings.NewReplacer("beam: 600\n    wide_beam: 5000", "beam: 0\n    wide_beam: 0", "wide_beam: 5000", "wide_beam: 20000").Replace(string(ja))
	options := []jparse.Option{jparse.WithGrammarSource("ja.yaml", []byte(source)), jparse.WithConfidence(), jparse.WithWideBeams()}
	loop, forest := mustNew(t, options...), mustNew(t, append(options, jparse.WithEngine(jparse.LeftCorner))...)
	doubtful := 0
	for _, text := range []string{"猫", "太郎は花子が読んだ本を渡した。", "今日一日中雨降りらしいし", "大変長い間お世話になりました", "すぐ切れる電池三本返品"} {
		got, want := mustParse(t, loop, text).Chunks, mustParse(t, forest, text).Chunks
		if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-3)); diff != "" {
			t.Errorf("%s (-forest +loop):\n%s", text, diff)
		}
		for _, c := range got {
			if c.Confidence < 0.95 {
				doubtful++
			}
		}
	}
	if doubtful < 3 {
		t.Errorf("only %d bunsetsu were in doubt", doubtful)
	}
}
