package extglr

import (
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/layers/table"
)

// This file drives the layers without waiting for lookaheads, so that every
// layer is up to date after each character. It serves exact grammars whose
// words come from rules.
//
// A lookahead only gates a reduction, and never changes its result. So a stage
// does all its reductions at once and keeps the results on its nodes, and each
// lookahead tree is shifted from them whenever it arrives. Nothing is repeated.

// waiting is a stage that is closed, and takes lookahead trees as they come.
type waiting struct {
	stage, opening int32 // the second may be noStage
	last           int32
	finished       []forest.ID // the trees that it handed up
}

// readEagerly takes each new character through every layer.
func (w *worker) readEagerly() {
	text, lowest := w.request.Text, w.layers[0]
	if len(lowest.in.gaps) == 0 {
		w.wordFrom = 0
		lowest.addGap(gap{}, 0)
	}
	for at := int32(len(lowest.in.gaps) - 1); at < int32(len(text.Runes)) && w.err == nil; at++ {
		first := len(lowest.in.trees)
		if text.Flags[at]&chars.Space != 0 {
			w.addCharacter(&lowest.in, at, at, notFirst)
		} else {
			for ; w.wordFrom < at; w.wordFrom++ {
				w.addCharacter(&lowest.in, w.wordFrom, at, onlyFirst)
			}
			w.addCharacter(&lowest.in, at, at, anywhere)
			w.wordFrom++
		}
		lowest.addGap(gap{position: at + 1}, first)
	}
	if !text.Closed || w.err != nil {
		return
	}
	var ends []lookahead
	for from := w.wordFrom; from <= int32(len(text.Runes)); from++ {
		ends = append(ends, lookahead{from: from, symbol: table.End})
	}
	for _, l := range w.layers {
		first := len(l.in.trees)
		l.in.trees = append(l.in.trees, ends...)
		l.shiftLate(first)
		ends = l.handed.ends
	}
	w.layers[len(w.layers)-1].accept()
}

// addGap enters a new gap, at which the feed's trees from first on end.
func (l *layer) addGap(g gap, first int) {
	at := int32(len(l.in.gaps))
	l.in.gaps, l.arrivals = append(l.in.gaps, g), append(l.arrivals, 0)
	l.shiftLate(first)
	var stages []waiting
	if at == 0 {
		l.waiting = l.waiting[:0]
		stages = append(stages, l.closeStage(at, 0))
	}
	for l.arrivals[at] != 0 {
		stages = append(stages, l.closeStage(at, l.shifted[l.arrivals[at]].last))
	}
	l.waiting = append(l.waiting, stages)
}

// shiftLate offers the feed's trees from first on to the stages where they start.
func (l *layer) shiftLate(first int) {
	for i := first; i < len(l.in.trees); i++ {
		for _, wait := range l.waiting[l.in.trees[i].from] {
			l.last = wait.last
			o, ok := l.price(int32(i))
			if ok && o.join != conntable.Forbidden && l.analysis.stages[wait.stage].expects&table.Bit(o.terminal) != 0 {
				l.send(o, wait.stage, o.join)
			}
			if ok && o.part != conntable.Forbidden && wait.opening != noStage {
				l.send(o, wait.opening, o.part)
			}
		}
	}
}

// closeStage does every reduction of a stage, and takes what it finishes
// through the layers above.
func (l *layer) closeStage(at, last int32) waiting {
	l.last, l.options = last, l.options[:0]
	l.takeArrivals(at)
	l.analysis.beginStage(l.in.gaps[at].position)
	first := len(l.handed.trees)
	l.drainInput(table.Everything, table.Everything)
	l.analysis.endStage(unreached, l.beam, l.width)
	wait := waiting{stage: l.analysis.current(), opening: noStage, last: last}
	if at > 0 && len(l.handed.trees) == first {
		return wait
	}
	wait.opening = l.open(at, first, 0)
	for _, t := range l.handed.trees[first:] {
		wait.finished = append(wait.finished, t.node)
	}
	if !l.top {
		above := l.w.layerAbove(l)
		arriving := len(above.in.trees)
		above.in.trees = append(above.in.trees, l.handed.trees[first:]...)
		// In the order of a parse of the whole text, so that ties fall the same way.
		slices.SortStableFunc(above.in.trees[arriving:], func(a, b lookahead) int { return int(a.from - b.from) })
		l.handed.trees = l.handed.trees[:first]
		above.addGap(l.in.gaps[at], arriving)
	}
	return wait
}

func (w *worker) layerAbove(l *layer) *layer { return w.layers[l.index+1-w.layers[0].index] }
