// Package leftcorner is BUP's parser: bottom-up from the next word, steered by
// a goal and the link relation, with the dictionary apart from the rules. A
// table of finished parts makes it cubic where BUP is exponential.
//
// It uses the rules of a compiled grammar and none of its LR states, takes the
// layers one after another, and builds the same packed forest as package extglr.
package leftcorner

import (
	"context"
	"fmt"

	"github.com/jparse/jparse/extglr"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

const (
	checkEvery = 1 << 12 // steps between looks at the context and the limits
	// A step and an entry of the table cost about this many of the GLR's steps
	// and nodes, in which the limits are stated.
	stepWeight, entryWeight = 4, 4
	maxGoals                = 100_000 // within one another
)

// Worker parses one sentence at a time, for one goroutine.
type Worker struct {
	program *run.Program
	table   *table.Table
	words   *run.Words // nil if the lowest layer is rules
	scorer  score.Scorer
	links   links
	glr     run.Engine // explains rejections

	request run.Request
	result  run.Result
	forest  forest.Forest
	terms   term.Store
	empties map[table.Label][]part
	chart   chart

	ctx                       context.Context
	steps, nextCheck, entries int64
	err                       error
}

// NewWorker returns a Worker for a program.
func NewWorker(program *run.Program) *Worker {
	w := &Worker{program: program, table: program.Table, links: newLinks(program.Table), empties: map[table.Label][]part{}}
	w.chart = chart{w: w, stageIDs: map[stageKey]int32{}, finished: map[place][]part{}, pending: map[partKey]*part{}}
	if program.Lexicon != nil {
		w.words = run.NewWords(program)
		if program.NewScorer != nil {
			w.scorer = program.NewScorer()
		}
	}
	return w
}

// Parse implements [run.Engine].
func (w *Worker) Parse(ctx context.Context, request run.Request) (*run.Result, error) {
	w.request, w.ctx, w.err = request, ctx, ctx.Err()
	w.steps, w.nextCheck, w.entries = 0, checkEvery, 0
	w.forest.Reset()
	w.terms.Reset()
	clear(w.empties)
	w.result = run.Result{Text: request.Text, Forest: &w.forest, Words: w.words, Terms: &w.terms}

	var in lattice
	layer := 0
	if w.words == nil {
		in = w.readCharacters()
	} else {
		in, layer = w.readWords(), 1
	}
	for ; len(in) > 0 && w.check(); layer++ {
		if w.chart.reset(int32(layer), in); w.chart.top {
			w.chart.accept()
			break
		}
		in = w.chart.handUp()
	}
	if w.check() && w.forest.Root == forest.None {
		w.err = w.reject()
	}
	w.ctx = nil
	return &w.result, w.err
}

// reject asks the GLR how far the text can be read, so that a sentence outside
// the grammar gets one message whichever engine found it so.
func (w *Worker) reject() error {
	if w.glr == nil {
		w.glr = extglr.NewEngine(w.program)
	}
	request := w.request
	request.Observe, request.Packed = nil, false
	if _, err := w.glr.Parse(w.ctx, request); err != nil {
		return err
	}
	return &run.Rejection{Expected: []string{w.table.Symbols[w.table.Start].Name}}
}

// step counts one unit of work, and reports whether the parse may go on.
func (w *Worker) step() bool {
	w.steps++
	return w.err == nil && (w.steps < w.nextCheck || w.check())
}

func (w *Worker) check() bool {
	w.nextCheck = w.steps + checkEvery
	if w.err == nil {
		w.err = w.ctx.Err()
	}
	if w.err == nil {
		nodes := int64(len(w.forest.Nodes)+len(w.forest.Ways)) + entryWeight*w.entries
		w.err = run.CheckLimits(w.ctx, len(w.request.Text.Runes), stepWeight*w.steps, nodes)
	}
	if err := w.terms.Err(); err != nil && w.err == nil {
		w.err = fmt.Errorf("%w: %w", run.ErrLimit, err)
	}
	return w.err == nil
}
