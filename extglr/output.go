package extglr

// This file holds the trees that a layer has finished, as a lattice, and prunes it
// by the forward-backward method, in linear time. A gap's slack is how much the
// best path through it costs more than the best of all.

import (
	"math"
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/layers/table"
)

// outputGapID is an index into output.gaps. Pruning drops gaps, so the layer above
// knows the rest by other numbers.
type outputGapID int32

const (
	outputStart outputGapID = 0
	// noOutputGap is after every gap, so that min passes over it.
	noOutputGap outputGapID = math.MaxInt32
)

// output is what a layer has finished and not yet handed up.
type output struct {
	gaps  []outputGap
	trees []outputTree  // in order of the gap they end at
	ends  []sentenceEnd // in order of their gaps
	// decided is the last convergence point. All before it has been handed up.
	decided outputGapID
	slots   []lookahead.TreeID // for deliver
}

type outputGap struct {
	forward     int64 // the cost of the cheapest path to it
	slack       int64
	position    int32 // in runes
	above       lookahead.GapID
	startsMatch bool
}

func (g *outputGap) asGap() lookahead.Gap {
	return lookahead.Gap{Position: g.position, StartsMatch: g.startsMatch}
}

type outputTree struct {
	forward  int64 // the cost of the cheapest path that ends with it
	from, to outputGapID
	symbol   table.Label
	node     forest.ID
}

// sentenceEnd says that the sentence may end at a gap.
type sentenceEnd struct {
	at   outputGapID
	cost int32
}

func (o *output) reset() {
	o.gaps, o.trees, o.ends, o.decided = o.gaps[:0], o.trees[:0], o.ends[:0], outputStart
}

func (o *output) lastGap() outputGapID { return outputGapID(len(o.gaps) - 1) }

// add records a tree, whose end addGap will set.
func (o *output) add(t outputTree) { o.trees = append(o.trees, t) }

// cheapest returns the cost of the best path that ends with one of the trees from first on.
func (o *output) cheapest(first int) int64 {
	cost := int64(unreached)
	for i := first; i < len(o.trees); i++ {
		cost = min(cost, o.trees[i].forward)
	}
	return cost
}

// addGap adds the gap at which the trees from first on end.
func (o *output) addGap(position int32, first int, forward int64) outputGapID {
	o.gaps = append(o.gaps, outputGap{position: position, forward: forward})
	for i := first; i < len(o.trees); i++ {
		o.trees[i].to = o.lastGap()
	}
	return o.lastGap()
}

// setSlack gives every undecided gap one slack.
func (o *output) setSlack(slack int64) {
	for id := o.decided; id <= o.lastGap(); id++ {
		o.gaps[id].slack = slack
	}
}

// spreadSlack is the backward pass over the first count trees.
func (o *output) spreadSlack(count int) {
	for i := count - 1; i >= 0; i-- {
		if t := &o.trees[i]; t.from >= o.decided {
			o.gaps[t.from].slack = min(o.gaps[t.from].slack, o.slackOf(t))
		}
	}
}

func (o *output) slackOf(t *outputTree) int64 {
	to := &o.gaps[t.to]
	return to.slack + t.forward - to.forward
}

func (o *output) within(t *outputTree, beam int64) bool {
	return t.from >= o.decided && o.slackOf(t) <= min(beam, unreached-1)
}

// deliver moves those of the first count trees that are within the beam to the
// layer above, with the gaps up to last, all of which but last become ready.
func (o *output) deliver(above *lookahead.Lattice, last outputGapID, count int, beam int64) {
	beam = min(beam, unreached-1)
	if len(above.Gaps) == 0 {
		above.Gaps = append(above.Gaps, o.gaps[outputStart].asGap())
	}
	// A counting sort by the gap where they start: slots holds counts, and then places.
	o.slots = append(o.slots[:0], make([]lookahead.TreeID, last-o.decided+1)...)
	trees, slots := o.trees[:count], o.slots
	for i := range trees {
		if t := &trees[i]; o.within(t, beam) {
			slots[t.from-o.decided]++
		}
	}
	for id := o.decided; id <= last; id++ {
		if g := &o.gaps[id]; id > o.decided {
			if g.slack > beam && id < last {
				continue
			}
			above.Gaps = append(above.Gaps, g.asGap())
			g.above = above.LastGap()
		}
		if id < last {
			above.Seal()
			first, starting := above.NextTree(), slots[id-o.decided]
			above.Trees = slices.Grow(above.Trees, int(starting))[:first+starting]
			slots[id-o.decided] = first
			o.deliverEnd(above, id, beam)
		}
	}
	for i := range trees {
		if t := &trees[i]; o.within(t, beam) {
			slot := &slots[t.from-o.decided]
			above.Trees[*slot] = lookahead.Tree{
				From: o.gaps[t.from].above, To: o.gaps[t.to].above, Symbol: t.symbol, Node: t.node,
			}
			*slot++
		}
	}
	o.trees, o.decided = slices.Delete(o.trees, 0, count), last
}

// deliverEnd adds the end of the sentence to the gap just sealed, if it may come there.
func (o *output) deliverEnd(above *lookahead.Lattice, id outputGapID, beam int64) {
	if len(o.ends) == 0 || id < o.ends[0].at {
		return
	}
	byGap := func(end sentenceEnd, id outputGapID) int { return int(end.at - id) }
	i, found := slices.BinarySearchFunc(o.ends, id, byGap)
	for g := &o.gaps[id]; found && g.slack <= beam && i < len(o.ends) && o.ends[i].at == id; i++ {
		above.Trees = append(above.Trees, lookahead.Tree{From: g.above, Symbol: table.End, Cost: o.ends[i].cost})
	}
}
