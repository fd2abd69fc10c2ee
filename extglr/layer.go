package extglr

import (
	"math"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/layers/grammar"
	"github.com/jparse/jparse/internal/layers/table"
)

// This file takes one layer through its feed, a stage at a time.
//
// A stage is entered only when every lookahead tree that starts there has been
// built. The lookaheads therefore only gate its reductions, all at once, and
// none is done again for a tree that arrives late.

// unreached is a cost beyond any path's, that is still safe to add to.
const unreached = math.MaxInt64 / 4

const (
	// beamWidth is the most edges that a stage keeps under a beam. Ties could
	// otherwise keep every stack alive, and make the time quadratic.
	beamWidth = 16
	// These are the width and the most reach in a text that is run.Request.Long.
	longWidth, longReach = 2, 24
)

// layer runs the rows of the table that belong to one layer of rules.
type layer struct {
	*table.Layer
	w     *worker
	index int32
	top   bool
	// hasTables says that stages must remember their last terminal.
	hasTables bool
	beam      int64 // or unreached
	width     int   // the most edges that a stage keeps
	reach     int
	// scored says that the model prices this layer's boundaries.
	scored bool
	// mustPart and mustJoin are the flags that force and forbid a boundary.
	mustPart, mustJoin chars.Flag

	in      feed
	entered int32 // how many gaps of in have been passed
	last    int32 // the terminal before the current stage, or 0 if no table has a row for it
	// arrivals[gap] starts a list, in shifted, of the trees that end there.
	arrivals []int32
	shifted  []arrival
	free     int32

	analysis analysisStack
	input    inputStack
	options  []option
	handed   handedUp
	heads    heads

	// These are set if the layer has the shape for one of the special inner loops,
	// and special if this parse uses it.
	sequence   *sequence
	dependency *dependency
	special    bool

	waiting [][]waiting // at each gap, when reading eagerly
}

// arrival is a lookahead tree on its way from one stage to the gap where it ends.
type arrival struct {
	tree int32 // in the feed
	from int32 // stage
	last int32 // what the stage it reaches must remember
	cost int32 // of the connection
	next int32
}

func (l *layer) reset() {
	request := &l.w.request
	beam := request.Beam(l.Layer.Layer)
	l.beam, l.width, l.reach = int64(beam), beamWidth, l.Reach
	if request.Long() {
		l.width, l.reach = longWidth, min(l.Reach, longReach)
	}
	if beam == grammar.NoBeam || l.w.diagnosing {
		l.beam, l.width = unreached, math.MaxInt
	}
	l.mustPart, l.mustJoin = 0, 0
	if l.index == 0 && !l.top {
		l.mustPart, l.mustJoin = chars.WordStart, chars.Joined
	}
	if request.Constrained && !l.top && l.w.table.Layers[l.index+1].HeadFinal {
		l.mustPart, l.mustJoin = l.mustPart|chars.ChunkStart, l.mustJoin|chars.ChunkJoined
	}
	l.in.reset()
	l.entered, l.free = 0, 0
	l.arrivals = l.arrivals[:0]
	l.shifted = append(l.shifted[:0], arrival{})
	l.analysis.reset()
	l.handed.reset()
	l.heads.reset()
	l.special = !request.Packed && !request.Eager && request.Observe == nil && !l.w.diagnosing &&
		(l.sequence != nil && !request.Constrained || l.dependency != nil && l.beam == unreached)
	if l.special && l.sequence != nil {
		l.sequence.reset()
	}
}

// run enters the stages at every gap that is ready.
func (l *layer) run() {
	if l.special && l.sequence != nil {
		l.runSequence()
		return
	}
	if l.special {
		l.runDependency()
		return
	}
	if missing := len(l.in.gaps) - len(l.arrivals); missing > 0 {
		l.arrivals = append(l.arrivals, make([]int32, missing)...)
	}
	for ; l.entered < l.in.ready && l.w.err == nil; l.entered++ {
		at := l.entered
		if l.HeadFinal && at > l.heads.end && !l.openWindow() {
			return
		}
		if at == 0 {
			l.enterStage(at, 0)
		}
		for l.arrivals[at] != 0 {
			l.enterStage(at, l.shifted[l.arrivals[at]].last)
		}
	}
}

