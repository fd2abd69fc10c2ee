package extglr

// This file holds what the engine keeps for one layer, and chooses its inner loop.

import (
	"math"

	"github.com/jparse/jparse/internal/detail"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/heads"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

const unreached = lookahead.Unreached

// The most edges that a stage keeps under a beam, and the same in a long text. Ties
// could otherwise keep every stack alive, and make the time quadratic.
const beamWidth, longWidth = 16, 2

// layer runs the rows of the table that belong to one layer of rules.
type layer struct {
	*table.Layer
	w     *worker
	index int32
	top   bool
	beam  int64 // or unreached
	width int   // the most edges that a stage keeps
	// cores is the program's Cores, in the layer that reads the dictionary's words.
	cores []bool

	in        lookahead.Lattice
	connector lookahead.Connector
	entered   lookahead.GapID // the first gap that has not been passed
	transit   transit
	out       output

	// The current stage.
	last       table.Terminal // before it, as the connector remembers it
	lookaheads []pricedTree
	analysis   analysisStack
	input      inputStack
	reductions []table.StepID // that one shift has led to

	window     heads.Window // if the layer is head-final
	windowNode forest.ID    // the first that the window added to the forest
	sweep      struct{ roots, scratch []forest.ID }

	loop loop
	// These are set if the layer has the shape for that loop, and the program allows it.
	sequence   *sequence
	dependency *dependency

	leftmost map[packKey]bool // the symbols that a search has kept an edge for, at this stage
	waiting  [][]waiting      // at each gap, when reading eagerly
}

// loop is a way to take a layer through its lattice.
type loop uint8

const (
	generalLoop    loop = iota // the paper's, on two stacks: stage.go
	sequenceLoop               // a fast path for words under left recursion: sequence.go
	dependencyLoop             // a fast path for P -> P P with heads: dependency.go
	searchLoop                 // the general one, with a new stack at every gap
)

func newLayer(w *worker, program *run.Program, index int32) *layer {
	t := w.Table
	l := &layer{
		Layer: &t.Layers[index], w: w, index: index, top: int(index) == len(t.Layers)-1,
		analysis: analysisStack{rows: t.States, merged: make([]int64, len(t.States))},
		leftmost: map[packKey]bool{},
	}
	if index == 1 && !l.HeadFinal {
		l.cores = program.Cores
	}
	if program.TwoStack {
		return l
	}
	if rows := findSequence(program, l); rows != nil {
		l.sequence = &sequence{sequenceRows: rows}
	} else if rows := findDependency(t, l); rows != nil {
		l.dependency = &dependency{dependencyRows: rows}
	}
	return l
}

func (l *layer) reset() {
	w := l.w
	beam := w.Request.Beam(l.Layer.Layer)
	switch {
	case beam == grammar.NoBeam || w.diagnosing:
		l.beam, l.width = unreached, math.MaxInt
	case w.Request.Long():
		l.beam, l.width = int64(beam), longWidth
	default:
		l.beam, l.width = int64(beam), beamWidth
	}
	l.entered = lookahead.Start
	l.in.Reset()
	l.connector.Reset(&w.Workspace, l.index, &l.in)
	l.window.Reset(&w.Workspace, l.index, &l.in)
	l.transit.reset()
	l.analysis.reset()
	l.out.reset()
	switch l.loop = l.chooseLoop(); l.loop {
	case sequenceLoop:
		l.sequence.reset()
	case dependencyLoop:
		l.dependency.sums.wanted = w.Request.Detail.Has(detail.Confidence) && l.maySum()
	}
}

// coreAt returns the word before a gap as the head of its tree, or None if it is no core.
func (l *layer) coreAt(word lookahead.GapID) heads.Candidate {
	if l.cores == nil || !l.cores[l.w.Words.Lattice().Words[word].Tag] {
		return heads.None
	}
	return heads.Candidate(word)
}

// chooseLoop takes a fast path where it can. Those keep no stacks to show, and find
// only the best tree.
func (l *layer) chooseLoop() loop {
	request := &l.w.Request
	needsStacks := request.Eager || request.Observe != nil || l.w.diagnosing
	switch {
	case request.Search:
		return searchLoop
	case needsStacks || request.Packed:
		return generalLoop
	case l.sequence != nil && !request.FixesChunks():
		return sequenceLoop
	case l.dependency != nil && l.beam == unreached:
		return dependencyLoop
	}
	return generalLoop
}

// run takes the layer through every gap that is ready.
func (l *layer) run() {
	switch l.loop {
	case sequenceLoop:
		l.runSequence()
	case dependencyLoop:
		l.runDependency()
	case searchLoop:
		l.searchStages()
	default:
		l.runStages()
	}
}
