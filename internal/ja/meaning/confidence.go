package meaning

// This file gives each entity its probability, by the forward-backward algorithm over the scores
// that chose it. No entity covers a word that is ruled out, so it runs only between two of those,
// and only where an entity was found.

import (
	"math"
	"sync"

	"github.com/jparse/jparse/internal/ja/feature"
)

// widestScore bounds those that are told apart, so that a few odds multiply without overflow.
const widestScore = 30 * Scale

var oddsTable = sync.OnceValue(func() (table *[2*widestScore + 1]float64) {
	table = new([2*widestScore + 1]float64)
	for i := 1; i < len(table); i++ {
		table[i] = math.Exp(float64(i-widestScore) / Scale)
	}
	return table
})

func oddsOf(scores *Scores, odds *[Classes]float64) {
	table := oddsTable()
	for class, score := range scores {
		odds[class] = table[widestScore+max(-widestScore, min(score, widestScore))]
	}
}

// chanceOf returns the probability of a class, or of None, in a group that chooses alone.
func chanceOf(class int, scores []int32) float32 {
	var all Scores
	var odds [Classes]float64
	copy(all[:], scores)
	oddsOf(&all, &odds)
	own, total := 1.0, 1.0
	for _, other := range odds[:len(scores)] {
		total += other
	}
	if class != None {
		own = odds[class]
	}
	return float32(own / total)
}

// step is one word of the forward pass. Its weights are scaled, so that those of all paths so far add up to 1.
type step struct {
	start, cover, end [Classes]float64
	outside           float64 // the weight of being in no entity
	// before is the weight of the paths up to the word that leave no entity open, and
	// after that of all that may follow it in the same state.
	before, after float64
}

// weighRun appends the sureness of the first of some spans and of the others in its run of words, and returns the rest.
func (in *Interpreter) weighRun(spans []Span, scores []Scores) (rest []Span) {
	isInRun := func(word int32) bool {
		at := int(word)*feature.GroupsOfWord + feature.Covers
		return word >= 0 && at < len(scores) && scores[at] != ruledOut
	}
	first, end := spans[0].First, spans[0].Last+1
	for isInRun(first - 1) {
		first--
	}
	for isInRun(end) {
		end++
	}
	in.steps = forwardAndBack(in.steps[:0], scores[first*feature.GroupsOfWord:end*feature.GroupsOfWord])
	for ; len(spans) > 0 && spans[0].First < end; spans = spans[1:] {
		steps, class := in.steps[spans[0].First-first:spans[0].Last-first+1], spans[0].Type
		p := steps[0].before * steps[0].start[class]
		for i := range steps {
			p *= steps[i].cover[class]
		}
		last := &steps[len(steps)-1]
		in.sureness = append(in.sureness, float32(p*last.end[class]*last.after))
	}
	return spans
}

func forwardAndBack(steps []step, scores []Scores) []step {
	closed, open := 1.0, [Classes]float64{}
	for ; len(scores) > 0; scores = scores[feature.GroupsOfWord:] {
		steps = append(steps, step{outside: 1, before: closed})
		s := &steps[len(steps)-1]
		oddsOf(&scores[feature.Starts], &s.start)
		oddsOf(&scores[feature.Covers], &s.cover)
		oddsOf(&scores[feature.Ends], &s.end)
		total := closed
		for class := range open {
			open[class] = (open[class] + s.before*s.start[class]) * s.cover[class]
			closed += open[class] * s.end[class]
			total += open[class] * (1 + s.end[class])
		}
		s.outside, closed = 1/total, closed/total
		for class := range open {
			open[class] *= s.outside
			s.cover[class] *= s.outside
		}
	}
	after, afterOpen := 1/closed, [Classes]float64{}
	for i := len(steps) - 1; i >= 0; i-- {
		s := &steps[i]
		s.after, after = after, after*s.outside
		for class := range afterOpen {
			afterOpen[class] = (s.end[class]*s.after + afterOpen[class]) * s.cover[class]
			after += s.start[class] * afterOpen[class]
		}
	}
	return steps
}

// bounded allows for rounding. Training on probabilities leaves them calibrated, so they need no more.
func bounded(p float32) float32 {
	if !(p > 0) { // a run of thousands of words may underflow
		return 0
	}
	return min(p, 1)
}
