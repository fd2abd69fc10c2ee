package meaning

import (
	"math/rand/v2"
	"testing"

	"github.com/jparse/jparse/internal/ja/feature"
)

func TestTableSumsWhatAMapDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	table, stored := NewTable(3000), map[feature.Key]Row{}
	var keys []feature.Key
	for range 4000 {
		key, row := feature.Key(random.Uint64()), Row{}
		for class := range row {
			row[class] = int8(random.IntN(256) - 128)
		}
		if keys = append(keys, key); table.Add(key, row) {
			stored[key] = row
		}
	}
	if len(stored) < 2500 || len(stored) > 3003 {
		t.Fatalf("%d features found room", len(stored))
	}
	for size := 1; size <= mostFeatures; size++ {
		var want Scores
		group := keys[random.IntN(len(keys)-size):][:size]
		for _, key := range group {
			for class, w := range stored[key] {
				want[class] += int32(w)
			}
		}
		if got := table.Score(group); got != want {
			t.Fatalf("%d features sum to %v, want %v", size, got, want)
		}
	}
}

func TestForceDisplacesOnlyWhatIsWeaker(t *testing.T) {
	table := NewTable(0)
	for key := range feature.Key(slots) {
		table.Add(key+1, Row{int8(10 * (key + 1))})
	}
	table.Force(4, Row{5})
	table.Force(5, Row{-15})
	table.Force(3, Row{1})
	for key, want := range map[feature.Key]int32{1: 0, 2: 20, 3: 1, 4: 0, 5: -15} {
		if got := table.Score([]feature.Key{key})[0]; got != want {
			t.Errorf("feature %d has %d, want %d", key, got, want)
		}
	}
}

func scoreOf(scores []Scores, s Span) int64 {
	at := func(word int32, group int) int64 { return int64(scores[int(word)*feature.GroupsOfWord+group][s.Type]) }
	total := at(s.First, feature.Starts) + at(s.Last, feature.Ends)
	for word := s.First; word <= s.Last; word++ {
		total += at(word, feature.Covers)
	}
	return total
}

// bestFrom tries every entity at every word.
func bestFrom(scores []Scores, first int32) int64 {
	words := int32(len(scores) / feature.GroupsOfWord)
	if first == words {
		return 0
	}
	best := bestFrom(scores, first+1)
	for last := first; last < words; last++ {
		rest := bestFrom(scores, last+1)
		for class := range Classes {
			best = max(best, scoreOf(scores, Span{first, last, class})+rest)
		}
	}
	return best
}

func TestBestSpansEqualBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	var memory []Span
	for range 500 {
		scores := make([]Scores, random.IntN(8)*feature.GroupsOfWord)
		for i := range scores {
			if scores[i] = Table(nil).Score(nil); i%feature.GroupsOfWord == feature.Covers || random.IntN(3) > 0 {
				for class := range Classes {
					scores[i][class] = random.Int32N(200) - 125
				}
			}
		}
		total, next := int64(0), int32(0)
		for _, s := range BestSpans(nil, scores, &memory) {
			if s.First < next || s.Last < s.First {
				t.Fatalf("%v overlaps the entity before it", s)
			}
			total, next = total+scoreOf(scores, s), s.Last+1
		}
		if want := bestFrom(scores, 0); total != want {
			t.Fatalf("the entities score %d, and the best %d", total, want)
		}
	}
}
