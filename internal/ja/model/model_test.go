package model

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/cespare/xxhash/v2"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/dict/system"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
)

var ipadic = sync.OnceValues(func() (*lexicon.Lexicon, error) { return system.Load(nil, system.Options{}) })

func smallFile() []byte {
	row := []Feature{{Key: 1, Weights: slices.Repeat([]float32{0.5}, Width)}}
	return (&Weights{TagSet: "ipa", Edition: feature.Second, Features: [parts][]Feature{GapRows: row, BunsetsuRows: row}}).Encode()
}

func seal(data []byte) []byte {
	if len(data) >= headerSize {
		binary.LittleEndian.PutUint64(data[checksumAt:], xxhash.Sum64(data[headerSize:]))
	}
	return data
}

func TestLoadRefuses(t *testing.T) {
	good := smallFile()
	if m, err := Load("m", good); err != nil || m.TagSet() != "ipa" {
		t.Fatalf("the good file gives %v", err)
	}
	changed := func(at int) []byte {
		data := slices.Clone(good)
		data[at] ^= 0x80
		return data
	}
	for name, c := range map[string]struct {
		data []byte
		want string
	}{
		"empty":           {nil, "m: this is not a model"},
		"text":            {[]byte("start: sentence\n"), "m: this is not a model"},
		"half a header":   {good[:checksumAt], "m: the model is damaged"},
		"cut short":       {good[:len(good)-1], "m: the model is damaged"},
		"one bit":         {changed(len(good) / 2), "m: the model is damaged"},
		"another version": {changed(len(magic)), "version 132"},
		"a long section":  {seal(changed(headerSize + 3)), "m: the model is damaged"},
		"a tail":          {seal(append(slices.Clone(good), 0)), "m: the model is damaged"},
		"too large":       {append(slices.Clone(good), make([]byte, MaxSize)...), "larger than 18 MB"},
	} {
		if _, err := Load("m", c.data); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", name, err, c.want)
		}
	}
}

// manyFeatures returns features for every part, each with weights of its own.
func manyFeatures(from, count int) (all [parts][]Feature) {
	features := make([]Feature, count)
	for i := range features {
		features[i] = Feature{feature.Key(from + i), slices.Repeat([]float32{float32(1+(from+i)%7) / 4}, Width)}
	}
	for part := range all {
		all[part] = features
	}
	return all
}

func mustLoad(t *testing.T, w *Weights) *Model {
	t.Helper()
	m, err := Load("m", w.Encode())
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestLargestModelLoadsHoweverOftenItIsContinued(t *testing.T) {
	const many = 200_000
	largest := meaning.Weights{
		Entities: meaning.NewTable(meaning.EntityRows), Relations: meaning.NewTable(meaning.RelationRows),
		Arguments: meaning.NewTable(meaning.ArgumentRows), Gazetteer: feature.NewGazetteer(1 << 30),
	}
	for _, largest.Edition = range []feature.Edition{feature.First, feature.Second} {
		w := &Weights{Edition: largest.Edition}
		for round := range 3 {
			w.Features = manyFeatures(round*many, many)
			m, err := Load("m", mustLoad(t, w).With(largest))
			if err != nil {
				t.Fatal(err)
			}
			w = m.Weights()
		}
	}
}

func TestAContinuedModelChangesOnlyWhatIsListed(t *testing.T) {
	checkContinued(t, feature.First)
	checkContinued(t, feature.Second)
}

func checkContinued(t *testing.T, edition feature.Edition) {
	first := &Weights{TagSet: "ipa", Edition: edition, Features: manyFeatures(0, 30), Projection: []float32{0.25, -1}, ArcOutput: []float32{2}}
	w := mustLoad(t, first).Weights()
	if !slices.Equal(w.Encode(), first.Encode()) {
		t.Error("a model that is read back encodes to another")
	}
	row := func(x float32) []float32 { return slices.Repeat([]float32{x}, Width) }
	for part := range w.Features {
		w.Features[part] = []Feature{{1, row(-1)}, {2, row(0)}, {100, row(1.5)}}
	}
	m := mustLoad(t, w)
	for part := range parts {
		for key, want := range map[feature.Key]float32{0: 0.25, 1: -1, 2: 0, 3: 1, 100: 1.5, 101: 0} {
			got := make([]float32, part.Width())
			if m.Read(got, part, key); !slices.Equal(got, row(want)[:len(got)]) {
				t.Errorf("feature %d of part %d has %v, want %v", key, part, got[0], want)
			}
		}
	}
}

func TestLogisticEqualsFloatingPoint(t *testing.T) {
	m, err := Load("m", smallFile())
	if err != nil {
		t.Fatal(err)
	}
	for odds := int32(-20_000); odds < 20_000; odds += 7 {
		no, yes := m.net.logistic(odds)
		want := score.Scale * math.Log1p(math.Exp(-float64(odds)/score.Scale))
		if math.Abs(float64(yes)-want) > 5 || no-yes != odds {
			t.Fatalf("odds of %d cost %d and %d; yes should cost %.0f", odds, no, yes, want)
		}
	}
}

// exercise asks a scorer everything about a sentence in which each word may be
// a bunsetsu, and so may the first two together.
func exercise(m *Model, lex *lexicon.Lexicon, source string) {
	var text chars.Text
	var words lattice.Builder
	text.Set(chars.Normalized, source)
	words.Reset(lex, &text, lattice.Options{})
	words.Finish()
	scorer := m.NewScorer(lex)
	scorer.Begin(&text, &words.Lattice)
	last := int32(len(words.Words) - 2)
	for _, link := range words.Links {
		scorer.Link(link.From, link.To)
		if link.From > 0 && link.To <= last {
			scorer.Boundary(link.From, link.To)
		}
	}
	if last < 3 {
		return
	}
	candidates := []score.Bunsetsu{{Words: []int32{1, 2}, Start: words.Words[1].Start, End: words.Words[2].End, Prev: score.None, Next: 3}}
	for i := int32(1); i <= last; i++ {
		candidates = append(candidates, score.Bunsetsu{Words: []int32{i}, Start: words.Words[i].Start, End: words.Words[i].End, Prev: i - 1, Next: i + 1, Best: true})
	}
	candidates[1].Prev, candidates[last].Next = score.None, score.None
	scorer.Arcs(candidates, make([]int32, len(candidates)*len(candidates)))
}

// FuzzLoad overwrites part of a file and mends the checksum, so that the damage
// gets past it.
func FuzzLoad(f *testing.F) {
	lex, err := ipadic()
	if err != nil {
		f.Fatal(err)
	}
	good := smallFile()
	f.Add(uint(0), []byte{}, "「猫」が 鳴いた。")
	f.Add(uint(headerSize), []byte{0xff, 0xff, 0xff, 0xff}, "")
	f.Add(uint(len(good)-5*Width-bucketSize/2), []byte{0xff, 0xff}, "東京都に行く、a\xff")
	f.Fuzz(func(t *testing.T, at uint, damage []byte, text string) {
		data := slices.Clone(good)
		copy(data[at%uint(len(data)):], damage)
		m, err := Load("m", seal(data))
		if err == nil {
			exercise(m, lex, text[:min(len(text), 200)])
		} else if !strings.HasPrefix(err.Error(), "m: ") {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}
