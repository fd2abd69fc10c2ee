package extglr

// This file hands a layer's finished trees to the layer above.
//
// It does so at a convergence point: a gap that every live path passes through.
// What lies before one cannot change, so the result is the same whether the text
// comes whole or a character at a time. A tree goes up if the best path through it
// is within the beam of the best path.

import "github.com/jparse/jparse/internal/engine/lookahead"

// handUpAll hands up all that is left of a sentence.
func (l *layer) handUpAll(above *lookahead.Lattice) {
	o := &l.out
	above.Closed = true
	if len(o.gaps) == 0 {
		return
	}
	if l.w.diagnosing || l.loop == searchLoop {
		o.setSlack(0) // dead ends show how far the layer above gets, or may end a match
	} else {
		o.setSlack(unreached)
	}
	best := int64(unreached)
	for _, end := range o.ends {
		best = min(best, o.gaps[end.at].forward+int64(end.cost))
	}
	for _, end := range o.ends {
		g := &o.gaps[end.at]
		g.slack = g.forward + int64(end.cost) - best
	}
	o.spreadSlack(len(o.trees))
	o.deliver(above, o.lastGap(), len(o.trees), l.beam)
	above.Seal()
	o.deliverEnd(above, o.lastGap(), l.beam)
}

// handUpDecided hands up as far as the last convergence point, while the sentence goes on.
func (l *layer) handUpDecided(above *lookahead.Lattice) {
	o := &l.out
	// Any gap that a live stack reaches down to may yet be on the best path.
	oldest := min(o.lastGap(), l.oldestLive())
	for _, end := range o.ends {
		oldest = min(oldest, end.at)
	}
	if oldest <= o.decided {
		return
	}
	o.setSlack(unreached)
	for id := oldest; id <= o.lastGap(); id++ {
		o.gaps[id].slack = 0
	}
	o.spreadSlack(len(o.trees))
	// The point falls back to the start of each kept tree that passes it.
	point, count := oldest, len(o.trees)
	for ; count > 0 && o.trees[count-1].to > point; count-- {
		if t := &o.trees[count-1]; o.within(t, l.beam) {
			point = min(point, t.from)
		}
	}
	if point > o.decided {
		o.setSlack(unreached)
		o.gaps[point].slack = 0
		o.spreadSlack(count)
		o.deliver(above, point, count, l.beam)
	}
}

// oldestLive returns the earliest gap at which a symbol that is under way starts.
func (l *layer) oldestLive() outputGapID {
	if l.loop == sequenceLoop {
		return l.sequence.oldest(l.entered)
	}
	oldest := noOutputGap
	for _, first := range l.transit.first[l.entered:] {
		for id := first; id != noArrival; id = l.transit.arrivals[id].next {
			oldest = min(oldest, l.analysis.stages[l.transit.arrivals[id].from].oldest)
		}
	}
	return oldest
}
