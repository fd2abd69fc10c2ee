package extglr

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/layers"
)

var grammarCount = flag.Int("grammars", 300, "how many random grammars to try")

func newTestWorker(name string, source []byte) (*worker, error) {
	compiled, err := layers.Compile(name, source)
	if err != nil {
		return nil, err
	}
	return newWorker(run.NewProgram(table.Reveal(compiled), nil, nil)), nil
}

// parse returns the forest of a text that is fed whole, or a character at a time.
func parse(t testing.TB, w *worker, sentence string, request run.Request, stepwise bool) *forest.Forest {
	t.Helper()
	request.Text = &chars.Text{}
	request.Text.Reset(chars.Literal)
	w.Begin(request)
	for _, r := range sentence {
		if request.Text.Append(string(r)); stepwise {
			if _, err := w.Advance(t.Context()); err != nil {
				t.Fatal(err)
			}
		}
	}
	request.Text.Close()
	result, err := w.Advance(t.Context())
	if _, rejected := errors.AsType[*run.Rejection](err); rejected {
		return &forest.Forest{}
	}
	if err != nil {
		t.Fatal(err)
	}
	return result.Forest
}

// unpack returns every tree under a node, with its cost.
func unpack(t *table.Table, f *forest.Forest, id forest.ID) (trees []string, costs []int64) {
	if id == forest.None {
		return []string{""}, []int64{0}
	}
	label := f.Nodes[id].Label
	if _, ok := f.Nodes[id].Leaf(); ok {
		return []string{" " + t.Symbols[label].Name}, []int64{0}
	}
	for way := range f.WaysOf(id) {
		lefts, leftCosts := unpack(t, f, way.Left)
		rights, rightCosts := unpack(t, f, way.Right)
		for i, left := range lefts {
			for j, right := range rights {
				tree := left + right
				if t.IsSymbol(label) {
					tree = " (" + t.Symbols[label].Name + tree + ")"
				}
				trees, costs = append(trees, tree), append(costs, int64(way.Cost)+leftCosts[i]+rightCosts[j])
			}
		}
	}
	return trees, costs
}

func analysesOf(t *table.Table, f *forest.Forest, root forest.ID) (all []string) {
	if root == forest.None {
		return nil
	}
	trees, costs := unpack(t, f, root)
	for i, tree := range trees {
		all = append(all, fmt.Sprint(costs[i], tree))
	}
	slices.Sort(all)
	return all
}

func costOf(analysis string) int64 {
	number, _, _ := strings.Cut(analysis, " ")
	cost, _ := strconv.ParseInt(number, 10, 64)
	return cost
}

func TestTreesEqualBruteForce(t *testing.T) {
	parsed, ambiguous := 0, 0
	for seed := range uint64(*grammarCount) {
		g := newRandomGrammar(rand.New(rand.NewPCG(seed, 1)), 2+int(seed%2))
		w, err := newTestWorker("random.yaml", []byte(g.yaml()))
		if err != nil {
			if !strings.Contains(err.Error(), "cycle") {
				t.Fatalf("%v\n%s", err, g.yaml())
			}
			continue
		}
		for _, sentence := range shortStrings(5) {
			want, ok := g.analyses(sentence)
			if !ok {
				continue
			}
			if checkSentence(t, w, sentence, want); t.Failed() {
				t.Fatalf("seed %d, sentence %q:\n%s", seed, sentence, g.yaml())
			}
			parsed, ambiguous = parsed+min(len(want), 1), ambiguous+min(len(want)/2, 1)
		}
	}
	if ambiguous < *grammarCount {
		t.Errorf("only %d sentences had a parse, and %d more than one: the generator is too weak", parsed, ambiguous)
	}
	t.Logf("%d sentences had a parse, and %d more than one", parsed, ambiguous)
}

func checkSentence(t *testing.T, w *worker, sentence string, want []string) {
	for _, how := range []struct{ eager, stepwise bool }{{true, true}, {false, true}, {false, false}} {
		f := parse(t, w, sentence, run.Request{Packed: true, Eager: how.eager}, how.stepwise)
		if diff := cmp.Diff(want, analysesOf(w.Table, f, f.Root)); diff != "" {
			t.Errorf("trees, read %+v (-brute force +engine):\n%s", how, diff)
			return
		}
		if count := f.Count(); count.Int64() != int64(len(want)) {
			t.Errorf("counted %v of %d trees", count, len(want))
		}
	}
	if len(want) == 0 {
		return
	}
	checkMarginals(t, &w.Forest, want)
	checkRanking(t, w, want)
	f := parse(t, w, sentence, run.Request{}, false)
	cheapest := slices.MinFunc(want, func(a, b string) int { return int(costOf(a) - costOf(b)) })
	if best := analysesOf(w.Table, f, f.Root); len(best) != 1 || !slices.Contains(want, best[0]) || costOf(best[0]) != costOf(cheapest) {
		t.Errorf("the best tree is %v, want %s", best, cheapest)
	}
}

// checkRanking wants each different tree once, at its lowest cost, cheapest first.
func checkRanking(t *testing.T, w *worker, all []string) {
	want := map[string]int64{}
	for _, analysis := range all {
		_, tree, _ := strings.Cut(analysis, " ")
		if cost, ok := want[tree]; !ok || costOf(analysis) < cost {
			want[tree] = costOf(analysis)
		}
	}
	f := &w.Forest
	ranking := f.Rank(func(id forest.ID) (uint64, bool) {
		_, leaf := f.Nodes[id].Leaf()
		return uint64(f.Nodes[id].Label), leaf
	})
	got, previous := map[string]int64{}, int64(math.MinInt64)
	for rank := 0; ranking.Tree(rank) != forest.None; rank++ {
		analysis := analysesOf(w.Table, f, ranking.Tree(rank))[0]
		if costOf(analysis) < previous {
			t.Errorf("rank %d costs %d, after %d", rank, costOf(analysis), previous)
		}
		previous = costOf(analysis)
		_, tree, _ := strings.Cut(analysis, " ")
		if _, seen := got[tree]; !seen {
			got[tree] = previous
		}
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("ranking (-brute force +engine):\n%s", diff)
	}
}

// checkMarginals compares the total weight, and the expected cost.
func checkMarginals(t *testing.T, f *forest.Forest, all []string) {
	const scale = 100
	var weight, want, got float64
	for _, analysis := range all {
		cost := float64(costOf(analysis))
		weight, want = weight+math.Exp(-cost/scale), want+cost*math.Exp(-cost/scale)
	}
	logWeight := f.Marginals(scale, func(_ forest.ID, way forest.Way, p float64) { got += p * float64(way.Cost) })
	if math.Abs(logWeight-math.Log(weight)) > 1e-9 || math.Abs(got-want/weight) > 1e-6 {
		t.Errorf("log weight %g and expected cost %g, want %g and %g", logWeight, got, math.Log(weight), want/weight)
	}
}
