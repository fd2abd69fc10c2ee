package feature

import (
	"fmt"
	"slices"
	"testing"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
)

func TestAGazetteerHoldsNearlyAllItsNames(t *testing.T) {
	const count = 20_000
	name := func(i int) string { return fmt.Sprintf("%c%c", '一'+i%500, '一'+i/500) }
	g := NewGazetteer(count)
	for i := range count {
		g.Add(name(i), NameKinds(1+i%255))
	}
	missed, invented := 0, 0
	for i := range 2 * count {
		runes := []rune(name(i))
		switch got := g.find(Key(runes[0]).and(Key(runes[1]))); {
		case i >= count && got != 0:
			invented++
		case i < count && got != NameKinds(1+i%255):
			missed++
		}
	}
	if missed > count/50 || invented > count/1000 {
		t.Errorf("of %d names it misses %d, and of as many others it finds %d", count, missed, invented)
	}
}

func TestNamesOfSeveralWordsAreFound(t *testing.T) {
	x := NewExtractor([]string{"名詞,一般,*,*,*,*", "助詞,格助詞,一般,*,*,*"})
	x.Gazetteer = NewGazetteer(100)
	x.Gazetteer.Add("青葉", PlaceName)
	x.Gazetteer.Add(chars.LookupForm("青葉 Tech研究所"), OrganizationName)
	x.Gazetteer.Add("研究所が", OtherName)
	var text chars.Text
	text.Set(chars.Normalized, "青葉 Tech研究所が")
	words := []lattice.Word{{}, {Start: 0, End: 2}, {Start: 3, End: 7}, {Start: 7, End: 10}, {Start: 10, End: 11, Tag: 1}, {Start: 11, End: 11}}
	x.Begin(&text, &lattice.Lattice{Words: words})
	const o = OrganizationName
	want := []listing{{}, {PlaceName, o, o, 0}, {0, 0, o, 0}, {0, 0, o, o}, {}, {}}
	if x.listingOf(1); !slices.Equal(x.listings, want) {
		t.Errorf("got %v, want %v", x.listings, want)
	}
}
