package extglr

// This file is the general loop: it takes a layer through its lattice, a stage at a
// time, and orders the actions at each.
//
// A stage is entered only when every lookahead tree that starts there has been
// built. The lookaheads therefore only gate its reductions, all at once, and none
// is done again for a tree that arrives late. There are O(n) stages, and a stage's
// reductions take O(n²).

import (
	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/heads"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/layers/table"
)

// pricedTree is a lookahead tree that the connection tables allow at this stage.
type pricedTree struct {
	tree     lookahead.TreeID
	terminal table.Terminal
	lookahead.Costs
}

// gate is the terminals that come next, which decide what is reduced: those that
// may join the symbol being built, and those that may follow it once handed up.
type gate struct{ join, split table.Mask }

// wideOpen allows every reduction.
var wideOpen = gate{table.Everything, table.Everything}

func (g *gate) add(terminal table.Terminal, costs lookahead.Costs) {
	if costs.Join != conntable.Forbidden {
		g.join |= table.Bit(terminal)
	}
	if costs.Split != conntable.Forbidden {
		g.split |= table.Bit(terminal)
	}
}

func (l *layer) runStages() {
	l.transit.grow(len(l.in.Gaps))
	for ; l.entered < l.in.Ready && l.w.err == nil; l.entered++ {
		at := l.entered
		if l.HeadFinal && at > l.window.End && !l.openWindow() {
			return
		}
		if at == lookahead.Start {
			l.enterStage(at, table.EndTerminal)
		}
		for last, more := l.transit.peek(at); more; last, more = l.transit.peek(at) {
			l.enterStage(at, last)
		}
	}
}

// enterStage does everything at the stage that lies at a gap after a terminal.
func (l *layer) enterStage(at lookahead.GapID, last table.Terminal) {
	l.last = last
	if l.takeArrivals(at); at != lookahead.Start && l.input.isEmpty() {
		return
	}
	l.analysis.beginStage(l.in.Gaps[at].Position)
	firstHanded := len(l.out.trees)
	l.drainInput(l.listLookaheads(at))
	if l.HeadFinal && at == l.window.End && !l.window.Final {
		l.closeWindow()
	}
	if l.loop == searchLoop && l.top {
		l.dropLosers()
	}
	handedCost := l.out.cheapest(firstHanded)
	if at == lookahead.Start {
		handedCost = 0
	}
	l.analysis.endStage(handedCost, l.beam, l.width)
	l.shiftLookaheads(at, firstHanded, handedCost)
	if l.w.diagnosing {
		l.noteFurthest(at, handedCost < unreached)
	}
}

// takeArrivals moves the trees that reach the current stage to the input stack.
func (l *layer) takeArrivals(at lookahead.GapID) {
	l.input.clear()
	for a := range l.transit.take(at, l.last) {
		head := l.coreAt(at)
		if l.HeadFinal {
			if head = l.window.Of(a.tree); head == heads.None {
				continue
			}
		}
		t, f := &l.in.Trees[a.tree], &l.w.Forest
		l.input.push(inputTree{
			cost: t.TotalCost(f) + int64(a.cost), from: a.from, node: t.Node,
			packKey: packKey{label: t.Symbol, args: f.Nodes[t.Node].Args, head: head},
		}, terminalRank)
	}
}

// listLookaheads prices the trees that start at the current stage.
func (l *layer) listLookaheads(at lookahead.GapID) (next gate) {
	l.lookaheads = l.lookaheads[:0]
	first, end := l.in.TreesFrom(at)
	for id := first; id < end; id++ {
		if priced, allowed := l.price(id); allowed {
			next.add(priced.terminal, priced.Costs)
			l.lookaheads = append(l.lookaheads, priced)
		}
	}
	if l.w.diagnosing {
		return wideOpen
	}
	return next
}

func (l *layer) price(id lookahead.TreeID) (_ pricedTree, allowed bool) {
	t := &l.in.Trees[id]
	costs, allowed := l.connector.Price(l.last, t)
	return pricedTree{id, l.w.Table.Symbols[t.Symbol].Terminal, costs}, allowed
}

// drainInput shifts trees from the input stack, and pushes what that lets it
// reduce, until none is left.
func (l *layer) drainInput(next gate) {
	w := l.w
	for !l.input.isEmpty() && w.spend(1) {
		t := l.input.pop()
		node := t.addTo(&w.Forest)
		if w.Table.IsSymbol(t.label) {
			l.shift(&edge{cost: t.cost, from: t.from, symbol: t.label, node: node, args: t.args, head: t.head}, next)
		} else {
			step := &w.Table.Steps[w.Table.Awaited(t.label)]
			l.popNext(step, &suffix{cost: t.cost, from: t.from, node: node, bindings: t.args, head: t.head})
		}
	}
}
