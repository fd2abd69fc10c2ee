package linear

import (
	"github.com/jparse/jparse/internal/dict/lexicon"
	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/meaning"
	"github.com/jparse/jparse/internal/train/corpus"
)

// Interpreter is trained tables as a corpus.Interpreter, for one goroutine.
type Interpreter struct {
	weights  meaning.Weights
	features *feature.Extractor
	groups   feature.Groups
}

// NewInterpreter returns one for words from lex.
func NewInterpreter(weights meaning.Weights, lex *lexicon.Lexicon) *Interpreter {
	return &Interpreter{weights: weights, features: weights.NewExtractor(lex)}
}

// Interpret gives no scores from an empty table.
func (in *Interpreter) Interpret(batch []*corpus.Sentence) []corpus.Scores {
	scores := make([]corpus.Scores, len(batch))
	for i, s := range batch {
		in.features.Begin(&s.Text, &s.Path)
		tree := s.Tree()
		scores[i].Spans = in.score(in.weights.Entities, in.features.Entities, tree)
		scores[i].Relations = in.score(in.weights.Relations, in.features.Relations, tree)
		scores[i].Arguments = in.scoreArguments(tree)
	}
	return scores
}

func (in *Interpreter) score(
	t meaning.Table, describe func(*feature.Groups, []feature.Chunk), tree []feature.Chunk,
) []float32 {
	if len(t) == 0 {
		return nil
	}
	in.groups.Reset()
	describe(&in.groups, tree)
	scores := make([]float32, 0, in.groups.Len()*meaning.Classes)
	for _, keys := range in.groups.All() {
		for _, score := range t.Score(keys) {
			scores = append(scores, float32(score)/meaning.Scale)
		}
	}
	return scores
}
