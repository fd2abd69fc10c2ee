package extglr

import (
	"context"
	"fmt"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/engine/score"
	"github.com/jparse/jparse/internal/layers/table"
	"github.com/jparse/jparse/internal/layers/term"
)

// checkEvery is how many steps pass between looks at the context and the limits.
const checkEvery = 1 << 16

// worker holds the stacks and the forest of one parse at a time, and reuses their memory.
type worker struct {
	table  *table.Table
	layers []*layer   // those of rules, lowest first
	words  *run.Words // the lowest layer, if it is a dictionary
	scorer score.Scorer

	request   run.Request
	result    run.Result
	forest    forest.Forest
	terms     term.Store
	empties   empties
	leaves    []leafRange // of each lattice word
	linksRead int
	wordFrom  int32 // the first gap with nothing but white space after it, when reading eagerly

	reductions []int32 // scratch
	// diagnosing turns off lookaheads and beams, to find how far the text can be read.
	diagnosing bool
	furthest   furthest

	ctx              context.Context
	steps, nextCheck int64
	err              error
}

// NewEngine is how this module's other packages run the parser. Its types are
// internal: other programs call [Parse], or use package jparse.
func NewEngine(program *run.Program) run.StreamEngine { return newWorker(program) }

func newWorker(program *run.Program) *worker {
	t := program.Table
	w := &worker{table: t}
	w.empties = empties{w, map[table.Label][]edge{}, map[int32][]suffix{}}
	if program.Lexicon != nil {
		w.words = run.NewWords(program)
		if program.NewScorer != nil {
			w.scorer = program.NewScorer()
		}
	}
	for i := range t.Layers {
		source := &t.Layers[i]
		if source.Dictionary != nil {
			continue
		}
		top := i == len(t.Layers)-1
		l := &layer{
			Layer: source, w: w, index: int32(i), top: top,
			hasTables: source.ConnectCost != nil || source.BorderCost != nil,
			scored:    w.scorer != nil && i == 1,
			analysis:  analysisStack{rows: t.States, merged: make([]int64, len(t.States))},
		}
		if rows := findSequence(program, l); rows != nil {
			l.sequence = &sequence{sequenceRows: rows}
		} else if rows := findDependency(t, l); rows != nil {
			l.dependency = &dependency{dependencyRows: rows}
		}
		w.layers = append(w.layers, l)
	}
	return w
}

func (w *worker) Parse(ctx context.Context, request run.Request) (*run.Result, error) {
	w.Begin(request)
	return w.Advance(ctx)
}

func (w *worker) Begin(request run.Request) {
	w.request, w.diagnosing = request, false
	w.restart()
}

func (w *worker) restart() {
	w.steps, w.nextCheck, w.err = 0, checkEvery, nil
	w.leaves, w.linksRead = w.leaves[:0], 0
	w.forest.Reset()
	w.terms.Reset()
	w.empties.reset()
	w.result = run.Result{Text: w.request.Text, Forest: &w.forest, Words: w.words, Terms: &w.terms}
	for _, l := range w.layers {
		l.reset()
	}
	if w.words != nil {
		w.words.Reset(&w.request)
	}
	if w.scorer != nil {
		w.scorer.Begin(w.request.Text, w.words.Lattice())
	}
}

func (w *worker) Advance(ctx context.Context) (*run.Result, error) {
	if w.err == nil {
		w.ctx = ctx
		w.runLayers()
		w.ctx = nil
	}
	if w.err == nil && w.request.Text.Closed && w.forest.Root == forest.None {
		w.err = w.diagnose(ctx)
	}
	return &w.result, w.err
}

func (w *worker) runLayers() {
	if w.err = w.ctx.Err(); w.err != nil {
		return
	}
	if w.request.Eager {
		w.readEagerly()
	} else {
		w.readToMeets()
	}
	if err := w.terms.Err(); err != nil {
		w.err = fmt.Errorf("%w: %w", run.ErrLimit, err)
	} else if w.request.Observe != nil && w.forest.Root != forest.None {
		w.observeAccept()
	}
}

// readToMeets lets each layer run ahead until its live paths meet, and then the
// one above catch up.
func (w *worker) readToMeets() {
	if w.words == nil {
		w.readCharacters(&w.layers[0].in)
	} else {
		for w.words.Advance() {
			if !w.check() {
				return
			}
		}
		if w.words.Failed() {
			return
		}
		if l := w.layers[0]; !l.special || l.sequence == nil {
			w.readWords(&l.in)
		}
	}
	for i, l := range w.layers {
		entered := l.entered
		switch l.run(); {
		case w.err != nil, l.entered == entered && !l.in.closed:
			return // nothing new for the layers above
		case l.top && l.in.closed:
			l.accept()
		case l.in.closed:
			l.finish(&w.layers[i+1].in)
		case !l.top:
			l.handUpToMeet(&w.layers[i+1].in)
		}
	}
}

// check reports whether the parse may go on.
func (w *worker) check() bool { return w.checkWith(0) }

// checkWith is check for a parse that is about to need more nodes.
func (w *worker) checkWith(more int64) bool {
	if w.err != nil {
		return false
	}
	nodes := more + int64(len(w.forest.Nodes)+len(w.forest.Ways))
	if w.words != nil {
		nodes += int64(len(w.words.Lattice().Links))
	}
	if w.err = w.ctx.Err(); w.err == nil {
		w.err = run.CheckLimits(w.ctx, len(w.request.Text.Runes), w.steps, nodes)
	}
	if err := w.terms.Err(); err != nil {
		w.err = fmt.Errorf("%w: %w", run.ErrLimit, err)
	}
	if w.err == nil {
		w.nextCheck = w.steps + checkEvery
	}
	return w.err == nil
}
