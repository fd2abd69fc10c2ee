package distil

// This file holds the settings. They were chosen on held-out training sentences, to take
// about an hour and a half on two cores, and about four with an encoder.

import (
	"github.com/jparse/jparse/internal/train/corpus"
	"github.com/jparse/jparse/internal/train/teacher"
)

type plan struct {
	vectorEpochs int

	teachers int
	size     teacher.Size
	schedule teacher.Schedule

	labelBytes int
	// What the scores of a teacher and of the first model are multiplied by. Both are a
	// little too sure, so these add up to less than 1.
	teacherWeight, firstWeight float32

	// The same for entities and relations.
	meaningSchedule                  teacher.Schedule
	interpreterWeights, tableWeights corpus.Weights
	namesShare                       float32 // for a teacher's NamesShares

	// With an encoder.
	candidateBytes  int
	rounds          []round
	encodedTogether int // sentences
	encoded         encodedPlan
}

// encodedPlan has the same for the teacher over an encoder.
type encodedPlan struct {
	size     teacher.Size
	schedule teacher.Schedule

	// How the teachers are mixed with the first model, or with an earlier one that knows more.
	withFirst, withEarlier mix
}

// mix is what the scores of the teachers and of a small model are multiplied by.
type mix struct {
	teachers, small      float32
	interpreters, tables corpus.Weights
}

var fullPlan = plan{
	vectorEpochs: 3,

	teachers: 2,
	size:     teacher.Size{Embedding: 64, Hidden: 128, WordLayers: 2, BunsetsuLayers: 1},
	schedule: teacher.Schedule{
		Epochs: 9, Batch: 32, Rate: 0.003, RowRate: 0.02, Decay: 0.15, Dropout: 0.3, Blanking: 0.1, Neighbours: 0.1,
	},

	labelBytes: 50 << 20, teacherWeight: 0.68, firstWeight: 0.28,

	meaningSchedule: teacher.Schedule{
		Epochs: 6, Batch: 32, Rate: 0.002, RowRate: 0.02, Decay: 0.15, Dropout: 0.35, Blanking: 0.1,
	},
	interpreterWeights: corpus.Weights{OfSpans: 0.55, OfRelations: 0.75, OfArguments: 0.9},
	tableWeights:       corpus.Weights{OfSpans: 0.45, OfRelations: 0.25},
	namesShare:         0.45,

	candidateBytes: 62 << 20, rounds: []round{{305_000, 0.7}, {100_000, 0}},
	encodedTogether: 1000,
	encoded: encodedPlan{
		size: teacher.Size{Embedding: 64, Hidden: 160, WordLayers: 2, BunsetsuLayers: 1},
		schedule: teacher.Schedule{
			Epochs: 7, Batch: 32, Rate: 0.002, RowRate: 0.02, Decay: 0.15, Dropout: 0.25, Blanking: 0.03, Parses: true,
		},
		withFirst: mix{
			teachers: 0.82, interpreters: corpus.Weights{OfSpans: 0.76, OfRelations: 0.75, OfArguments: 0.9},
			small: 0.12, tables: corpus.Weights{OfSpans: 0.14, OfRelations: 0.2},
		},
		withEarlier: mix{
			teachers: 0.68, interpreters: corpus.Weights{OfSpans: 0.76, OfRelations: 0.7, OfArguments: 0.9},
			small: 0.3, tables: corpus.Weights{OfSpans: 0.17, OfRelations: 0.28},
		},
	},
}
