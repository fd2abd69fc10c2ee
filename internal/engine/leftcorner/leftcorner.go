// Package leftcorner is BUP's parser: bottom-up from the next word, steered by
// a goal and the link relation, with the dictionary apart from the rules. A
// table of finished parts makes it cubic where BUP is exponential.
//
// It uses the rules of a compiled grammar and none of its LR states, takes the
// layers one after another, and builds the same packed forest as package extglr.
package leftcorner

import (
	"context"

	"github.com/jparse/jparse/extglr"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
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
	run.Workspace
	program *run.Program
	links   links
	glr     run.Engine // explains rejections

	reader  lookahead.WordReader
	empties map[table.Label][]part
	chart   chart

	ctx                       context.Context
	steps, nextCheck, entries int64
	err                       error
}

// NewWorker returns a Worker for a program.
func NewWorker(program *run.Program) *Worker {
	w := &Worker{Workspace: run.NewWorkspace(program), program: program, links: newLinks(program.Table)}
	w.empties = map[table.Label][]part{}
	w.chart = chart{w: w, stageIDs: map[stageKey]stageID{}, finished: map[place][]part{}, pending: map[partKey]*part{}}
	return w
}

// Parse implements [run.Engine].
func (w *Worker) Parse(ctx context.Context, request run.Request) (*run.Result, error) {
	w.Request, w.ctx, w.err = request, ctx, ctx.Err()
	w.steps, w.nextCheck, w.entries = 0, checkEvery, 0
	w.Reset()
	clear(w.empties)

	in, layer := w.readText()
	for ; in.Closed && w.check(); layer++ {
		if !w.chart.reset(layer, in) {
			break
		}
		if w.chart.top {
			w.chart.accept()
			break
		}
		in = w.chart.handUp()
	}
	if w.check() && w.Forest.Root == forest.None {
		w.err = w.reject()
	}
	w.ctx = nil
	return &w.Result, w.err
}

// readText returns the input of the lowest layer of rules, and that layer. The
// lattice is closed unless the dictionary has failed.
func (w *Worker) readText() (in lookahead.Lattice, layer int32) {
	spend := func(steps int64) bool {
		w.steps += steps / stepWeight
		return w.step()
	}
	switch {
	case w.Request.Uncertain != nil && w.Words == nil:
		in.ReadGraph(&w.Workspace, spend)
		return in, 0
	case w.Words == nil:
		in.ReadCharacters(&w.Workspace)
		return in, 0
	case w.Request.Uncertain != nil:
		w.Words.ReadGraph(spend)
	default:
		for w.check() && w.Words.Advance() {
			w.steps++
		}
	}
	if w.entries += int64(len(w.Words.Lattice().Links)); w.check() && !w.Words.Failed() {
		w.reader.Reset(&w.Workspace)
		w.reader.Read(&in)
	}
	return in, 1
}

// reject asks the GLR how far the text can be read, so that a sentence outside
// the grammar gets one message whichever engine found it so.
func (w *Worker) reject() error {
	if w.Request.Unexplained {
		return &run.Rejection{}
	}
	if w.glr == nil {
		w.glr = extglr.NewEngine(w.program)
	}
	request := w.Request
	request.Observe, request.Packed = nil, false
	if _, err := w.glr.Parse(w.ctx, request); err != nil {
		return err
	}
	return &run.Rejection{Expected: []string{w.Table.Symbols[w.Table.Start].Name}}
}

// step counts one unit of work, and reports whether the parse may go on.
func (w *Worker) step() bool {
	w.steps++
	return w.err == nil && (w.steps < w.nextCheck || w.check())
}

func (w *Worker) check() bool {
	w.nextCheck = w.steps + checkEvery
	if w.err == nil {
		w.err = w.CheckLimits(w.ctx, stepWeight*w.steps, entryWeight*w.entries)
	}
	return w.err == nil
}
