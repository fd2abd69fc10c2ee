package distil

// This file has a model, or several together, analyse text.

import (
	"context"
	"slices"

	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/linear"
)

// panel is those who label a sentence together, for one goroutine.
type panel struct {
	votes        []corpus.Vote    // on its bunsetsu and arcs
	opinions     []corpus.Opinion // on its entities and relations; there may be none
	readsVectors bool             // from the encoder
}

func (r *run) panelOf(m *model.Model) panel {
	return panel{votes: []corpus.Vote{r.voteOf(m, 1)}, opinions: []corpus.Opinion{r.opinionOf(m, corpus.Unweighted)}}
}

func (r *run) voteOf(m *model.Model, weight float32) corpus.Vote {
	return corpus.Vote{Judge: corpus.ModelJudge(m, r.banks.Lexicon), Weight: weight}
}

// votesOf returns a small model's, and that of the treebanks' conventions.
func (r *run) votesOf(m *model.Model, weight float32) []corpus.Vote {
	return []corpus.Vote{r.voteOf(m, weight), {Judge: corpus.Conventions(r.banks.Lexicon), Weight: 1}}
}

func (r *run) opinionOf(m *model.Model, weights corpus.Weights) corpus.Opinion {
	return corpus.Opinion{Interpreter: linear.NewInterpreter(m.Meaning, r.banks.Lexicon), Weights: weights}
}

const (
	batchSize = 48   // keeps a teacher's working memory near the caches
	partSize  = 5000 // sentences
)

// cutAll leaves out the texts that have no words.
func (r *run) cutAll(texts []string) (sentences []*corpus.Sentence) {
	cutter := corpus.Cutter{Lexicon: r.banks.Lexicon}
	for _, text := range texts {
		if s := cutter.Cut(text); s != nil {
			sentences = append(sentences, s)
		}
	}
	return sentences
}

// analyse returns the texts that have words, with all that the panel makes of them.
func (r *run) analyse(ctx context.Context, texts []string, p panel) ([]*corpus.Sentence, error) {
	sentences := r.cutAll(texts)
	if p.readsVectors {
		defer forgetVectors(sentences)
		if err := r.encode(ctx, func(float64) {}, sentences); err != nil {
			return nil, err
		}
	}
	for batch := range slices.Chunk(sentences, batchSize) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		corpus.Label(batch, p.votes...)
		for i, found := range corpus.Interpret(batch, p.opinions...) {
			batch[i].Meaning = found
		}
	}
	return sentences, nil
}
