package meaning

// This file chooses entities. The score of one is that of its start, those of the words
// that it covers, and that of its end, so the best set takes one pass (Viterbi's).

import (
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
)

// Span is an entity as whole words, counted from 0.
type Span struct {
	First, Last int32
	Type        int
}

// BestSpans appends the best entities for the scores of each word's groups. memory is reused.
func BestSpans(spans []Span, scores []Scores, memory *[]Span) []Span {
	// Scores are kept as gains over the best choice for the words so far, so none grows.
	open := ruledOut // of an entity that covers the last word and goes on
	var firsts [Classes]int32
	var lastGain int32      // which open has yet to lose
	ending := (*memory)[:0] // the best entity that ends at each word, if one is better than none
	for word := range int32(len(scores) / feature.GroupsOfWord) {
		own := (*[feature.GroupsOfWord]Scores)(scores[word*feature.GroupsOfWord:])
		closed, gain := Span{Type: None}, int32(0)
		if own[feature.Covers][0] == impossible && own[feature.Covers] == ruledOut { // as for most particles
			open, ending = ruledOut, append(ending, closed)
			continue
		}
		for class := range Classes {
			score := max(open[class]-lastGain, impossible)
			if start := own[feature.Starts][class]; start > score {
				score, firsts[class] = start, word
			}
			score += own[feature.Covers][class]
			open[class] = score
			if score += own[feature.Ends][class]; score > gain {
				closed, gain = Span{firsts[class], word, class}, score
			}
		}
		lastGain = gain
		ending = append(ending, closed)
	}
	*memory = ending

	from := len(spans)
	for word := int32(len(ending)) - 1; word >= 0; word-- {
		if span := ending[word]; span.Type != None {
			spans, word = append(spans, span), span.First
		}
	}
	slices.Reverse(spans[from:])
	return spans
}
