package train

// This file holds the settings of the three ways to train. All were chosen on held-out
// training sentences.

import (
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/ja/train/vocab"
)

// schedule is how long and how fast a learner learns.
type schedule struct {
	Share      float64 // of the time that all training takes
	Epochs     int
	Gold       int     // how often a treebank's sentence comes in an epoch
	Batch      int     // sentences between two steps of the matrices
	MatrixRate float32 // of AdamW
	Decay      float32 // of the matrices
	RowRate    float32 // of AdaGrad, for embeddings
	WeightRate float32 // of AdaGrad, for plain weights
	Shrink     float32 // what is left of the embeddings after each epoch

	Rows, Weights selection
	Dropout       float32 // of hidden units
	// Together is the share of the loss that is on the sum of a network and a linear
	// model. The rest makes each stand alone, which keeps their mistakes apart.
	Together   float32
	Polish     int
	PolishRate float32
}

// selection says which features of a table are learnt.
type selection struct {
	vocab.Dropout
	Most   int
	Fewest int32 // times that each is seen
}

type Recipe struct {
	Near, Wide, Links, Arcs schedule
	Odds                    float64
	GoldCount               int32
}

// mostWeights is how many plain weights of one table are learnt. The model keeps fewer.
const mostWeights = 500_000

func weights(keep float32) selection {
	return selection{Dropout: vocab.Dropout{Keep: keep}, Most: mostWeights}
}

func rows(keep, half float32, most int) selection {
	return selection{Dropout: vocab.Dropout{Keep: keep, Half: half}, Most: most}
}

var linkSchedule = schedule{Share: 0.03, Epochs: 3, Gold: 1, Batch: 64, WeightRate: 0.3, Weights: weights(1)}

// Treebanks alone are small, so much is dropped out.
var fromTreebanks = Recipe{
	Odds: 300, GoldCount: 1,
	Near: schedule{Share: 0.02, Epochs: 6, Gold: 1, Batch: 12, WeightRate: 0.3, Weights: weights(0.8)},
	Wide: schedule{
		Share: 0.25, Epochs: 14, Gold: 1, Batch: 12, MatrixRate: 0.003, Decay: 0.05, RowRate: 0.05, WeightRate: 0.3,
		Shrink: 0.9, Rows: rows(0.45, 4, 30_000), Weights: weights(0.5), Together: 0.5,
	},
	Links: linkSchedule,
	Arcs: schedule{
		Share: 0.7, Epochs: 15, Gold: 1, Batch: 16, MatrixRate: 0.003, Decay: 0.05, RowRate: 0.025, WeightRate: 0.1,
		Shrink: 0.95, Rows: rows(0.5, 5, 30_000), Weights: weights(0.55), Dropout: 0.25,
	},
}

var taught = Recipe{
	Odds: 300, GoldCount: 2,
	Near: schedule{Share: 0.02, Epochs: 1, Gold: 5, Batch: 12, WeightRate: 0.3, Weights: weights(0.9)},
	Wide: schedule{
		Share: 0.25, Epochs: 2, Gold: 5, Batch: 32, MatrixRate: 0.002, Decay: 0.01, RowRate: 0.05, WeightRate: 0.3,
		Shrink: 0.95, Rows: rows(0.8, 8, 40_000), Weights: weights(0.7), Together: 0.8,
	},
	Links: linkSchedule,
	Arcs: schedule{
		Share: 0.7, Epochs: 2, Gold: 3, Batch: 32, MatrixRate: 0.003, Decay: 0.02, RowRate: 0.04, WeightRate: 0.1,
		Shrink: 0.95, Rows: rows(0.75, 10, 50_000), Weights: weights(0.6), Together: 0.6,
	},
}

var continuing = Recipe{
	Odds: 300, GoldCount: 1,
	Near: schedule{Share: 0.1, Epochs: 2, Gold: 1, Batch: 12, WeightRate: 0.2, Weights: weights(1)},
	Wide: schedule{
		Share: 0.3, Epochs: 2, Gold: 1, Batch: 12, RowRate: 0.02, WeightRate: 0.1,
		Shrink: 1, Rows: rows(1, 0, model.MaxRows), Weights: weights(1), Together: 1,
	},
	Links: schedule{Share: 0.01},
	Arcs: schedule{
		Share: 0.59, Epochs: 2, Gold: 1, Batch: 16, MatrixRate: 0.0002, RowRate: 0.003, WeightRate: 0.05,
		Shrink: 1, Rows: rows(1, 0, model.MaxRows), Weights: weights(1), Together: 1, Dropout: 0.25,
	},
}
