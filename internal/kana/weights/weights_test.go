package weights

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

func modelOf(spellings []Spelling) (m *Model, order []int32) {
	m = &Model{
		Tags: []string{"BOS/EOS,*,*,*,*,*", "名詞,一般,*,*,*,*"}, Costs: make(Costs, 2),
		Matrix: make([]int16, 4+lexicon.IDLimit), MatrixExtras: []int8{0, 1, -2, 3},
		Vectors: Vectors{[]uint32{VectorKey(KanjiAsTopic, '橋')}, []Vector{{1, -2}}}, VectorCosts: [VectorTerms]int16{-7},
	}
	m.Words, order = NewWords(spellings)
	m.Morphs = slices.Repeat([]lexicon.Morph{{Left: 1, Right: 1, Tag: uint16(Content), Cost: 5}}, len(order)+VerbatimKinds)
	m.WordExtras = make([]int8, len(m.Morphs))
	m.Costs.Add(NewKey(WordWord, 1, 2), -700)
	m.Offers, m.Phrases = NewOffers(spellings), NewPhrases([]Phrase{{"はしを", 9, 2}, {"はしる", 5, 3}})
	m.Link()
	return m, order
}

func reopened(t *testing.T, file []byte) *Model {
	t.Helper()
	header, body, err := ReadHeader(file)
	if err != nil || header.Verify(body) != nil {
		t.Fatal(err, header)
	}
	m, err := header.Open(body, false)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestWordsAgreeWithAList(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	some := func(letters string, most int) (s string) {
		for range 1 + random.IntN(most) {
			s += string([]rune(letters)[random.IntN(len([]rune(letters)))])
		}
		return s
	}
	const typed = "あいゔー、食Ａ𠮷"
	var spellings []Spelling
	for range 2000 {
		reading := some(typed, 5)
		text := []string{reading, chars.ToKatakana(reading), some("あんー橋箸𠮷ア,", 6)}[random.IntN(3)]
		spellings = append(spellings, Spelling{reading, text})
	}
	built, order := modelOf(spellings)
	m := reopened(t, built.Encode())
	if len(order) != len(spellings) || !bytes.Equal(m.Encode(), built.Encode()) {
		t.Fatalf("%d of %d words are kept, or the file changes", len(order), len(spellings))
	}
	for range 300 {
		text := some(typed, 4)
		var starting, completing, wantStarting, wantCompleting []int32
		matches, _ := m.Lexicon.Lookup(nil, []rune("・"+text), 1, true)
		for _, match := range matches {
			for entry := match.First; entry < match.First+match.Count; entry++ {
				reading := string([]rune(text)[:match.End-1])
				if starting = append(starting, order[entry]); (Spelling{reading, m.Write(entry, reading)}) != spellings[order[entry]] {
					t.Fatalf("%v is written %q", spellings[order[entry]], m.Write(entry, reading))
				}
			}
		}
		for entry, reading := range m.Completions(text) {
			if completing = append(completing, order[entry]); reading != spellings[order[entry]].Reading {
				t.Fatalf("%v is read %q", spellings[order[entry]], reading)
			}
		}
		for i, s := range spellings {
			if strings.HasPrefix(text, s.Reading) {
				wantStarting = append(wantStarting, int32(i))
			}
			if strings.HasPrefix(s.Reading, text) {
				wantCompleting = append(wantCompleting, int32(i))
			}
		}
		slices.Sort(starting)
		if slices.Sort(completing); !slices.Equal(starting, wantStarting) || !slices.Equal(completing, wantCompleting) {
			t.Fatalf("%s: got %v and %v, want %v and %v", text, starting, completing, wantStarting, wantCompleting)
		}
	}
}

func TestAReadingKeepsItsFirstWords(t *testing.T) {
	var spellings []Spelling
	for i := range 300 {
		spellings = append(spellings, Spelling{"こう", string(rune('一' + i))})
	}
	if _, order := modelOf(spellings); len(order) != longestRun || !slices.IsSorted(order) || order[0] != 0 {
		t.Errorf("got %v", order)
	}
}

func TestCostsAgreeWithAMap(t *testing.T) {
	const n = 60_000
	costs := make(Costs, 2*n/BucketKeys)
	costOf := func(i uint32) int32 { return (100 + int32(i%6000)) * (1 - 2*int32(i%2)) }
	for i := range uint32(n) {
		costs.Add(NewKey(WordWord, i/100, i%100), costOf(i))
	}
	lost, invented := 0, 0
	for i := range uint32(n) {
		miss := costs.Sum([]Key{NewKey(WordWord, i/100, i%100)}) - costOf(i)
		if max(miss, -miss) > 40+max(costOf(i), -costOf(i))/20 {
			lost++
		}
		if costs.Sum([]Key{NewKey(WordClass, i/100, i%100)}) != 0 {
			invented++
		}
	}
	if lost > n/200 || invented > n/3000 {
		t.Errorf("of %d keys, %d are lost and %d invented", n, lost, invented)
	}
}

var few = []Spelling{{"はし", "橋"}, {"はし", "ハシ"}, {"は", "は"}, {"食べ", "食べ"}}

func TestDamageIsNoticed(t *testing.T) {
	m, _ := modelOf(few)
	file := m.Encode()
	for i := 0; i < len(file); i += 1 + i/64 {
		flipped := bytes.Clone(file)
		flipped[i] ^= 0x10
		for _, damaged := range [][]byte{flipped, file[:i]} {
			if header, body, err := ReadHeader(damaged); err == nil && header.Verify(body) == nil {
				t.Fatalf("damage at byte %d is not noticed", i)
			}
		}
	}
}

// FuzzOpen changes some bytes under a good checksum. Most of the file is the matrix's padding,
// so a place counts from the end if it is negative.
func FuzzOpen(f *testing.F) {
	m, _ := modelOf(few)
	body := m.Encode()[headerSize:]
	for at := -2000; at < 400; at += 4 {
		f.Add(at, []byte{0xFF})
		f.Add(at, []byte{2, 0, 3})
	}
	var text chars.Text
	text.Set(chars.Normalized, "はしは食べ1A")
	f.Fuzz(func(t *testing.T, at int, patch []byte) {
		body := bytes.Clone(body)
		copy(body[(at%len(body)+len(body))%len(body):], patch)
		m, err := Header{Version: Version}.Open(body, false)
		if err != nil {
			return
		}
		for entry, reading := range m.Completions("") {
			m.Tag(entry)
			m.Write(entry, reading)
			m.Offers.Of(reading)
		}
		_ = slices.Collect(m.Phrases.Under(""))
		var b lattice.Builder
		b.Reset(m.Lexicon, &text, lattice.Options{Beam: -1})
		if b.Finish(); b.Failed {
			t.Fatal("no path covers the text")
		}
		scorer := m.NewScorer(AllLayers)
		scorer.Begin(&text, &b.Lattice)
		for _, link := range b.Links {
			scorer.Link(link.From, link.To)
			scorer.Boundary(link.From, link.To)
		}
	})
}
