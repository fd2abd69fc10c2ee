package meaning

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/jparse/jparse/internal/ja/feature"
)

// weightFrom adds up, by brute force, that of every set of entities over the words from first to end.
func weightFrom(scores []Scores, first, end int32) float64 {
	if first >= end {
		return 1
	}
	total := weightFrom(scores, first+1, end)
	for last := first; last < end; last++ {
		for class := range Classes {
			total += weightOf(scores, Span{first, last, class}) * weightFrom(scores, last+1, end)
		}
	}
	return total
}

func weightOf(scores []Scores, s Span) float64 {
	of := func(word int32, group int) float64 {
		return float64(scores[int(word)*feature.GroupsOfWord+group][s.Type])
	}
	score := of(s.First, feature.Starts) + of(s.Last, feature.Ends)
	for word := s.First; word <= s.Last; word++ {
		score += of(word, feature.Covers)
	}
	return math.Exp(score / Scale)
}

func TestSurenessEqualsBruteForce(t *testing.T) {
	const words = 5
	random, checked := rand.New(rand.NewPCG(3, 4)), 0
	for range 40 {
		scores := make([]Scores, words*feature.GroupsOfWord)
		for i := range scores {
			for class := range Classes {
				scores[i][class] = random.Int32N(5*Scale) - 3*Scale
			}
			if random.IntN(7) == 0 {
				scores[i] = ruledOut
			}
		}
		in := new(Interpreter)
		spans := BestSpans(nil, scores, new([]Span))
		for rest := spans; len(rest) > 0; {
			rest = in.weighRun(rest, scores)
		}
		for i, s := range spans {
			want := weightFrom(scores, 0, s.First) * weightOf(scores, s) * weightFrom(scores, s.Last+1, words) / weightFrom(scores, 0, words)
			if checked++; math.Abs(float64(in.sureness[i])-want) > 1e-5 {
				t.Errorf("%+v has %v, want %v", s, in.sureness[i], want)
			}
		}
	}
	if checked == 0 {
		t.Error("there was no entity")
	}
}
