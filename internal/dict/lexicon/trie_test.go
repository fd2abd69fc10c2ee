package lexicon

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func tinySource(entries ...Entry) *Source {
	return &Source{
		Entries: entries,
		Matrix:  Matrix{Lefts: 2, Rights: 1, Costs: []int16{0, 5}},
		Classes: []Class{{Name: defaultClass, Rows: []Entry{{Features: "unknown"}}}},
	}
}

func TestLookupEqualsLinearSearch(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 30 {
		alphabet := []rune("\x00aあ𠮷😀")
		for range random.IntN(200) {
			alphabet = append(alphabet, '一'+random.Int32N(1000))
		}
		word := func(length int) (runes []rune) {
			for range length {
				runes = append(runes, alphabet[random.IntN(1+random.IntN(len(alphabet)))])
			}
			return runes
		}
		source := tinySource()
		for range random.IntN(2000) {
			surface := string(word(1 + random.IntN(4)))
			source.Entries = append(source.Entries, Entry{Surface: surface, Features: surface})
		}
		l, err := New(source)
		if err != nil {
			t.Fatal(err)
		}
		for _, e := range l.All() {
			if e.Surface != e.Features {
				t.Fatalf("All spells %q as %q", e.Features, e.Surface)
			}
		}
		for range 200 {
			text := word(5)
			var got, want []string
			for _, e := range source.Entries {
				if strings.HasPrefix(string(text[1:]), e.Surface) {
					want = append(want, e.Surface)
				}
			}
			slices.Sort(want)
			matches, _ := l.Lookup(nil, text, 1, false)
			for _, m := range matches {
				for entry := m.First; entry < m.First+m.Count && l.Features(entry) == string(text[1:m.End]); entry++ {
					got = append(got, l.Features(entry))
				}
			}
			if !slices.Equal(got, want) {
				t.Fatalf("in %q: got %q, want %q", string(text[1:]), got, want)
			}
		}
	}
}

func TestLookupFormIsFoundOnlyInNormalizedText(t *testing.T) {
	l, err := New(tinySource(Entry{Surface: "a～"}))
	if err != nil {
		t.Fatal(err)
	}
	for _, normalized := range []bool{false, true} {
		if matches, _ := l.Lookup(nil, []rune("ａ〜"), 0, normalized); (len(matches) == 1) != normalized {
			t.Errorf("normalized %v: %v", normalized, matches)
		}
	}
}

func TestNewRefusesBadSources(t *testing.T) {
	for want, spoil := range map[string]func(*Source){
		"right id 1":  func(s *Source) { s.Entries = []Entry{{Surface: "a", Left: 1, Right: 1}} },
		"empty":       func(s *Source) { s.Entries = []Entry{{}} },
		"matrix":      func(s *Source) { s.Matrix.Lefts++ },
		"DEFAULT":     func(s *Source) { s.Classes = nil },
		"no row":      func(s *Source) { s.Classes[0].Rows = nil },
		"valid class": func(s *Source) { s.Ranges = []Range{{'a', 'b', []int{1}}} },
	} {
		source := tinySource()
		spoil(source)
		if _, err := New(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error about %q", err, want)
		}
	}
}
