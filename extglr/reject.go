package extglr

// This file explains why a sentence has no parse. Lookaheads and beams stop a stack
// before it shows what it expects, so the text is read again without them, and each
// stage notes what it would have taken.

import (
	"context"
	"fmt"
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// furthest is what the layers were waiting for where they stopped.
type furthest struct {
	waits []wait
	// notes tells, by position, of a pair that a connection table forbade.
	notes map[int32]string
}

// wait is a stage, and the terminals that it would have taken.
type wait struct {
	layer    int32
	position int32
	origin   int32 // where the symbol that it is building starts
	expected []table.Label
}

// diagnose returns the *run.Rejection of the sentence, or the error that prevents it.
func (w *worker) diagnose(ctx context.Context) error {
	if w.Words != nil && w.Words.Failed() {
		return &run.Rejection{Position: w.Words.Furthest(), Expected: []string{"a word of the grammar"}}
	}
	w.diagnosing, w.Request.Observe, w.Request.Packed, w.Request.Eager = true, nil, false, false
	w.furthest = furthest{notes: map[int32]string{}}
	w.restart()
	w.ctx = ctx
	if w.runLayers(); w.err != nil {
		return w.err
	}
	stop := w.findStop()
	rejection := &run.Rejection{Position: stop.position, Note: w.furthest.notes[stop.position]}
	for _, symbol := range stop.expected {
		rejection.Expected = append(rejection.Expected, w.Table.Symbols[symbol].Name)
	}
	slices.Sort(rejection.Expected)
	rejection.Expected = slices.Compact(rejection.Expected)
	flags := w.Request.Text.Flags
	for int(rejection.Position) < len(flags) && flags[rejection.Position]&chars.Space != 0 {
		rejection.Position++
	}
	return rejection
}

// findStop returns the furthest wait. The top layer stops where a symbol starts. A
// layer below may have got further into that symbol, but part of a word tells the
// user nothing.
func (w *worker) findStop() (stop wait) {
	for _, l := range slices.Backward(w.layers) {
		origin := stop.position
		for _, wait := range w.furthest.waits {
			insideSymbol := l.index > 0 && wait.origin == origin && wait.position != origin
			switch relevant := wait.layer == l.index && (l.top || insideSymbol); {
			case !relevant:
			case wait.position > stop.position || stop.expected == nil:
				stop = wait
			case wait.position == stop.position:
				stop.expected = append(stop.expected, wait.expected...)
			}
		}
	}
	return stop
}

// noteForbiddenPair records a lookahead tree that the connect table refuses at a gap.
func (l *layer) noteForbiddenPair(at lookahead.GapID) {
	symbols := l.w.Table.Symbols
	first, end := l.in.TreesFrom(at)
	for _, t := range l.in.Trees[first:end] {
		if next := symbols[t.Symbol]; l.ConnectCost(l.last, next.Terminal) == conntable.Forbidden && !next.Space {
			const note = "the connection table of layer %q does not let %s follow %s"
			previous := symbols[l.Terminals[l.last]]
			l.w.furthest.notes[l.in.Gaps[at].Position] = fmt.Sprintf(note, l.Name, next.Name, previous.Name)
		}
	}
}

// noteFurthest records what the stage just entered expects. finished says that
// a symbol to be handed up ends there, or that it is the first.
func (l *layer) noteFurthest(at lookahead.GapID, finished bool) {
	w, position := l.w, l.in.Gaps[at].Position
	l.noteForbiddenPair(at)
	if !l.top && (l.index == 0 || finished) {
		return // a finished symbol is for the layer above to judge
	}
	here := &l.analysis.stages[l.analysis.current()]
	if here.isEntry() && at != lookahead.Start {
		here = &l.analysis.stages[l.analysis.current()-1]
	}
	stop := wait{layer: l.index, position: position}
	if !l.top && here.oldest != noOutputGap {
		stop.origin = l.out.gaps[here.oldest].position
	}
	expect := func(symbol table.Label) {
		if l.ConnectCost(l.last, w.Table.Symbols[symbol].Terminal) != conntable.Forbidden {
			stop.expected = append(stop.expected, symbol)
		}
	}
	for _, node := range l.analysis.nodesOf(here) {
		for _, shift := range w.Table.States[node].Shifts {
			if w.Table.Symbols[shift.Symbol].Layer < l.index {
				expect(shift.Symbol)
			}
		}
	}
	if finished && at != lookahead.Start {
		expect(table.End)
	}
	if len(stop.expected) > 0 {
		w.furthest.waits = append(w.furthest.waits, stop)
	}
}

func (l *layer) noteClash(step *table.Step, left *edge, right *suffix) {}
