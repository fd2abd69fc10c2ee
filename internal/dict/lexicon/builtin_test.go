package lexicon

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// randomEntries have every shape of features that a record can take.
func randomEntries(r *rand.Rand, count int) (entries []Entry) {
	letters := []rune("あるカー学校𠮷Ａ")
	for range count {
		word := make([]rune, 1+r.IntN(4))
		for i := range word {
			word[i] = letters[r.IntN(len(letters))]
		}
		surface := string(word)
		entries = append(entries, Entry{Surface: surface, Cost: int16(r.IntN(9000) - 1000), Features: []string{
			"名詞,一般,*,*,*,*," + surface + ",トウキョウ,トーキョー",
			"名詞,一般,*,*,*,*,かな,カナ,カナ",
			"名詞,一般,*,*,*,*," + surface + ",ハ,ワ",
			"名詞,一般,*,*,*,*,*",
			"動詞,自立,*,*,一段,基本形," + surface + ",ミル,ミル",
		}[r.IntN(5)]})
	}
	return SortedBySurface(entries)
}

func TestAnImageHoldsBothDictionariesWhereverItLies(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	source := &Source{
		Entries: randomEntries(r, 700), Matrix: Matrix{Lefts: 1, Rights: 1, Costs: []int16{3}},
		Classes: []Class{{Name: defaultClass, Rows: []Entry{{Cost: 5, Features: "名詞,一般,*,*,*,*,*"}}}},
	}
	base, err := New(source)
	if err != nil {
		t.Fatal(err)
	}
	revision := Revision{Entries: randomEntries(r, 900), Terms: make([]Terms, 900), UnknownCosts: []int16{7}, Readings: []byte("x")}
	revision.Terms[0] = Terms{"普通", []byte{1, 3}}
	image, err := PackBuiltIn(base, revision)
	if err != nil {
		t.Fatal(err)
	}
	for offset := range 4 {
		moved := append(make([]byte, offset, offset+len(image)), image...)[offset:]
		for name, want := range map[string][]Entry{IPA: source.Entries, JA: revision.Entries} {
			modern := name == JA
			l, err := OpenBuiltIn(moved, name)
			if err != nil {
				t.Fatal(err)
			}
			got := maps.Collect(l.All())
			for i, e := range want {
				span := l.Find(e.Surface)
				if diff := cmp.Diff(e, got[int32(i)]); diff != "" || int32(i) < span.First || int32(i) >= span.First+span.Count {
					t.Fatalf("modern %v, offset %d: entry %d is found in %v: %s", modern, offset, i, span, diff)
				}
			}
			hasTerms := l.Normal(0) == "普通" && slices.Equal(l.Cuts(0), []int{1, 3}) && l.Cuts(1) == nil
			if len(got) != len(want) || modern && !hasTerms || (l.Morph(l.Words).Cost == 7) != modern {
				t.Errorf("modern %v: %d words, the normal form %q, and the row %+v", modern, len(got), l.Normal(0), l.Morph(l.Words))
			}
		}
	}
	if _, err := OpenBuiltIn(image[:len(image)/2], JA); err == nil {
		t.Error("half an image opens")
	}
}

func TestTheOtherByteOrder(t *testing.T) {
	got := inOtherOrder([]byte{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}, []int{4, 2})
	if want := []byte{4, 3, 2, 1, 6, 5, 10, 9, 8, 7, 12, 11}; !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
}
