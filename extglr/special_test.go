package extglr

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/jparse/jparse/grammars"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/layers"
)

// noisyScorer prices everything by a hash, so that any lost or misplaced cost shows.
type noisyScorer struct{}

func noise(kind uint64, a, b int32) int32 {
	return int32(forest.Mix(forest.Mix(kind, uint64(a)), uint64(b)) % 3000)
}

func (noisyScorer) Begin(*chars.Text, *lattice.Lattice) {}
func (noisyScorer) Link(left, right int32) int32        { return noise(1, left, right) - 1000 }
func (noisyScorer) Boundary(left, right int32) (join, split int32) {
	return noise(2, left, right), noise(3, left, right)
}

func (noisyScorer) Arcs(candidates []score.Bunsetsu, costs []int32) {
	for h, head := range candidates {
		for d, dependent := range candidates {
			costs[h*len(candidates)+d] = noise(uint64(head.Start), dependent.Start*1000+dependent.End, head.Words[0]) - 1500
		}
	}
}

func TestSpecialLoopsEqualTheGeneralOne(t *testing.T) {
	lex, err := system.Load(nil, system.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ja, _ := grammars.Source("ja")
	words, _ := grammars.Source("words")
	parts := strings.Split("猫 が は の を に 、 。 「 」 東京都 読んで いる きた から うま ではし って あ 3 お 的 な", " ")
	for name, source := range map[string]string{
		"ja":         string(ja),
		"words":      string(words),
		"some words": strings.NewReplacer(`["*"]`, "[[名詞], [助詞], [動詞]]", "beam: 0", "beam: 3000").Replace(string(words)),
		"every word": strings.Replace(string(words), "beam: 0", "", 1),
		"short reach, more costs": strings.NewReplacer("reach: 48", "reach: 5", "opened: [$]", "opened: {nominal: 90, $: 0}",
			"-> phrase |", "-> phrase @ +9 |", "_words -> nominal", "_words -> nominal @ +33", "_words particle", "_words particle @ -50").Replace(string(ja)),
	} {
		compiled, err := layers.Compile(name+".yaml", []byte(source))
		if err != nil {
			t.Fatal(err)
		}
		program := run.NewProgram(table.Reveal(compiled), lex, func() score.Scorer { return noisyScorer{} })
		if strings.HasSuffix(name, "words") {
			program.NewScorer = nil
		}
		special, general := newWorker(program), newWorker(program)
		for i, l := range general.layers {
			if l.sequence == nil && l.dependency == nil {
				t.Fatalf("%s: layer %d has no special loop", name, i+1)
			}
			l.sequence, l.dependency = nil, nil
		}
		r := rand.New(rand.NewPCG(5, 5))
		for i := range 500 {
			var sentence strings.Builder
			for range i % 30 {
				sentence.WriteString(parts[r.IntN(len(parts))])
			}
			wide := i%7 == 0 && i%30 < 10
			if got, want := bestOf(t, special, sentence.String(), wide), bestOf(t, general, sentence.String(), wide); got != want {
				t.Fatalf("%s, %s:\nspecial %s\ngeneral %s", name, &sentence, got, want)
			}
		}
	}
}

// bestOf returns the cost of the best tree, and what the lower layer handed up.
// Trees of the top layer that tie may differ.
func bestOf(t *testing.T, w *worker, sentence string, wide bool) string {
	var text chars.Text
	text.Set(chars.Normalized, sentence)
	result, err := w.Parse(t.Context(), run.Request{Text: &text, Wide: wide})
	if _, rejected := errors.AsType[*run.Rejection](err); rejected {
		return "rejected"
	}
	if err != nil {
		t.Fatal(err)
	}
	f := result.Forest
	nodes := []forest.ID{f.Root}
	if len(w.layers) > 1 {
		nodes = w.Lookaheads(0, nil)
	}
	best := fmt.Sprint(f.Nodes[f.Root].Cost)
	for _, node := range nodes {
		trees, _ := unpack(w.Table, f, node)
		best += fmt.Sprint(trees, f.Leaves(node, new([]forest.ID), nil))
	}
	return best
}
