package lattice

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lexicon"
)

// A toy dictionary has two classes, of the letters abc and xy. Its costs are
// small, so that ties are common.
func toyLexicon(t *testing.T, random *rand.Rand) *lexicon.Lexicon {
	t.Helper()
	const ids = 4
	entry := func(surface, kind string) lexicon.Entry {
		return lexicon.Entry{
			Surface: surface, Left: uint16(random.IntN(ids)), Right: uint16(random.IntN(ids)),
			Cost: int16(random.IntN(8) - 2), Features: fmt.Sprint(kind, ",", random.IntN(3)),
		}
	}
	source := &lexicon.Source{
		Matrix: lexicon.Matrix{Lefts: ids, Rights: ids},
		Ranges: []lexicon.Range{{Low: 'x', High: 'y', Classes: []int{1}}},
	}
	for range ids * ids {
		source.Matrix.Costs = append(source.Matrix.Costs, int16(random.IntN(8)-3))
	}
	for range random.IntN(25) {
		source.Entries = append(source.Entries, entry(randomString(random, "aabbx ", 1+random.IntN(3)), "word"))
	}
	for _, name := range []string{"DEFAULT", "OTHER"} {
		class := lexicon.Class{Name: name, Invoke: random.IntN(3) == 0, Group: random.IntN(2) == 0, Length: random.IntN(3)}
		for range 1 + random.IntN(2) {
			class.Rows = append(class.Rows, entry("", "unknown"))
		}
		source.Classes = append(source.Classes, class)
	}
	lex, err := lexicon.New(source)
	if err != nil {
		t.Fatal(err)
	}
	return lex
}

func randomString(random *rand.Rand, alphabet string, length int) string {
	s := make([]byte, length)
	for i := range s {
		s[i] = alphabet[random.IntN(len(alphabet))]
	}
	return string(s)
}

// toyCase is a text with the flags that a caller adds, and options.
type toyCase struct {
	lex     *lexicon.Lexicon
	entries map[int32]lexicon.Entry
	source  string
	flags   []chars.Flag
	options Options
}

func (c *toyCase) randomize(random *rand.Rand, length int) {
	c.source = randomString(random, "aaabbbcxy ", length)
	c.flags = make([]chars.Flag, length)
	for i := range c.flags {
		c.flags[i] = []chars.Flag{chars.Joined, chars.WordStart, 0, 0, 0, 0, 0, 0, 0, 0}[random.IntN(10)]
	}
	c.options = Options{Beam: []int32{-1, 0, 1, 3, 6}[random.IntN(5)]}
	if random.IntN(4) == 0 {
		banned := random.Int32N(int32(c.lex.Entries()))
		c.options.Keep = func(entry int32, _ uint16) bool { return entry != banned }
	}
	if random.IntN(4) == 0 {
		c.options.GapCost = func(position int32) int32 { return position%3 - 1 }
	}
}

// build feeds the text in pieces of at most the given size, or whole if it is 0.
func (c *toyCase) build(b *Builder, random *rand.Rand, piece int) {
	var text chars.Text
	text.Reset(chars.Verbatim)
	b.Reset(c.lex, &text, c.options)
	for fed := 0; fed < len(c.source); {
		end := len(c.source)
		if piece > 0 {
			end = min(end, fed+1+random.IntN(piece))
		}
		text.Append(c.source[fed:end])
		for ; fed < end; fed++ {
			text.Flags[fed] |= c.flags[fed]
		}
		if piece > 0 {
			b.Finish()
		}
	}
	text.Close()
	b.Finish()
}

type placed struct{ Start, End, Entry int32 }

// wordsAt restates the rules for the words at one position, in dictionary order.
func (c *toyCase) wordsAt(start int) (words []placed) {
	s := c.source
	var ends []int // where a word may end
	for end := start + 1; end <= len(s); end++ {
		if end == len(s) || c.flags[end] != chars.Joined || s[end] == ' ' || s[end-1] == ' ' {
			ends = append(ends, end)
		}
		if end < len(s) && c.flags[end] == chars.WordStart {
			break
		}
	}
	for entry := range int32(len(c.entries)) {
		if surface := c.entries[entry].Surface; strings.HasPrefix(s[start:], surface) && slices.Contains(ends, start+len(surface)) {
			words = append(words, placed{int32(start), int32(start + len(surface)), entry})
		}
	}
	class := func(i int) uint8 { return c.lex.Char(rune(s[i])).Class }
	rule := c.lex.Rule(class(start))
	if len(words) > 0 && !rule.Invoke {
		return words
	}
	run := 1
	for run < len(ends) && s[ends[run-1]] != ' ' && class(ends[run-1]) == class(start) {
		run++
	}
	listed := len(words)
	for n := 1; n <= run; n++ {
		if n <= int(rule.Length) || n == run && rule.Group || n == 1 && listed == 0 && !rule.Group {
			for row := range rule.Rows.Count {
				words = append(words, placed{int32(start), int32(ends[n-1]), rule.Rows.First + row})
			}
		}
	}
	return words
}

func (c *toyCase) linkCost(from, to placed) int32 {
	var a, b lexicon.Morph
	var gap int32
	if from.Entry != NoEntry {
		a = c.lex.Morph(from.Entry)
	}
	if to.Entry != NoEntry {
		b = c.lex.Morph(to.Entry)
		if c.options.GapCost != nil {
			gap = c.options.GapCost(to.Start)
		}
	}
	return int32(c.lex.Connection(a.Right, b.Left)) + int32(b.Cost) + gap
}

