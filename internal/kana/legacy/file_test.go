package weights

import (
	"bytes"
	"compress/flate"
	"io"
	"reflect"
	"testing"
)

func smallModel() *Model {
	m := &Model{
		Tags:   []string{"BOS/EOS,*,*,*,*,*", "名詞,一般,*,*,*,*"},
		Matrix: []int16{0, MatrixStep, -3 * MatrixStep, 125 * MatrixStep},
		Extra:  []int16{0, 0, MatrixStep, -MatrixStep},
		Words:  []Word{{"はし", "橋", 1, 1, 500, 64, false}, {"はし", "嘴", 1, 0, -20, -64, true}, {"ひ", "日", 1, 1, 0, 0, false}},
		Costs:  NewCosts([]Priced{{Key{wordWord, 1, 2}.Hash(), -700}}),
		Topics: Topics{Cues: []uint32{'橋', wordCue | 7}, Affinity: []int8{3, -2, -2, 0}, Costs: [TopicTerms]int16{-1, 2}},
	}
	for kind := range m.Verbatim {
		m.Verbatim[kind] = Word{Text: "〓", Left: 1, Right: 1}
	}
	return m
}

func TestRoundTrip(t *testing.T) {
	if got, err := Decode(smallModel().Encode()); err != nil || !reflect.DeepEqual(got, smallModel()) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestEveryDamageIsNoticed(t *testing.T) {
	file := smallModel().Encode()
	for i := range file {
		flipped := bytes.Clone(file)
		flipped[i] ^= 0x10
		for _, damaged := range [][]byte{flipped, file[:i]} {
			if _, err := Decode(damaged); err == nil {
				t.Fatalf("damage at byte %d is not noticed", i)
			}
		}
	}
}

// FuzzDecode changes the columns under a good checksum.
func FuzzDecode(f *testing.F) {
	body, err := io.ReadAll(flate.NewReader(bytes.NewReader(smallModel().Encode()[headerSize:])))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(body)
	f.Fuzz(func(t *testing.T, body []byte) {
		m, err := Decode(seal(body))
		if err != nil {
			return
		}
		m.Costs.Sum([]Key{{}})
		subject := m.Topics.NewSubject()
		for entry, traits := range m.Traits() {
			subject.Cost(m.Entry(int32(entry)).Text, &traits, 0, 1)
		}
		if lex, err := m.Lexicon(); err == nil && lex.SystemWords() != len(m.Words) {
			t.Errorf("%d words make %d entries", len(m.Words), lex.SystemWords())
		}
	})
}

func TestCostsAgreeWithAMap(t *testing.T) {
	const n = 20000
	var priced []Priced
	for i := range uint32(n) {
		priced = append(priced, Priced{Key{wordWord, i / 100, i % 100}.Hash(), int16(i + 1)})
	}
	costs, lost, invented := NewCosts(priced), 0, 0
	for i := range uint32(n) {
		if costs.Sum([]Key{{wordWord, i / 100, i % 100}}) != int32(i+1) {
			lost++
		}
		if costs.Sum([]Key{{wordClass, i / 100, i % 100}}) != 0 {
			invented++
		}
	}
	if lost > n/20 || invented > 4 {
		t.Errorf("of %d keys, %d are lost and %d invented", n, lost, invented)
	}
}
