package corpus

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/treebank"
)

const wordScores = feature.GroupsOfWord * classes

// eachTagging visits the places in the scores of every set of entities from a word on.
func eachTagging(words, first int, places []int, visit func([]int)) {
	if first == words {
		visit(places)
		return
	}
	eachTagging(words, first+1, places, visit)
	for class := range classes {
		at := func(word, group int) int { return word*wordScores + group*classes + class }
		open := append(slices.Clone(places), at(first, feature.Starts))
		for last := first; last < words; last++ {
			open = append(open, at(last, feature.Covers))
			eachTagging(words, last+1, append(slices.Clone(open), at(last, feature.Ends)), visit)
		}
	}
}

func TestSpanProbabilitiesEqualBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 40 {
		words, spread := 1+random.IntN(4), 1+20*random.Float64()*random.Float64()
		scores := make([]float32, words*wordScores)
		for i := range scores {
			if scores[i] = float32(spread * (2*random.Float64() - 1.2)); random.IntN(10) == 0 {
				scores[i] = RuledOut
			}
		}
		sums, total := make([]float64, len(scores)), 0.0
		eachTagging(words, 0, nil, func(places []int) {
			score := 0.0
			for _, place := range places {
				score += float64(scores[place])
			}
			total += math.Exp(score)
			for _, place := range places {
				sums[place] += math.Exp(score)
			}
		})
		SpanProbabilities(scores)
		for i, got := range scores {
			if want := sums[i] / total; !(math.Abs(float64(got)-want) < 1e-5) {
				t.Fatalf("place %d of %d words has the probability %v, want %v", i, words, got, want)
			}
		}
	}
}

func TestSpanProbabilitiesOfALongSentenceStayInRange(t *testing.T) {
	for _, score := range []float32{-50, 50, 500} {
		scores := slices.Repeat([]float32{score}, maxRunes*wordScores)
		SpanProbabilities(scores)
		if i := slices.IndexFunc(scores, func(p float32) bool { return !(p >= 0 && p <= 1) }); i >= 0 {
			t.Errorf("scores of %v give the probability %v", score, scores[i])
		}
	}
}

// What a set of names leaves unsaid must not be unlearnt.
func TestOnlyWhatIsMarkedHasAGradient(t *testing.T) {
	const words, width = 3, feature.GroupsOfWord * classes
	s := &Sentence{Gold: &Gold{Marks: treebank.Marks{Entities: true}, Unsettled: []int32{2}}}
	s.Gold.Unmarked[meaning.Date] = true
	for group := range feature.GroupsOfWord {
		s.Spans.setCertain(group, meaning.Person)
	}
	// The model is sure of one entity on each word, and of nothing else.
	gradientOf := func(types [words]int) (gradient [words]float32) {
		scores := slices.Repeat([]float32{-10}, words*width)
		for word, class := range types {
			for group := range feature.GroupsOfWord {
				scores[word*width+group*classes+class] = 5
			}
		}
		s.SpanGradient(scores)
		for word, class := range types {
			gradient[word] = float32(math.Round(float64(scores[word*width+feature.Covers*classes+class])))
		}
		return gradient
	}
	if got := gradientOf([words]int{meaning.Person, meaning.Date, meaning.Location}); got != [words]float32{} {
		t.Errorf("what the marks allow has the gradients %v", got)
	}
	if got := gradientOf([words]int{meaning.Date, meaning.Location, meaning.Date}); got != [words]float32{1, 1, 0} {
		t.Errorf("what they forbid has the gradients %v", got)
	}
}
