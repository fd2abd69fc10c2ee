package encoder

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/traintest"
)

func TestMain(m *testing.M) {
	traintest.ServeAsEncoder()
	m.Run()
}

func start(t *testing.T, fault string, from int) *Program {
	t.Helper()
	p, err := Start(traintest.EncoderCommand(fault, from), io.Discard)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(p.Close)
	return p
}

func cut(t *testing.T, texts ...string) (sentences []*corpus.Sentence) {
	cutter := corpus.Cutter{Lexicon: traintest.Lexicon(t)}
	for _, text := range texts {
		sentences = append(sentences, cutter.Cut(text))
	}
	return sentences
}

func TestWordsAreNamedAsTheyAreWritten(t *testing.T) {
	got, err := start(t, "", 1).Encode(t.Context(), cut(t, "𠮷 が ｶﾞﾗｽを見た", `"猫"`))
	var want []float32
	for word := range strings.FieldsSeq(`𠮷 が ｶﾞﾗｽ を 見 た " 猫 "`) {
		want = append(want, traintest.EncoderVector(word)...)
	}
	if err != nil || got.Width != traintest.EncoderWidth || !slices.Equal(got.Values, want) {
		t.Errorf("got %v and %v, want %v", got, err, want)
	}
}

func TestEachFaultIsNamed(t *testing.T) {
	sentences := cut(t, "猫が鳴く")
	for fault, want := range map[string]string{
		"dies":      "ended before its answer was complete (exit status 3)",
		"hangs":     "fell silent",
		"stops":     "fell silent",
		"chatters":  `printed "Loading the model\n", where a line such as {"words": 3,`,
		"miscounts": "gave vectors for 4 words, and was asked for 3",
		"narrows":   "gave vectors of 10 numbers, after vectors of 20",
		"overruns":  "gave more than the 240 bytes",
		"overflows": "gave NaN in a vector",
	} {
		p := start(t, fault, 2)
		if _, err := p.Encode(t.Context(), sentences); err != nil {
			t.Fatal(err)
		}
		if want == "fell silent" {
			p.patience.beforeAnswer, p.patience.inAnswer = time.Second/4, time.Second/4
		}
		for range 2 { // a later request has the same cause
			if _, err := p.Encode(t.Context(), sentences); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("one that %s gives %v, want %s", fault, err, want)
			}
		}
	}
}

func TestAWaitCanBeInterrupted(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Second/10)
	defer cancel()
	if _, err := start(t, "hangs", 1).Encode(ctx, cut(t, "猫")); !errors.Is(err, context.DeadlineExceeded) {
		t.Error(err)
	}
}

func FuzzAnswer(f *testing.F) {
	f.Add([]byte("{\"words\": 2, \"width\": 1}\n\x00\x00\x80\x3f\x00\x00\x00\x00"))
	f.Add([]byte("{\"words\": 2, \"width\": 99999999999}\n"))
	f.Fuzz(func(t *testing.T, answer []byte) {
		p := Program{answers: bufio.NewReader(bytes.NewReader(answer))}
		v, err := p.read(2, func() {})
		if err != nil {
			return
		}
		if scale := ScaleOf(v); len(scale.Round(v)) != 2*scale.Width() {
			t.Errorf("%v is rounded to %v", v, scale.Round(v))
		}
	})
}

func TestRoundedVectorsAreStandard(t *testing.T) {
	random, v := rand.New(rand.NewPCG(1, 2)), Vectors{Width: 3}
	var standard []float64
	for range 5000 {
		x := random.NormFloat64()
		standard, v.Values = append(standard, x), append(v.Values, float32(1000+30*x), float32(x/1000), 7)
	}
	scale := ScaleOf(v)
	got := make([]float32, len(standard)*scale.Width())
	Expand(got, scale.Round(v))
	for i, want := range standard {
		row := got[i*scale.Width():][:scale.Width()]
		if math.Abs(float64(row[0])-want) > 0.1 || math.Abs(float64(row[1])-want) > 0.1 || slices.Max(row[2:]) != 0 || slices.Min(row[2:]) != 0 {
			t.Fatalf("%.2f becomes %v", want, row)
		}
	}

	for noise, want := range map[float64]bool{0.1: true, 1: false} {
		other := Vectors{3, slices.Clone(v.Values)}
		for i := 0; i < len(other.Values); i += 3 {
			other.Values[i] += float32(30 * noise * random.NormFloat64())
		}
		if scale.Agree(v, other) != want {
			t.Errorf("with noise of %v deviations, Agree is not %v", noise, want)
		}
	}
}

func TestSplitCommand(t *testing.T) {
	for command, want := range map[string]string{
		" python  -m\tx ":                  "python|-m|x",
		`"C:\My Files\python.exe" a'b c'd`: `C:\My Files\python.exe|ab cd`,
		`x "" "it's"`:                      "x||it's",
		`x "y`:                             "a quote is not closed",
		" ":                                "the command is empty",
	} {
		words, err := SplitCommand(command)
		if got := strings.Join(words, "|"); got != want && (err == nil || err.Error() != want) {
			t.Errorf("%s gives %s and %v, want %s", command, got, err, want)
		}
	}
}
