// Package pcfg holds the probabilities of a user's grammar: on its rules,
// as in a PCFG, and on the actions of its top layer, as in the probabilistic GLR
// of Inui, Sornlertlamvanich, Tanaka and Tokunaga (1997).
package pcfg

import (
	"context"
	"math"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/table"
)

// smallest keeps costs finite.
const smallest = 1e-30

// Model is probabilities for one table.
type Model struct {
	Rules []float64 // by rule
	// Actions, if not nil, take the place of the top layer's Rules.
	Actions map[Action]float64
}

// Apply makes the model's probabilities the costs of a table that is not yet shared.
func (m *Model) Apply(t *table.Table) {
	for id, p := range m.Rules {
		rule := &t.Rules[id]
		if rule.Cost = costOf(p); m.Actions != nil && t.TopBuilds(rule.Left) {
			rule.Cost = 0
		}
		if len(rule.Right) > 0 {
			t.Steps[rule.FirstStep].Cost = rule.Cost
		}
	}
}

func costOf(p float64) int32 { return int32(math.Round(-score.Scale * math.Log(max(p, smallest)))) }

// Use sets the costs of a program that is not yet shared.
func (m *Model) Use(program *run.Program) {
	m.Apply(program.Table)
	if program.Refine = nil; m.Actions != nil {
		program.Refine = func(ctx context.Context, f *forest.Forest) error {
			return m.Refine(ctx, program, f, nil)
		}
	}
}
