package teacher

import (
	"context"
	"slices"

	"github.com/jparse/jparse/internal/train/corpus"
)

// Schedule is how long and how a teacher learns.
type Schedule struct {
	Epochs, Batch     int
	Rate, RowRate     float32 // of AdamW for matrices, and of AdaGrad for embeddings
	Decay             float32 // of the matrices
	Dropout, Blanking float32 // of units, and of whole word vectors
	Neighbours        float32 // how much it counts to predict the words on either side
	// Parses says that an Interpreter learns to parse at the same time.
	Parses bool
}

// Learn passes over labelled sentences in random order, at rates that rise quickly and
// then fall to zero. It tells progress the share that is done.
func (t *Teacher) Learn(ctx context.Context, plan Schedule, lessons []*corpus.Sentence, progress func(float64)) error {
	return t.descend(ctx, plan, lessons, progress, func(batch []*corpus.Sentence) { t.loss(batch, plan.Neighbours) })
}

func (t *Teacher) descend(
	ctx context.Context, plan Schedule, lessons []*corpus.Sentence, progress func(float64),
	setGradients func(batch []*corpus.Sentence),
) error {
	const warmUp = 0.03
	t.Noise, t.dropout, t.blanking = t.random, plan.Dropout, plan.Blanking
	defer func() { t.Noise, t.batch = nil, nil }()
	sentences := slices.Clone(lessons)
	seen, total := 0, float32(plan.Epochs*len(sentences))
	for range plan.Epochs {
		t.random.Shuffle(len(sentences), func(i, j int) { sentences[i], sentences[j] = sentences[j], sentences[i] })
		for batch := range slices.Chunk(sentences, plan.Batch) {
			if err := ctx.Err(); err != nil {
				return err
			}
			pace := min(1, float32(seen+len(batch))/total/warmUp, 1.25*(1-float32(seen)/total))
			t.wordRows.Rate, t.bunsetsuRows.Rate = pace*plan.RowRate, pace*plan.RowRate
			setGradients(batch)
			t.Backward()
			for _, m := range t.matrices {
				m.Step(pace*plan.Rate, plan.Decay)
			}
			seen += len(batch)
			progress(float64(seen) / float64(total))
		}
	}
	return nil
}
