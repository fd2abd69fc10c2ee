package corpus

// This file gives raw text its entities and relations.

// Scores has those of a sentence's groups, in the order of Meaning, as natural logarithms.
// An Interpreter may leave off the groups at the end.
type Scores struct{ Spans, Relations, Arguments []float32 }

// Interpreter scores sentences whose bunsetsu and arcs are settled.
type Interpreter interface {
	Interpret(batch []*Sentence) []Scores
}

// Opinion is an Interpreter, and what its scores are multiplied by.
type Opinion struct {
	Interpreter
	Weights
}

// Weights has a factor for each kind of Scores.
type Weights struct{ OfSpans, OfRelations, OfArguments float32 }

// Times returns each multiplied by a factor.
func (w Weights) Times(factor float32) Weights {
	return Weights{w.OfSpans * factor, w.OfRelations * factor, w.OfArguments * factor}
}

// Unweighted leaves scores as they are.
var Unweighted = Weights{1, 1, 1}

// Meaning has the probability of each class in the groups of a sentence's words, and
// in those of its bunsetsu. Arguments has a group for each pair of bunsetsu, at
// predicate*len(Chunks) + argument.
type Meaning struct{ Spans, Relations, Arguments Shares }

// Interpret returns what the sum of some opinions makes of each sentence. The first says
// which groups there are.
func Interpret(batch []*Sentence, opinions ...Opinion) []Meaning {
	sums := make([]Scores, len(batch))
	for n, opinion := range opinions {
		add := func(sum, scores []float32, weight float32) []float32 {
			if n == 0 {
				sum = make([]float32, len(scores))
			}
			for i := range min(len(sum), len(scores)) {
				sum[i] += weight * scores[i]
			}
			return sum
		}
		for i, scores := range opinion.Interpret(batch) {
			sums[i] = Scores{
				add(sums[i].Spans, scores.Spans, opinion.OfSpans),
				add(sums[i].Relations, scores.Relations, opinion.OfRelations),
				add(sums[i].Arguments, scores.Arguments, opinion.OfArguments),
			}
		}
	}
	meanings := make([]Meaning, len(batch))
	for i, sum := range sums {
		SpanProbabilities(sum.Spans)
		ChoiceProbabilities(sum.Relations)
		ChoiceProbabilities(sum.Arguments)
		meanings[i] = Meaning{sharesOf(sum.Spans), sharesOf(sum.Relations), sharesOf(sum.Arguments)}
	}
	return meanings
}
