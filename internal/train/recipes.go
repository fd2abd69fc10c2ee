package train

// This file holds the settings of the three ways to train.

import (
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/train/vocab"
)

// recipe has a schedule for each learner.
type recipe struct {
	near, wide, links, arcs schedule
	goldCount               int32 // what a treebank's sentence counts for when features are chosen
}

// schedule is how long and how fast a learner learns.
type schedule struct {
	share      float64 // of the time that all training takes
	epochs     int
	goldTimes  int     // how often a treebank's sentence comes in an epoch
	batch      int     // sentences between two steps of the matrices
	matrixRate float32 // of AdamW
	decay      float32 // of the matrices
	rowRate    float32 // of AdaGrad, for embeddings
	weightRate float32 // of AdaGrad, for plain weights
	shrink     float32 // what is left of the embeddings after each epoch
	polish     float32 // if not 0, the pace of a last pass over the treebanks alone

	rows, weights selection
	dropout       float32 // of hidden units
	sparsity      float32 // the penalty on those that a matrix multiplies; a parse skips the zeros
	// together is the share of the loss that is on the sum of a network and a linear
	// model. The rest makes each stand alone, which keeps their mistakes apart.
	together float32
}

// selection says which features of a table are learnt, and how often they are hidden.
type selection struct {
	vocab.Dropout
	most int
}

func weightsKept(keep float32) selection {
	const most = 500_000 // the model keeps those that turn out to matter
	return selection{vocab.Dropout{Keep: keep}, most}
}

func rowsKept(keep, half float32, most int) selection {
	return selection{vocab.Dropout{Keep: keep, Half: half}, most}
}

var linkSchedule = schedule{share: 0.03, epochs: 3, goldTimes: 1, batch: 64, weightRate: 0.3, weights: weightsKept(1)}

// Treebanks alone are small, so much is dropped out.
var fromTreebanks = recipe{
	goldCount: 1,
	near:      schedule{share: 0.02, epochs: 6, goldTimes: 1, batch: 12, weightRate: 0.3, weights: weightsKept(0.8)},
	wide: schedule{
		share: 0.25, epochs: 14, goldTimes: 1, batch: 12, matrixRate: 0.003, decay: 0.05, rowRate: 0.05,
		weightRate: 0.3, shrink: 0.9, rows: rowsKept(0.45, 4, 30_000), weights: weightsKept(0.5), together: 0.5,
	},
	links: linkSchedule,
	arcs: schedule{
		share: 0.7, epochs: 15, goldTimes: 1, batch: 16, matrixRate: 0.003, decay: 0.05, rowRate: 0.025,
		weightRate: 0.1, shrink: 0.95, rows: rowsKept(0.7, 7, 30_000), weights: weightsKept(0.7), dropout: 0.25,
	},
}

// A teacher's labels are plenty, and the limit is then what the model can hold. Boundaries
// still lean on the treebanks, whose conventions are much of what there is to know.
var taught = recipe{
	goldCount: 2,
	near: schedule{
		share: 0.07, epochs: 1, goldTimes: 5, batch: 12, weightRate: 0.3, polish: 0.7, weights: weightsKept(0.9),
	},
	wide: schedule{
		share: 0.35, epochs: 2, goldTimes: 3, batch: 32, matrixRate: 0.002, decay: 0.01, rowRate: 0.05,
		weightRate: 0.3, shrink: 0.95, polish: 0.5, rows: rowsKept(0.7, 8, 34_000), weights: weightsKept(0.6),
		together: 1,
	},
	links: linkSchedule,
	arcs: schedule{
		share: 0.55, epochs: 2, goldTimes: 2, batch: 32, matrixRate: 0.002, decay: 0.02, rowRate: 0.07,
		weightRate: 0.1, shrink: 0.95, rows: rowsKept(0.9, 10, 50_000), weights: weightsKept(0.8), together: 0.9,
		sparsity: 0.0004,
	},
}

// Small steps keep what a model knows. Its weights are already blended, and scaled for
// no feature to be hidden.
var continuing = recipe{
	goldCount: 1,
	near:      schedule{share: 0.1, epochs: 2, goldTimes: 1, batch: 12, weightRate: 0.2, weights: weightsKept(1)},
	wide: schedule{
		share: 0.3, epochs: 2, goldTimes: 1, batch: 12, rowRate: 0.02, weightRate: 0.1,
		shrink: 1, rows: rowsKept(1, 0, model.MaxRows), weights: weightsKept(1), together: 1,
	},
	arcs: schedule{
		share: 0.6, epochs: 2, goldTimes: 1, batch: 16, matrixRate: 0.0002, rowRate: 0.003, weightRate: 0.05,
		shrink: 1, rows: rowsKept(1, 0, model.MaxRows), weights: weightsKept(1), dropout: 0.25, together: 1,
	},
}
