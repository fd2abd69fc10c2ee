package converter

import (
	"bytes"
	"context"
	"errors"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/kana"
	"github.com/jparse/jparse/internal/kana/weights"
	"github.com/jparse/jparse/internal/load"
	"github.com/jparse/jparse/internal/train/treebank"
	"github.com/jparse/jparse/internal/train/wordlist"
)

func sample(t *testing.T, name string) []treebank.Sentence {
	t.Helper()
	bank, err := treebank.ReadFile(testenv.Sample(name))
	if err != nil {
		t.Fatal(err)
	}
	return bank.Sentences
}

func sampleSources(t *testing.T) Sources {
	t.Helper()
	parser, err := load.Analyzer(load.Config{ForConverter: true})
	if err != nil {
		t.Fatal(err)
	}
	raw := strings.Repeat("庭の橋を渡る。\n箸で豆を食べる。\nズィグモンを2本買った。\n鉛筆が2本ある。\n木を2本植えた。\n", 200)
	texts, err := ReadText(nil, "raw.txt", strings.NewReader(raw), false)
	if err != nil {
		t.Fatal(err)
	}
	const noun = "名詞,一般,*,*,*,*,*"
	return Sources{
		Parser: parser, Treebanks: sample(t, "train.knp"), Texts: texts,
		Mozc: []wordlist.Mozc{{Surface: "星凪餅", Reading: "セナモチ", Left: noun, Right: noun, Cost: 3000}},
	}
}

func TestTrain(t *testing.T) {
	sources := sampleSources(t)
	var files [2][]byte
	var m *weights.Model
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for i := range files {
		runtime.GOMAXPROCS(2 + i)
		var err error
		if m, err = Train(t.Context(), sources, 1, func(string) {}); err != nil {
			t.Fatal(err)
		}
		files[i] = m.Encode()
	}
	if !bytes.Equal(files[0], files[1]) {
		t.Error("two runs, with different numbers of workers, give different weights")
	}
	c, err := kana.New(m, weights.AllLayers)
	if err != nil {
		t.Fatal(err)
	}
	convert := func(reading string) string {
		got, err := c.Convert(t.Context(), reading, nil)
		if err != nil {
			t.Fatal(err)
		}
		return got.Text
	}
	for reading, want := range map[string]string{
		"はしをわたる。": "橋を渡る。", "はしでたべる。": "箸で食べる。", "ずぃぐもんをかった": "ズィグモンを買った", "せなもち": "星凪餅",
	} {
		if got := convert(reading); got != want {
			t.Errorf("%s becomes %s, want %s", reading, got, want)
		}
	}
	if got, err := c.Spellings(t.Context(), "ろっぽん"); err != nil || !slices.Contains(got, "六本") {
		t.Errorf("a counter that the text has after 2 alone gives %v, %v", got, err)
	}
	dev := sample(t, "dev.knp")
	wrong := slices.DeleteFunc(slices.Clone(dev), func(s treebank.Sentence) bool { return convert(s.Reading()) == s.Text })
	if t.Logf("%d of %d new sentences are wrong", len(wrong), len(dev)); 2*len(wrong) > len(dev) {
		t.Error("that is over half")
	}
}

func TestTrainRefuses(t *testing.T) {
	sources := sampleSources(t)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Train(cancelled, sources, 1, func(string) {}); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled context gives %v", err)
	}
	sources.Treebanks = []treebank.Sentence{{Text: "橋", Chunks: []treebank.Chunk{{Words: []treebank.Word{{Surface: "橋"}}}}}}
	if _, err := Train(t.Context(), sources, 1, func(string) {}); err == nil {
		t.Error("a treebank without readings is accepted")
	}
	full := []Text{{size: MaxTextBytes - 4}}
	if _, err := ReadText(full, "more.txt", strings.NewReader("猫\n犬\n"), false); err == nil || !strings.HasPrefix(err.Error(), "more.txt:2: ") {
		t.Errorf("too much text gives %v", err)
	}
}

func TestHeldOutTextIsNotLearnt(t *testing.T) {
	var text Text
	for i := range 3 * blockSize * heldOutEvery {
		text.sentences = append(text.sentences, string(rune('一'+i)))
	}
	learnt, held := slices.Concat(text.blocks(false)...), text.HeldOut()
	all := slices.Concat(learnt, held)
	if slices.Sort(all); len(held) != 3*blockSize || !slices.Equal(all, text.sentences) {
		t.Errorf("%d are learnt and %d held out, of %d", len(learnt), len(held), len(text.sentences))
	}
}
