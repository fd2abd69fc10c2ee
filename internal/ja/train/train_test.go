package train

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/jparse/jparse"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/ja/eval"
	"github.com/jparse/jparse/internal/ja/treebank"
)

var ipadic = sync.OnceValues(func() (*lexicon.Lexicon, error) { return system.Load(nil, system.Options{}) })

func corpusOf(t *testing.T, bank *treebank.Treebank) *Corpus {
	t.Helper()
	lex, err := ipadic()
	if err != nil {
		t.Fatal(err)
	}
	c := NewCorpus(lex)
	c.Add(bank)
	return c
}

// annotated reads bunsetsu parted by bars.
func annotated(text string, heads ...int) treebank.Sentence {
	s := treebank.Sentence{Text: strings.ReplaceAll(text, "|", "")}
	for i, surface := range strings.Split(text, "|") {
		s.Chunks = append(s.Chunks, treebank.Chunk{Words: []treebank.Word{{Surface: surface}}, Head: heads[i]})
	}
	return s
}

// contrary is a treebank by a standard that no Japanese one has: いる is a
// bunsetsu, and a phrase in の passes over the noun after it.
func contrary(n int, seed uint64) *treebank.Treebank {
	random := rand.New(rand.NewPCG(seed, 0))
	pick := func(words string) string {
		list := strings.Fields(words)
		return list[random.IntN(len(list))]
	}
	const nouns, verbs = "猫 犬 先生 学生 医者 手紙 新聞 写真 東京 会社", "見て 探して 待って 調べて"
	bank := new(treebank.Treebank)
	for range n {
		text := fmt.Sprintf("%sの|%sが|%sを|%s|いる。", pick(nouns), pick(nouns), pick(nouns), pick(verbs))
		bank.Sentences = append(bank.Sentences, annotated(text, 2, 2, 3, 4, treebank.Root))
	}
	return bank
}

func TestLearnsASmallTreebanksOwnStandard(t *testing.T) {
	var progress []float64
	data, err := Train(t.Context(), corpusOf(t, contrary(30, 1)), Options{Progress: func(done float64) { progress = append(progress, done) }})
	if err != nil {
		t.Fatal(err)
	}
	if !slices.IsSorted(progress) || math.Abs(progress[len(progress)-1]-1) > 1e-6 {
		t.Errorf("progress does not rise to 1: %v", progress)
	}
	path := filepath.Join(t.TempDir(), "contrary.model")
	if err := os.WriteFile(path, data, 0o600); err != nil {
		t.Fatal(err)
	}
	parser, err := jparse.New(jparse.WithModel(path))
	if err != nil {
		t.Fatal(err)
	}
	report, err := eval.Parser(t.Context(), parser, contrary(50, 2))
	if err != nil {
		t.Fatal(err)
	}
	if len(report.Mistakes) > 0 {
		t.Errorf("mistakes on unseen sentences: %v", report.Mistakes)
	}
}

func TestSeedDecidesTheModel(t *testing.T) {
	var files [3][]byte
	for i, seed := range []uint64{1, 1, 2} {
		var err error
		if files[i], err = Train(t.Context(), corpusOf(t, contrary(10, 1)), Options{Seed: seed}); err != nil {
			t.Fatal(err)
		}
	}
	if !bytes.Equal(files[0], files[1]) || bytes.Equal(files[0], files[2]) {
		t.Error("the model must depend on the seed, and on nothing else")
	}
}

func TestOmittedSentencesAreCounted(t *testing.T) {
	misspelt := annotated("猫が|鳴く", 1, -1)
	misspelt.Text = "犬が鳴く"
	c := corpusOf(t, &treebank.Treebank{Fragments: 2, Sentences: []treebank.Sentence{
		annotated("猫が| 鳴く", 1, -1),
		annotated("ｶﾞｽが|出る", 1, -1),
		annotated("　", -1),
		{},
		misspelt,
		annotated(strings.Repeat("猫", maxRunes+1), -1),
		annotated("猫が|鳴く", -1, 0),
		annotated("猫が|鳴く", 7, -1),
		annotated("猫が|　|鳴く", 2, 2, -1),
	}})
	want := map[Reason]int{Fragment: 2, Blank: 2, Misspelt: 1, TooLong: 1, BadHead: 2, Unaligned: 1}
	if diff := cmp.Diff(want, c.Omitted); diff != "" || c.Len() != 5 {
		t.Errorf("%d sentences are used, want 5\n%s", c.Len(), diff)
	}
	// None of them has a choice of arcs, and that is no error.
	if _, err := Train(t.Context(), c, Options{}); err != nil {
		t.Error(err)
	}
}

func TestTrainRefuses(t *testing.T) {
	if _, err := Train(t.Context(), corpusOf(t, contrary(0, 1)), Options{}); err == nil {
		t.Error("an empty corpus gave a model")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Train(ctx, corpusOf(t, contrary(5, 1)), Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled training gave %v", err)
	}
}
