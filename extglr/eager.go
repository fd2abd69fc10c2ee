package extglr

// This file drives the layers without waiting for lookaheads, so that every
// layer is up to date after each character. It serves exact grammars whose
// words come from rules, and is cubic like the general loop.
//
// A lookahead only gates a reduction, and never changes its result. So a stage
// does all its reductions at once and keeps the results on its nodes, and each
// lookahead tree is shifted from them whenever it arrives. Nothing is repeated.

import (
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/layers/table"
)

// waiting is a stage that is closed, and takes lookahead trees as they come.
type waiting struct {
	stage, entry stageID // the second may be noStage
	last         table.Terminal
	finished     []forest.ID // the trees that it handed up
}

// unpruned returns the number that the layer above has for a gap. Nothing is pruned
// when reading eagerly, so it is the same.
func unpruned(gap outputGapID) lookahead.GapID { return lookahead.GapID(gap) }

// readEagerly takes each new character through every layer.
func (w *worker) readEagerly() {
	text, lowest := w.Request.Text, w.layers[0]
	in, end := &lowest.in, lookahead.GapID(w.Tokens.Settle())
	lowest.transit.grow(int(end) + 1) // a whole token is sent on from its start
	if len(in.Gaps) == 0 {
		w.wordFrom = lookahead.Start
		lowest.addGap(0, in.NextTree())
	}
	for at := in.LastGap(); at < end && w.err == nil; at++ {
		first := in.NextTree()
		if text.Flags[at]&chars.Space != 0 {
			in.AddCharacter(&w.Workspace, at, at, lookahead.NotFirst)
		} else {
			for ; w.wordFrom < at; w.wordFrom++ {
				in.AddCharacter(&w.Workspace, w.wordFrom, at, lookahead.OnlyFirst)
			}
			in.AddCharacter(&w.Workspace, at, at, lookahead.Anywhere)
			w.wordFrom++
		}
		lowest.addGap(int32(at)+1, first)
	}
	if text.Closed && w.err == nil {
		w.endEagerly(end)
	}
}

// endEagerly takes the end of the sentence through every layer.
func (w *worker) endEagerly(last lookahead.GapID) {
	var ends []lookahead.Tree
	for from := w.wordFrom; from <= last; from++ {
		ends = append(ends, lookahead.Tree{From: from, Symbol: table.End})
	}
	for _, l := range w.layers {
		first := l.in.NextTree()
		l.in.Trees = append(l.in.Trees, ends...)
		l.shiftLate(first)
		ends = ends[:0]
		for _, end := range l.out.ends {
			ends = append(ends, lookahead.Tree{From: unpruned(end.at), Symbol: table.End, Cost: end.cost})
		}
	}
	w.top().accept()
}

// addGap enters a new gap, at which the lattice's trees from first on end.
func (l *layer) addGap(position int32, first lookahead.TreeID) {
	l.in.Gaps = append(l.in.Gaps, lookahead.Gap{Position: position})
	l.transit.grow(len(l.in.Gaps))
	l.shiftLate(first)
	at := l.in.LastGap()
	var stages []waiting
	if at == lookahead.Start {
		l.waiting = l.waiting[:0]
		stages = append(stages, l.closeStage(at, table.EndTerminal))
	}
	for last, more := l.transit.peek(at); more; last, more = l.transit.peek(at) {
		stages = append(stages, l.closeStage(at, last))
	}
	l.waiting = append(l.waiting, stages)
}

// shiftLate offers the lattice's trees from first on to the stages where they start.
func (l *layer) shiftLate(first lookahead.TreeID) {
	for id := first; id < l.in.NextTree(); id++ {
		for _, wait := range l.waiting[l.in.Trees[id].From] {
			l.last = wait.last
			t, allowed := l.price(id)
			if !allowed {
				continue
			}
			if t.Join != conntable.Forbidden && l.analysis.stages[wait.stage].expects&table.Bit(t.terminal) != 0 {
				l.send(id, wait.stage, t.Join)
			}
			if t.Split != conntable.Forbidden && wait.entry != noStage {
				l.send(id, wait.entry, t.Split)
			}
		}
	}
}

// closeStage does every reduction of a stage, and takes what it finishes
// through the layers above.
func (l *layer) closeStage(at lookahead.GapID, last table.Terminal) waiting {
	l.last, l.lookaheads = last, l.lookaheads[:0]
	l.takeArrivals(at)
	position, first := l.in.Gaps[at].Position, len(l.out.trees)
	l.analysis.beginStage(position)
	l.drainInput(wideOpen)
	l.analysis.endStage(unreached, l.beam, l.width)
	wait := waiting{stage: l.analysis.current(), entry: noStage, last: last}
	if at != lookahead.Start && len(l.out.trees) == first {
		return wait
	}
	wait.entry = l.addEntryStage(at, first, 0)
	for _, t := range l.out.trees[first:] {
		wait.finished = append(wait.finished, t.node)
	}
	if !l.top {
		l.handUpEagerly(position, first)
	}
	return wait
}

// handUpEagerly gives the layer above the trees from first on, which end at a position.
func (l *layer) handUpEagerly(position int32, first int) {
	above := l.w.layers[l.index+1]
	arriving := above.in.NextTree()
	for _, t := range l.out.trees[first:] {
		tree := lookahead.Tree{From: unpruned(t.from), To: unpruned(t.to), Symbol: t.symbol, Node: t.node}
		above.in.Trees = append(above.in.Trees, tree)
	}
	// In the order of a parse of the whole text, so that ties fall the same way.
	slices.SortStableFunc(above.in.Trees[arriving:], func(a, b lookahead.Tree) int { return int(a.From - b.From) })
	l.out.trees = l.out.trees[:first]
	above.addGap(position, arriving)
}
