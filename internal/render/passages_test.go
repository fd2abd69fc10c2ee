package render

import (
	"bytes"
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/jparse/jparse"
)

func passagesOf(t *testing.T, s *jparse.Sentence, most int) (texts []string) {
	for line := range bytes.Lines(appendPassages(nil, Analysis{Sentence: s, MaxChars: most})) {
		var p struct {
			Text       string
			Start, End int
		}
		if err := json.Unmarshal(line, &p); err != nil || p.End-p.Start > most || string([]rune(s.Text)[p.Start:p.End]) != p.Text {
			t.Fatalf("%q in %d: %s (%v)", s.Text, most, line, err)
		}
		texts = append(texts, p.Text)
	}
	return texts
}

// sentenceOf has a bunsetsu for each text, whose words are parted by |.
func sentenceOf(heads []int, chunks ...string) *jparse.Sentence {
	s := new(jparse.Sentence)
	for i, chunk := range chunks {
		c := jparse.Chunk{Start: len(s.Text), FirstWord: len(s.Words), Head: heads[i]}
		for word := range strings.SplitSeq(chunk, "|") {
			s.Words, s.Text = append(s.Words, jparse.Word{Start: len(s.Text), End: len(s.Text + word)}), s.Text+word
		}
		c.End, c.EndWord = len(s.Text), len(s.Words)
		s.Chunks = append(s.Chunks, c)
	}
	return s
}

func TestALongSentenceIsCutWhereTheFewestArcsCross(t *testing.T) {
	random := rand.New(rand.NewPCG(31, 7))
	for range 500 {
		count, most := 2+random.IntN(9), 4+random.IntN(10)
		heads, chunks := make([]int, count), make([]string, count)
		for i := range count {
			heads[i], chunks[i] = i+1+random.IntN(max(count-i-1, 1)), strings.Repeat("あ", 1+random.IntN(4))
		}
		heads[count-1] = -1
		s := sentenceOf(heads, chunks...)
		crossing := func(offset int) (arcs int) {
			for _, c := range s.Chunks[:count-1] {
				if c.End <= offset && offset < s.Chunks[c.Head].End {
					arcs++
				}
			}
			return arcs
		}
		var fewest func(from int) int // by trying every way
		fewest = func(from int) int {
			best := math.MaxInt32 * min(len(s.Text)-from, 1)
			for _, c := range s.Chunks {
				if from < c.End && c.End-from <= most*len("あ") {
					best = min(best, crossing(c.End)+fewest(c.End))
				}
			}
			return best
		}
		got, end := 0, 0
		for _, text := range passagesOf(t, s, most) {
			end += len(text)
			if got += crossing(end); !slices.ContainsFunc(s.Chunks, func(c jparse.Chunk) bool { return c.End == end }) {
				t.Fatalf("%q in %d is cut at %d", chunks, most, end)
			}
		}
		if got != fewest(0) || end != len(s.Text) {
			t.Fatalf("%q with %v in %d: %d arcs are cut, and %d would do", chunks, heads, most, got, fewest(0))
		}
	}
}

func TestWhatIsTooLongIsCutAtTheNextBestPlace(t *testing.T) {
	for _, c := range []struct {
		chunks []string
		most   int
		want   string
	}{
		{[]string{"猫が", "来て、", "犬も", "鳥も", "来た"}, 9, "猫が来て、/犬も鳥も来た"},
		{[]string{"猫と", "東京|特許|許可|局へ", "行く"}, 6, "猫と東京特許/許可局へ行く"},
		{[]string{"アイウ\u3099エオ"}, 3, "アイ/ウ\u3099エ/オ"},
		{[]string{"ウ\u3099", "    猫"}, 1, "ウ/\u3099/猫"},
	} {
		heads := []int{1, 2, 3, 4, 5}[:len(c.chunks)]
		heads[len(heads)-1] = -1
		got := passagesOf(t, sentenceOf(heads, c.chunks...), c.most)
		if want := strings.Split(c.want, "/"); len(got) != len(want) || got[0] != want[0] || strings.Join(got, "") != strings.Join(want, "") {
			t.Errorf("%q in %d: got %q", c.chunks, c.most, got)
		}
	}
}