// eachPath visits every complete path.
func (c *toyCase) eachPath(path []placed, cost int32, visit func([]placed, int32)) {
	last := path[len(path)-1]
	at := len(c.source) - len(strings.TrimLeft(c.source[last.End:], " "))
	if at == len(c.source) {
		end := placed{int32(at), int32(at), NoEntry}
		visit(append(path, end), cost+c.linkCost(last, end))
		return
	}
	for _, word := range c.wordsAt(at) {
		if c.options.Keep == nil || c.options.Keep(word.Entry, 0) {
			c.eachPath(append(path, word), cost+c.linkCost(last, word), visit)
		}
	}
}

// preferred is MeCab's tie rule: from the end, the later start, then the earlier entry.
func (c *toyCase) preferred(a, b []placed) bool {
	for i := 1; ; i++ {
		if x, y := a[len(a)-i], b[len(b)-i]; x != y {
			words := c.wordsAt(int(x.Start))
			return x.Start > y.Start || x.Start == y.Start && slices.Index(words, x) < slices.Index(words, y)
		}
	}
}

func (c *toyCase) check(l *Lattice) error {
	through := map[[2]placed]int32{} // the cost of the best path through each link
	var best []placed
	bestCost := int32(math.MaxInt32)
	c.eachPath([]placed{{0, 0, NoEntry}}, 0, func(path []placed, cost int32) {
		if cost < bestCost || cost == bestCost && c.preferred(path, best) {
			best, bestCost = slices.Clone(path), cost
		}
		for i := range len(path) - 1 {
			link := [2]placed{path[i], path[i+1]}
			if old, seen := through[link]; !seen || cost < old {
				through[link] = cost
			}
		}
	})
	if !l.Closed || l.Failed != (best == nil) {
		return fmt.Errorf("closed %v and failed %v, with the best path %v", l.Closed, l.Failed, best)
	}
	if l.Failed {
		return nil
	}

	want := map[[2]placed]int32{}
	for link, cost := range through {
		i := slices.Index(best[:len(best)-1], link[0])
		if beam := c.options.Beam; beam < 0 || beam > 0 && cost <= bestCost+beam || i >= 0 && best[i+1] == link[1] {
			want[link] = c.linkCost(link[0], link[1])
		}
	}
	place := func(w int32) placed { return placed{l.Words[w].Start, l.Words[w].End, l.Words[w].Entry} }
	got := map[[2]placed]int32{}
	for _, link := range l.Links {
		got[[2]placed{place(link.From), place(link.To)}] = link.Cost
	}
	if diff := cmp.Diff(want, got); diff != "" || len(got) != len(l.Links) {
		return fmt.Errorf("links (-want +got):\n%s", diff)
	}
	if !slices.IsSortedFunc(l.Links, func(a, b Link) int { return int(a.From - b.From) }) ||
		!slices.IsSortedFunc(l.Words, func(a, b Word) int { return int(a.Start - b.Start) }) {
		return fmt.Errorf("out of order: %v", l)
	}

	// From any word, Prev and Next must trace the cheapest path through it.
	for w := range int32(len(l.Words)) {
		path, cost, cheapest := []placed{place(w)}, int32(0), int32(math.MaxInt32)
		for p := l.Words[w].Prev; p != NoWord; p = l.Words[p].Prev {
			cost += c.linkCost(place(p), path[0])
			path = slices.Insert(path, 0, place(p))
		}
		for n := l.Words[w].Next; n != NoWord; n = l.Words[n].Next {
			cost += c.linkCost(path[len(path)-1], place(n))
			path = append(path, place(n))
		}
		for link, total := range through {
			if link[0] == place(w) || link[1] == place(w) {
				cheapest = min(cheapest, total)
			}
		}
		if cost != cheapest || slices.Contains(best, place(w)) && !slices.Equal(path, best) {
			return fmt.Errorf("through %v: path %v costs %d, want %d; the best is %v", place(w), path, cost, cheapest, best)
		}
	}
	return nil
}

func forEachToy(t *testing.T, seed uint64, lexicons int, test func(*toyCase, *rand.Rand)) {
	t.Helper()
	random := rand.New(rand.NewPCG(seed, 0))
	for range lexicons {
		c := &toyCase{lex: toyLexicon(t, random), entries: map[int32]lexicon.Entry{}}
		for i, entry := range c.lex.All() {
			c.entries[i] = entry
		}
		test(c, random)
	}
}

func TestBuilderEqualsBruteForce(t *testing.T) {
	var b Builder
	forEachToy(t, 1, 100, func(c *toyCase, random *rand.Rand) {
		for range 40 {
			c.randomize(random, random.IntN(9))
			c.build(&b, random, random.IntN(3))
			if err := c.check(&b.Lattice); err != nil {
				t.Fatalf("%q with flags %v at beam %d: %v", c.source, c.flags, c.options.Beam, err)
			}
		}
	})
}

func TestFeedingMakesNoDifference(t *testing.T) {
	var whole, fed Builder
	forEachToy(t, 2, 60, func(c *toyCase, random *rand.Rand) {
		for _, length := range []int{30, 200, 2*stride + 100} {
			c.randomize(random, length)
			if start := random.Int32N(20); random.IntN(2) == 0 {
				c.options.Fixed = []FixedWord{{start, start + 3, []string{"word"}}, {start + 3, start + 8, []string{"new"}}}
			}
			c.build(&whole, random, 0)
			c.build(&fed, random, 1+length/100)
			if whole.Failed && fed.Failed && whole.Furthest == fed.Furthest {
				continue
			}
			if !slices.Equal(whole.Words, fed.Words) || !slices.Equal(whole.Links, fed.Links) {
				t.Fatalf("%.300q at beam %d:\n%s", c.source, c.options.Beam,
					cmp.Diff(whole.Lattice, fed.Lattice, cmpopts.IgnoreFields(Lattice{}, "Lexicon", "invented")))
			}
		}
	})
}
