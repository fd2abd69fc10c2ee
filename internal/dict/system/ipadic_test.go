package system

import (
	"flag"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/jparse/jparse/internal/dev/testenv"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

var update = flag.Bool("update", false, "rewrite ipadic_ties.txt from Debian's IPADIC")

const debianIPADIC = "/usr/share/mecab/dic/ipadic"

var readDebian = sync.OnceValues(mecabFolder(debianIPADIC).read)

func debianSource(t *testing.T) *lexicon.Source {
	t.Helper()
	testenv.Path(t, debianIPADIC)
	source, err := readDebian()
	if err != nil {
		t.Fatal(err)
	}
	return source
}

func loadIPA(t testing.TB) *lexicon.Lexicon {
	t.Helper()
	l, err := Load(IPA(), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return l
}

func TestTieOrderIsDebians(t *testing.T) {
	entries := lexicon.SortedBySurface(debianSource(t).Entries)
	var want strings.Builder
	for group := range tiedGroups(entries) {
		order := make([]byte, len(group))
		for i := range order {
			order[i] = '0' + byte(i)
		}
		slices.SortStableFunc(order, func(a, b byte) int {
			return strings.Compare(entries[group[a-'0']].Features, entries[group[b-'0']].Features)
		})
		const width = 120
		want.Write(order)
		if want.Len()%width <= len(order) {
			want.WriteByte('\n')
		} else {
			want.WriteByte(' ')
		}
	}
	if *update {
		if err := os.WriteFile("ipadic_ties.txt", []byte(strings.TrimSpace(want.String())+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	} else if strings.TrimSpace(want.String()) != strings.TrimSpace(tieOrder) {
		t.Error("ipadic_ties.txt is not the order in Debian's sources")
	}
}

// Everything is read back out of the compiled arrays, and compared with files
// that have not been through kagome-dict.
func TestEmbeddedIPADICIsDebians(t *testing.T) {
	source, l := debianSource(t), loadIPA(t)
	unmatched := map[lexicon.Entry]int{}
	for _, e := range source.Entries {
		unmatched[e]++
	}
	for _, e := range l.All() {
		e.Left, e.Right = l.SourceIDs(e.Left, e.Right)
		if unmatched[e]--; unmatched[e] == 0 {
			delete(unmatched, e)
		}
	}
	if len(unmatched) > 0 {
		t.Errorf("%d entries differ: %.600v", len(unmatched), cmp.Diff(unmatched, map[lexicon.Entry]int{}))
	}

	lefts, rights := l.MatrixSize()
	for left := range uint16(lefts) {
		for right := range uint16(rights) {
			sourceLeft, sourceRight := l.SourceIDs(left, right)
			if got, want := l.Connection(right, left), source.Matrix.Costs[int(sourceLeft)*rights+int(sourceRight)]; got != want {
				t.Fatalf("connection from %d to %d costs %d, want %d", sourceRight, sourceLeft, got, want)
			}
		}
	}

	bare := *source
	bare.Entries = nil
	debian, err := lexicon.New(&bare)
	if err != nil {
		t.Fatal(err)
	}
	for r := range rune(1 << 16) {
		if l.Char(r) != debian.Char(r) {
			t.Fatalf("the classes of %U differ", r)
		}
	}
	byCost := cmpopts.SortSlices(func(a, b lexicon.Entry) bool { return a.Cost < b.Cost })
	if diff := cmp.Diff(debian.Classes, l.Classes, cmpopts.IgnoreFields(lexicon.Entry{}, "Left", "Right"), byCost); diff != "" {
		t.Error(diff)
	}
	for _, tag := range l.Tags() {
		if got, want := l.POSID(tag), debian.POSID(tag); got != want {
			t.Errorf("POSID(%s) = %d, want %d", tag, got, want)
		}
	}
	for name, value := range l.Settings {
		if want, _ := debian.Setting(name); value != want {
			t.Errorf("%s = %q, want %q", name, value, want)
		}
	}
}

func TestFrameTakesNewEntries(t *testing.T) {
	ipa := loadIPA(t)
	matches, _ := ipa.Lookup(nil, []rune("猫"), 0, false)
	cat := ipa.Morph(matches[0].First)
	source := ipa.Frame()
	source.Entries = []lexicon.Entry{{Surface: "ねこ", Left: cat.Left, Right: cat.Right, Cost: cat.Cost, Features: "猫"}}
	l, err := lexicon.New(source)
	if err != nil {
		t.Fatal(err)
	}
	if m := l.Morph(0); l.Connection(m.Right, m.Left) != ipa.Connection(cat.Right, cat.Left) || l.Unknown(0) || !l.Unknown(1) {
		t.Errorf("entry 0 is %v, want the connections of %v", m, cat)
	}
}
