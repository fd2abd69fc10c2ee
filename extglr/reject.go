package extglr

import (
	"context"
	"fmt"
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/dict/chars"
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

// diagnose explains a rejection. Lookaheads stop a stack before it shows what it
// expects, so this reads the text again without them.
func (w *worker) diagnose(ctx context.Context) error {
	if w.words != nil && w.words.Failed() {
		return &run.Rejection{Position: w.words.Furthest(), Expected: []string{"a word of the grammar"}}
	}
	w.diagnosing, w.request.Observe, w.request.Packed, w.request.Eager = true, nil, false, false
	w.furthest = furthest{notes: map[int32]string{}}
	w.restart()
	w.ctx = ctx
	if w.runLayers(); w.err != nil {
		return w.err
	}
	// The top layer stops where a symbol starts. A layer below may have got further
	// into that symbol, but part of a word tells the user nothing.
	var stop wait
	for _, l := range slices.Backward(w.layers) {
		origin := stop.position
		for _, wait := range w.furthest.waits {
			switch {
			case wait.layer != l.index || !l.top && (l.index == 0 || wait.origin != origin || wait.position == origin):
			case wait.position > stop.position || stop.expected == nil:
				stop = wait
			case wait.position == stop.position:
				stop.expected = append(stop.expected, wait.expected...)
			}
		}
	}
	rejection := &run.Rejection{Position: stop.position, Note: w.furthest.notes[stop.position]}
	for _, symbol := range stop.expected {
		rejection.Expected = append(rejection.Expected, w.table.Symbols[symbol].Name)
	}
	slices.Sort(rejection.Expected)
	rejection.Expected = slices.Compact(rejection.Expected)
	for flags := w.request.Text.Flags; int(rejection.Position) < len(flags) && flags[rejection.Position]&chars.Space != 0; {
		rejection.Position++
	}
	return rejection
}

// noteFurthest records what the stage just entered expects. finished says that
// a symbol to be handed up ends there, or that it is the first.
func (l *layer) noteFurthest(at int32, finished bool) {
	w, position := l.w, l.in.gaps[at].position
	first, end := l.in.treesFrom(at)
	for _, t := range l.in.trees[first:end] {
		if next := w.table.Symbols[t.symbol]; l.ConnectCost.Cost(int(l.last), int(next.Terminal)) == conntable.Forbidden && !next.Space {
			previous := w.table.Symbols[l.Terminals[l.last]].Name
			w.furthest.notes[position] = fmt.Sprintf("the connection table of layer %q does not let %s follow %s", l.Name, next.Name, previous)
		}
	}
	if !l.top && (l.index == 0 || finished) {
		return // a finished symbol is for the layer above to judge
	}
	here := l.analysis.stages[l.analysis.current()]
	if here.above != noStage && at > 0 {
		here = l.analysis.stages[l.analysis.current()-1]
	}
	stop := wait{layer: l.index, position: position}
	if !l.top && here.oldest != noGap {
		stop.origin = l.handed.gaps[here.oldest].position
	}
	expect := func(symbol table.Label) {
		if l.ConnectCost.Cost(int(l.last), int(w.table.Symbols[symbol].Terminal)) != conntable.Forbidden {
			stop.expected = append(stop.expected, symbol)
		}
	}
	for _, node := range l.analysis.nodes[here.nodes:here.nodesEnd] {
		for _, shift := range w.table.States[node].Shifts {
			if w.table.Symbols[shift.Symbol].Layer < l.index {
				expect(shift.Symbol)
			}
		}
	}
	if finished && at > 0 {
		expect(table.End)
	}
	if len(stop.expected) > 0 {
		w.furthest.waits = append(w.furthest.waits, stop)
	}
}
