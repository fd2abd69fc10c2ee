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

// coreScorer makes an arc cheap for one word alone, which the layers below find dear.
type coreScorer struct {
	words    *lattice.Lattice
	favoured string
}

func (s *coreScorer) Begin(_ *chars.Text, words *lattice.Lattice) { s.words = words }
func (*coreScorer) Link(_, _ int32) int32                         { return 0 }
func (*coreScorer) Boundary(_, _ int32) (join, split int32)       { return 0, 0 }

func (s *coreScorer) Arcs(candidates []score.Bunsetsu, costs []int32) {
	for i := range costs {
		if words := candidates[i%len(candidates)].Words; strings.HasSuffix(s.words.Features(words[0]), s.favoured) && len(words) == 2 {
			costs[i] = -100_000
		}
	}
}

func TestArcsChooseAmongCores(t *testing.T) {
	lex, err := system.Load(nil, system.Options{})
	if err != nil {
		t.Fatal(err)
	}
	ja, _ := grammars.Source("ja")
	compiled, err := layers.Compile("ja.yaml", []byte(strings.NewReplacer("beam: 600", "beam: 9000", "beam: 1800", "beam: 9000", "wide_beam: 5000", "wide_beam: 9000").Replace(string(ja))))
	if err != nil {
		t.Fatal(err)
	}
	const favoured = "カネ"
	program := run.NewProgram(table.Reveal(compiled), lex, func() score.Scorer { return &coreScorer{favoured: favoured} })
	var cores []bool
	for _, tag := range lex.Tags() {
		cores = append(cores, strings.HasPrefix(tag, "名詞"))
	}
	var text chars.Text
	text.Set(chars.Normalized, "金を見る")
	for _, program.Cores = range [][]bool{nil, cores} {
		special, general := newWorker(program), newWorker(program)
		general.layers[0].sequence = nil
		var costs []int64
		for _, w := range []*worker{special, general} {
			result, err := w.Parse(t.Context(), run.Request{Text: &text})
			if err != nil {
				t.Fatal(err)
			}
			f := result.Forest
			first := result.Words.Lattice().Features(f.Leaves(f.Root, new([]forest.ID), nil)[0])
			if costs = append(costs, f.Nodes[f.Root].Cost); strings.HasSuffix(first, favoured) != (program.Cores != nil) {
				t.Errorf("with %d cores, the first word is %s", len(program.Cores), first)
			}
		}
		if costs[0] != costs[1] {
			t.Errorf("the special and the general loop find %v", costs)
		}
	}
}
