package train

import (
	"bytes"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/ja/treebank"
	"github.com/jparse/jparse/internal/kana"
	"github.com/jparse/jparse/internal/kana/weights"
)

// smallIPADIC keeps some of the entries, so that training is quick.
func smallIPADIC(t *testing.T, keep func(lexicon.Entry) bool) *lexicon.Lexicon {
	t.Helper()
	full, err := system.Load(nil, system.Options{})
	if err != nil {
		t.Fatal(err)
	}
	source := full.Frame()
	for _, e := range full.All() {
		if keep(e) {
			source.Entries = append(source.Entries, e)
		}
	}
	small, err := lexicon.New(source)
	if err != nil {
		t.Fatal(err)
	}
	return small
}

// goldSentence reads bunsetsu parted by |, of words written text/reading. Each depends on the last.
func goldSentence(spec string) (s treebank.Sentence) {
	chunks := strings.Split(spec, "|")
	for _, words := range chunks {
		chunk := treebank.Chunk{Head: len(chunks) - 1}
		for word := range strings.FieldsSeq(words) {
			text, reading, _ := strings.Cut(word, "/")
			chunk.Words = append(chunk.Words, treebank.Word{Surface: text, Reading: reading, Lemma: text, POS: "名詞,普通名詞"})
			s.Text += text
		}
		s.Chunks = append(s.Chunks, chunk)
	}
	return s
}

func TestTrain(t *testing.T) {
	readings := strings.Fields("ハシ ヲ デ ワタル タベル 。")
	ipadic := smallIPADIC(t, func(e lexicon.Entry) bool { return slices.Contains(readings, lexicon.Fields(e.Features)[7]) })
	var gold []treebank.Sentence
	for range 20 {
		for _, spec := range []string{"橋/はし を/を|渡る/わたる 。/。", "箸/はし で/で|星餅/ほしもち を/を|食べる/たべる 。/。", "３/さん ＡＢ/えーびー"} {
			gold = append(gold, goldSentence(spec))
		}
	}
	var files [2][]byte
	for i := range files {
		m, err := Train(t.Context(), ipadic, gold, func(string) {})
		if err != nil {
			t.Fatal(err)
		}
		files[i] = m.Encode()
		c, err := kana.New(m, kana.AllLayers)
		if err != nil {
			t.Fatal(err)
		}
		for reading, want := range map[string]string{"はしをわたる。": "橋を渡る。", "はしでほしもちをたべる。": "箸で星餅を食べる。"} {
			if got, err := c.Convert(t.Context(), reading, nil); err != nil || got.Text != want || len(got.Clauses) < 2 {
				t.Errorf("%s becomes %v, %v", reading, got, err)
			}
		}
	}
	if !bytes.Equal(files[0], files[1]) {
		t.Error("two runs give different weights")
	}
	if _, err := Train(t.Context(), ipadic, []treebank.Sentence{goldSentence("橋 を")}, func(string) {}); err == nil {
		t.Error("a treebank without readings is accepted")
	}
}

func TestLearnsFromTheSampleTreebank(t *testing.T) {
	var halves [2][]treebank.Sentence
	var text strings.Builder
	for i, name := range []string{"train.knp", "dev.knp"} {
		bank, err := treebank.ReadFile(testenv.Sample(name))
		if err != nil {
			t.Fatal(err)
		}
		halves[i] = bank.Sentences
		for _, s := range bank.Sentences {
			text.WriteString(s.Text)
		}
	}
	ipadic := smallIPADIC(t, func(e lexicon.Entry) bool { return strings.Contains(text.String(), e.Surface) })
	trained, err := Train(t.Context(), ipadic, halves[0], func(string) {})
	if err != nil {
		t.Fatal(err)
	}
	shipped, err := kana.ReadModel("")
	if err != nil {
		t.Fatal(err)
	}
	for name, m := range map[string]*weights.Model{"trained": trained, "shipped": shipped} {
		c, err := kana.New(m, kana.AllLayers)
		if err != nil {
			t.Fatal(err)
		}
		right := 0
		for _, s := range halves[1] {
			if got, err := c.Convert(t.Context(), s.Reading(), nil); err == nil && got.Text == s.Text {
				right++
			}
		}
		if t.Logf("%s weights convert %d of %d sentences exactly", name, right, len(halves[1])); right < len(halves[1])/2 {
			t.Error("that is under half")
		}
	}
}

func TestMarginalsMatchEnumeration(t *testing.T) {
	const nodes, perError = 8, -1.5
	random := rand.New(rand.NewPCG(1, 1))
	for range 20 {
		var c crf
		e := &example{errors: make([]float32, nodes)}
		for from := range int32(nodes) {
			e.errors[from] = float32(random.IntN(3))
			for to := from + 1; to < nodes; to++ {
				if to == from+1 || random.IntN(2) == 0 {
					e.links = append(e.links, link{from, to})
				}
			}
		}
		for range nodes + len(e.links) {
			e.endFactor()
			c.scores = append(c.scores, 3*random.NormFloat64())
		}
		want, total := make([]float64, len(e.factors)), 0.0
		var walk func(node int32, score float64, factors []int)
		walk = func(node int32, score float64, factors []int) {
			if node == nodes-1 {
				total += math.Exp(score)
				for _, i := range factors {
					want[i] += math.Exp(score)
				}
			}
			for i, l := range e.links {
				if l.from == node {
					walk(l.to, score+c.scores[nodes+i]+c.scores[l.to]+perError*float64(e.errors[l.to]), append(factors, nodes+i, int(l.to)))
				}
			}
		}
		walk(0, 0, nil)
		for i, got := range c.marginals(e, perError, nil) {
			if math.Abs(got-want[i]/total) > 1e-9 {
				t.Fatalf("factor %d has probability %g, want %g", i, got, want[i]/total)
			}
		}
	}
}
