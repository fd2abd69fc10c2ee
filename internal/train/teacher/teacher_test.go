package teacher

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/traintest"
	"github.com/jparse/jparse/internal/train/treebank"
	"github.com/jparse/jparse/internal/train/wordvec"
)

func smallTeacher(t *testing.T, bank *treebank.Treebank, seed uint64) (*Teacher, *corpus.Treebanks) {
	t.Helper()
	banks := traintest.Ready(t, bank)
	vectors, err := wordvec.Learn(t.Context(), banks.Lexicon, slices.Repeat(traintest.Texts(bank), 3), 1, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	size := Size{Embedding: 16, Hidden: 16, WordLayers: 2, BunsetsuLayers: 2}
	return New(size, Input{Lexicon: banks.Lexicon, Vectors: vectors.Open()}, banks.Sentences, seed), banks
}

func TestGradientsEqualFiniteDifferences(t *testing.T) {
	bank := traintest.Contrary(2, 1)
	bank.Sentences[0].Chunks[0].Label = treebank.Coordination
	bank.Sentences = append(bank.Sentences,
		traintest.Annotated("猫が|鳴く", 1, treebank.Root),
		traintest.Annotated("本を|昨日|読んだ|人が|来た", 2, 4, 3, 4, treebank.Root), // its arcs cross
	)
	teacher, banks := smallTeacher(t, bank, 1)
	raw := []*corpus.Sentence{banks.Cut("犬と猫が庭で遊んでいる。")}
	corpus.Label(raw, corpus.Vote{Judge: teacher, Weight: 3})
	loss := func() float64 {
		teacher.Noise, teacher.dropout, teacher.blanking = rand.New(rand.NewPCG(1, 2)), 0.2, 0.2
		return teacher.loss(append(raw, banks.Sentences...), 0.5)
	}
	loss()
	teacher.Backward()

	// The steepest elements are checked, since rounding would drown the rest.
	const step, checked, tolerance = 0.002, 8, 0.05
	for n, m := range teacher.matrices {
		steepest := make([]int, len(m.Value))
		for i := range steepest {
			steepest[i] = i
		}
		slices.SortFunc(steepest, func(a, b int) int {
			return int(1e6 * (math.Abs(float64(m.Gradient[b])) - math.Abs(float64(m.Gradient[a]))))
		})
		var miss, size float64
		for _, i := range steepest[:checked] {
			value := m.Value[i]
			lossAt := func(x float32) float64 {
				m.Value[i] = x
				m.Changed()
				return loss()
			}
			want := (lossAt(value+step) - lossAt(value-step)) / (2 * step)
			lossAt(value)
			miss, size = miss+math.Abs(float64(m.Gradient[i])-want), size+math.Abs(want)
		}
		if !(miss < tolerance*size) {
			t.Errorf("the gradients of matrix %d are off by %.4f in %.4f", n, miss, size)
		}
	}
}

func TestLearnsAStandardAndHandsItOn(t *testing.T) {
	taught, banks := smallTeacher(t, traintest.Contrary(40, 1), 1)
	plan := Schedule{Epochs: 10, Batch: 8, Rate: 0.01, RowRate: 0.05, Dropout: 0.1, Neighbours: 0.1}
	if err := taught.Learn(t.Context(), plan, banks.Sentences, func(float64) {}); err != nil {
		t.Fatal(err)
	}
	other, _ := smallTeacher(t, traintest.Contrary(40, 1), 2)
	if err := other.SetParameters(taught.Parameters()); err != nil {
		t.Fatal(err)
	}
	for _, want := range traintest.Contrary(20, 2).Sentences {
		s := banks.Cut(want.Text)
		corpus.Label([]*corpus.Sentence{s}, corpus.Vote{Judge: other, Weight: 1})
		if diff := cmp.Diff(want, s.Analysis()); diff != "" {
			t.Fatal(diff)
		}
	}
	if other.SetParameters(taught.Parameters()[1:]) == nil {
		t.Error("it took parameters of another shape")
	}
}
