package train

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/kana/weights"
)

const (
	topicCues = 2560
	// What a cue counts for in the sentence before, and in the one before that.
	previousShare, earlierShare = 0.5, 0.25
	// affinityPrior is added to both the count of a pair and what chance would give.
	affinityPrior = 2
)

// countTopics finds which cues of different words occur near each other.
func (t *trainer) countTopics(leftOut int) *weights.Topics {
	topics := &weights.Topics{Cues: t.commonCues()}
	n, ranks := len(topics.Cues), map[uint32]int{}
	for rank, k := range topics.Cues {
		ranks[k] = rank
	}
	type use struct {
		rank int
		word int32
	}
	pairs, totals, total := make([]float32, n*n), make([]float64, n), 0.0
	add := func(a use, others []use, weight float32) {
		for _, b := range others {
			if a.word != b.word {
				pairs[a.rank*n+b.rank] += weight
				pairs[b.rank*n+a.rank] += weight
				totals[a.rank] += float64(weight)
				totals[b.rank] += float64(weight)
				total += 2 * float64(weight)
			}
		}
	}
	var earlier, previous, current []use
	for _, s := range t.sentences {
		if earlier, previous, current = previous, current, earlier[:0]; s.fold == leftOut {
			continue
		}
		for _, token := range s.tokens {
			for _, cue := range t.cuesOf(token.word) {
				if rank, ok := ranks[cue]; ok &&
					!slices.ContainsFunc(current, func(u use) bool { return u.rank == rank }) {
					u := use{rank, token.word}
					add(u, current, 1)
					add(u, previous, previousShare)
					add(u, earlier, earlierShare)
					current = append(current, u)
				}
			}
		}
	}
	topics.Affinity = make([]int8, n*n)
	for a := range n {
		for b := range a + 1 {
			ratio := (float64(pairs[a*n+b]) + affinityPrior) / (totals[a]*totals[b]/max(total, 1) + affinityPrior)
			affinity := int8(math.Round(math.Log(ratio) / weights.AffinityUnit))
			topics.Affinity[a*n+b], topics.Affinity[b*n+a] = affinity, affinity
		}
	}
	return topics
}

func (t *trainer) cuesOf(word int32) []uint32 {
	return weights.AppendCues(nil, t.words[word].text, &t.traits[word])
}

// commonCues ranks cues by the runs of sentences that have them, so that one page cannot raise its own.
func (t *trainer) commonCues() []uint32 {
	counts, lastRun := map[uint32]int{}, map[uint32]int{}
	for i, s := range t.sentences {
		for _, token := range s.tokens {
			for _, cue := range t.cuesOf(token.word) {
				if run := 1 + i/foldRun; lastRun[cue] != run {
					counts[cue], lastRun[cue] = counts[cue]+1, run
				}
			}
		}
	}
	cues := slices.SortedFunc(maps.Keys(counts), func(a, b uint32) int {
		return cmp.Or(counts[b]-counts[a], cmp.Compare(a, b))
	})
	return cues[:min(len(cues), topicCues)]
}
