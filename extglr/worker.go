package extglr

// This file takes a sentence through the layers, from the lowest up. Each runs
// ahead until its live paths converge, and then the one above catches up.

import (
	"context"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// checkEvery is how many steps pass between looks at the context and the limits.
const checkEvery = 1 << 16

// worker holds the stacks and the forest of one parse at a time, and reuses their memory.
type worker struct {
	run.Workspace
	layers  []*layer // those of rules, lowest first
	reader  lookahead.WordReader
	empties empties
	// wordFrom is the first gap with nothing but white space after it, when reading eagerly.
	wordFrom  lookahead.GapID
	foresight *foresight // nil until Next needs it

	// diagnosing turns off lookaheads and beams, to find how far the text can be read.
	diagnosing bool
	furthest   furthest

	ctx              context.Context
	steps, nextCheck int64
	err              error
}

// NewEngine returns a parser for a program. Its types are internal, so only this module can
// call it, and its signature may change. Other programs call [Parse], or use package jparse.
func NewEngine(program *run.Program) run.StreamEngine { return newWorker(program) }

func newWorker(program *run.Program) *worker {
	w := &worker{Workspace: run.NewWorkspace(program)}
	w.empties = empties{w, map[table.Label][]edge{}, map[table.StepID][]suffix{}}
	for i, l := range w.Table.Layers {
		if l.Dictionary == nil {
			w.layers = append(w.layers, newLayer(w, program, int32(i)))
		}
	}
	return w
}

func (w *worker) top() *layer { return w.layers[len(w.layers)-1] }

func (w *worker) Parse(ctx context.Context, request run.Request) (*run.Result, error) {
	w.Begin(request)
	return w.Advance(ctx)
}

func (w *worker) Begin(request run.Request) {
	w.Request, w.diagnosing = request, false
	w.restart()
}

func (w *worker) restart() {
	w.steps, w.nextCheck, w.err = 0, checkEvery, nil
	w.Tokens.Explaining = w.diagnosing
	w.Reset()
	w.reader.Reset(&w.Workspace)
	w.empties.reset()
	if w.foresight != nil {
		clear(w.foresight.known)
	}
	for _, l := range w.layers {
		l.reset()
	}
}

func (w *worker) Advance(ctx context.Context) (*run.Result, error) {
	if w.err == nil {
		w.ctx = ctx
		w.runLayers()
		w.ctx = nil
	}
	if w.err == nil && w.Request.Text.Closed && w.Forest.Root == forest.None && !w.Request.Search {
		w.err = w.diagnose(ctx)
	}
	return &w.Result, w.err
}

func (w *worker) runLayers() {
	if w.err = w.ctx.Err(); w.err != nil {
		return
	}
	if w.Request.Eager {
		w.readEagerly()
	} else if w.readText() {
		w.catchUp()
	}
	if err := w.TermError(); err != nil {
		w.err = err
	} else if w.Request.Observe != nil && w.Forest.Root != forest.None {
		w.observeAccept()
	}
}

// readText gives the lowest layer of rules what the text has gained, and reports
// whether the parse goes on.
func (w *worker) readText() bool {
	lowest := w.layers[0]
	switch {
	case w.Request.Uncertain != nil && w.Words == nil:
		lowest.in.ReadGraph(&w.Workspace, w.spend)
		return w.check()
	case w.Words == nil:
		lowest.in.ReadCharacters(&w.Workspace)
		return true
	case w.Request.Uncertain != nil:
		if w.Words.ReadGraph(w.spend); !w.check() {
			return false
		}
	default:
		for w.Words.Advance() {
			if !w.check() {
				return false
			}
		}
	}
	if w.Words.Failed() {
		return false
	}
	switch lowest.loop {
	case sequenceLoop: // it reads the dictionary's lattice itself
	case searchLoop:
		lowest.in.ReadBestWords(&w.Workspace)
	default:
		w.reader.Read(&lowest.in)
	}
	return true
}

func (w *worker) catchUp() {
	for i, l := range w.layers {
		entered := l.entered
		l.run()
		switch nothingNew := l.entered == entered && !l.in.Closed; {
		case w.err != nil, nothingNew:
			return
		case l.top && l.in.Closed:
			l.accept()
		case l.in.Closed:
			l.handUpAll(&w.layers[i+1].in)
		case !l.top:
			l.handUpDecided(&w.layers[i+1].in)
		}
	}
}

// spend counts steps, and reports whether the parse may go on.
func (w *worker) spend(steps int64) bool {
	w.steps += steps
	return w.steps < w.nextCheck || w.check()
}

// mayAllocate reports whether the parse may hold so many more nodes.
func (w *worker) mayAllocate(nodes int64) bool { return nodes <= checkEvery || w.checkWith(nodes) }

func (w *worker) check() bool { return w.checkWith(0) }

func (w *worker) checkWith(moreNodes int64) bool {
	if w.err != nil {
		return false
	}
	if w.Words != nil {
		moreNodes += int64(len(w.Words.Lattice().Links))
	}
	if w.Request.Uncertain != nil {
		moreNodes += int64(len(w.layers[0].in.Trees))
	}
	if w.err = w.CheckLimits(w.ctx, w.steps, moreNodes); w.err == nil {
		w.nextCheck = w.steps + checkEvery
	}
	return w.err == nil
}