// enterStage does everything at the stage that lies at a gap after a terminal.
func (l *layer) enterStage(at, last int32) {
	l.last = last
	if l.takeArrivals(at); at > 0 && len(l.input.order) == 0 {
		return
	}
	l.analysis.beginStage(l.in.gaps[at].position)
	joins, parts := l.listOptions(at)
	firstHanded := len(l.handed.trees)
	l.drainInput(joins, parts)
	if l.HeadFinal && at == l.heads.end && !l.heads.final {
		l.closeWindow()
	}
	handedCost := l.handed.cheapest(firstHanded)
	if at == 0 {
		handedCost = 0
	}
	l.analysis.endStage(handedCost, l.beam, l.width)
	l.shiftOptions(at, firstHanded, handedCost)
	if l.w.diagnosing {
		l.noteFurthest(at, handedCost < unreached)
	}
}

// takeArrivals moves the trees that reach a stage to the input stack.
func (l *layer) takeArrivals(at int32) {
	l.input.clear()
	for link := &l.arrivals[at]; *link != 0; {
		id := *link
		a := &l.shifted[id]
		if a.last != l.last {
			link = &a.next
			continue
		}
		*link, a.next, l.free = a.next, l.free, id
		head := int32(noHead)
		if l.HeadFinal {
			if head = l.heads.candidateOf(a.tree); head == noHead {
				continue
			}
		}
		t := &l.in.trees[a.tree]
		node := &l.w.forest.Nodes[t.node]
		l.input.push(tree{
			cost: node.Cost + int64(t.cost) + int64(a.cost), from: a.from, label: t.symbol, args: node.Args, head: head, node: t.node,
		}, 0)
	}
}

// shiftOptions sends each lookahead tree on, from the stack tops that shift it
// and, where a new symbol may start, from the layer's entry row.
func (l *layer) shiftOptions(at int32, firstHanded int, handedCost int64) {
	here := l.analysis.current()
	expects, forward := l.analysis.stages[here].expects, l.analysis.stages[here].forward
	entry := l.w.table.States[l.Entry].Expects
	opening := int32(noStage)
	if l.w.diagnosing && handedCost < unreached {
		opening = l.open(at, firstHanded, handedCost)
	}
	for _, o := range l.options {
		bit := table.Bit(o.terminal)
		joined, parted := int64(unreached), int64(unreached)
		if o.join != conntable.Forbidden && expects&bit != 0 {
			joined = forward + int64(o.join)
		}
		if o.part != conntable.Forbidden && handedCost < unreached && (entry&bit != 0 || l.in.trees[o.tree].symbol == table.End) {
			parted = handedCost + int64(o.part)
		}
		if joined < unreached && joined-parted <= l.beam {
			l.send(o, here, o.join)
		}
		if parted == unreached || parted-joined > l.beam {
			continue
		}
		if opening == noStage {
			opening = l.open(at, firstHanded, handedCost)
		}
		l.send(o, opening, o.part)
	}
	if opening == noStage {
		l.handed.trees = l.handed.trees[:firstHanded]
	}
}

// open adds the twin of the current stage in which the next symbol starts. It
// is a gap in the feed of the layer above.
func (l *layer) open(at int32, firstHanded int, forward int64) (stage int32) {
	l.analysis.beginStage(l.in.gaps[at].position)
	l.analysis.merge(l.Entry, table.Everything)
	stage = l.analysis.current()
	l.analysis.stages[stage].forward = forward
	l.analysis.stages[stage].above = l.handed.addGap(l.in.gaps[at], firstHanded, forward)
	l.analysis.stages[stage].oldest = l.analysis.stages[stage].above
	return stage
}

func (l *layer) send(o option, from, cost int32) {
	t := &l.in.trees[o.tree]
	if t.symbol == table.End {
		l.handed.ends = append(l.handed.ends, lookahead{from: l.analysis.stages[from].above, symbol: table.End, cost: t.cost + cost})
		return
	}
	a := arrival{tree: o.tree, from: from, cost: cost, next: l.arrivals[t.to]}
	switch {
	case !l.hasTables:
	case l.w.table.Symbols[t.symbol].Space:
		a.last = l.last
	case l.ConnectCost.HasRow(int(o.terminal)) || l.BorderCost.HasRow(int(o.terminal)):
		a.last = o.terminal
	}
	id := l.free
	if id == 0 {
		id = int32(len(l.shifted))
		l.shifted = append(l.shifted, a)
	} else {
		l.free, l.shifted[id] = l.shifted[id].next, a
	}
	l.arrivals[t.to] = id
}
