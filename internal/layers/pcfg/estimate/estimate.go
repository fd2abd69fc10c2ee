// Package estimate learns the probabilities of a user's grammar: by counting in
// bracketed trees, and by inside-outside, which counts in every tree of a plain
// sentence as much as the last round believes it.
package estimate

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/pcfg"
	"github.com/jparse/jparse/internal/layers/table"
)

const (
	// prior is added to every count, so that what was never seen stays possible.
	prior = 0.01
	// converged is the gain in log likelihood, for each sentence, at which rounds stop.
	converged = 1e-4
)

// Options says what to estimate.
type Options struct {
	Actions bool // as well as rules
	Rounds  int  // at most, if there are plain sentences
	// Skipped is told of each example that cannot be used, and Round of the log
	// likelihood of the plain sentences after each round.
	Skipped func(Example, error)
	Round   func(round int, logLikelihood float64)
}

var errNotAllowed = errors.New("the grammar does not allow this tree")

type counts struct {
	rules   []float64
	actions map[pcfg.Action]float64
}

// Estimate returns probabilities for the analyzer's grammar. It changes the
// analyzer's costs as it goes, starting from those that the grammar has.
func Estimate(
	ctx context.Context, analyzer *analysis.Analyzer, examples []Example, options Options,
) (*pcfg.Model, error) {
	e := estimator{analyzer.Session(), options, &pcfg.Model{}}
	seen := counts{make([]float64, len(analyzer.Table.Rules)), map[pcfg.Action]float64{}}
	var plain []Example
	used := 0
	for _, example := range examples {
		var err error
		if example.Tree != nil {
			_, err = e.count(ctx, example, seen)
		} else if _, err = e.session.Forest(ctx, example.Words[0], nil); err == nil {
			plain = append(plain, example)
		}
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if err != nil {
			options.Skipped(example, err)
		} else {
			used++
		}
	}
	if used == 0 {
		return nil, errors.New("there is no sentence to learn from")
	}
	if len(plain) == 0 {
		return e.normalize(seen), nil
	}
	previous := math.Inf(-1)
	for round := range options.Rounds {
		all, likelihood := counts{slices.Clone(seen.rules), maps.Clone(seen.actions)}, 0.0
		for _, example := range plain {
			weight, err := e.count(ctx, example, all)
			if err != nil {
				return nil, fmt.Errorf("%s:%d: %w", example.File, example.Line, err)
			}
			likelihood += weight
		}
		e.model = e.normalize(all)
		e.model.Apply(analyzer.Table)
		// The first round's costs are the grammar's own, which need not be probabilities.
		if round > 0 {
			if options.Round(round, likelihood); likelihood-previous < converged*float64(len(plain)) {
				break
			}
			previous = likelihood
		}
	}
	return e.model, nil
}

type estimator struct {
	session *analysis.Session
	options Options
	model   *pcfg.Model
}

// count adds what an example uses to the counts, and returns its log weight.
func (e *estimator) count(ctx context.Context, example Example, to counts) (float64, error) {
	t, separator := e.session.Table, " "
	if len(t.Layers) == 1 {
		separator = ""
	}
	result, err := e.session.Forest(ctx, strings.Join(example.Words, separator), nil)
	if err != nil {
		return 0, err
	}
	if example.Tree != nil && !narrow(e.session.Program, example, separator, result) {
		return 0, errNotAllowed
	}
	actions, err := e.refine(ctx, result)
	if err != nil {
		return 0, err
	}
	f := result.Forest
	return f.Marginals(score.Scale, func(id forest.ID, way forest.Way, p float64) {
		if t.IsSymbol(f.Nodes[id].Label) && way.Rule >= 0 {
			to.rules[way.Rule] += p
		}
		for _, action := range actions[wayOf{id, way}] {
			to.actions[action] += p
		}
	}), nil
}

type wayOf struct {
	node forest.ID
	way  forest.Way
}

// refine returns the actions that each way of the forest takes, if they are wanted.
func (e *estimator) refine(ctx context.Context, result *run.Result) (map[wayOf][]pcfg.Action, error) {
	if !e.options.Actions {
		return nil, nil
	}
	f := result.Forest
	first := forest.ID(len(f.Nodes))
	taken := map[int32][]pcfg.Action{}
	if err := e.model.Refine(ctx, e.session.Program, f,
		func(way int32, actions []pcfg.Action) { taken[way] = actions }); err != nil {
		return nil, err
	}
	actions := map[wayOf][]pcfg.Action{}
	for id := first; id <= f.Root; id++ {
		for way := f.Nodes[id].Ways; way != 0; way = f.Ways[way].Next {
			actions[wayOf{id, f.Ways[way]}] = taken[way]
		}
	}
	return actions, nil
}

func (e *estimator) normalize(c counts) *pcfg.Model {
	t := e.session.Table
	m := &pcfg.Model{Rules: make([]float64, len(t.Rules))}
	for _, symbol := range t.Symbols {
		total := 0.0
		for _, rule := range symbol.Rules {
			total += c.rules[rule] + prior
		}
		for _, rule := range symbol.Rules {
			m.Rules[rule] = (c.rules[rule] + prior) / total
		}
	}
	if !e.options.Actions {
		return m
	}
	m.Actions = map[pcfg.Action]float64{}
	totals, actions := map[pcfg.Action]float64{}, pcfg.Actions(t)
	for _, action := range actions {
		totals[choiceOf(t, action)] += c.actions[action] + prior
	}
	for _, action := range actions {
		m.Actions[action] = (c.actions[action] + prior) / totals[choiceOf(t, action)]
	}
	return m
}

// choiceOf is equal for actions whose probabilities sum to one. After a shift
// the state also predicts its lookahead; after a reduce that is already known.
func choiceOf(t *table.Table, action pcfg.Action) pcfg.Action {
	choice, state := pcfg.Action{State: action.State}, &t.States[action.State]
	if state.Accepts || action.State != 0 && t.Symbols[t.Steps[state.Kernel[0]].Pops].Layer == state.Layer {
		choice.Lookahead = action.Lookahead
	}
	return choice
}
