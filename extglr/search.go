package extglr

// This file searches a text for the stretches that the start symbol derives, in one pass.
//
// Every layer starts a new stack wherever a match may start, and the lowest is offered the
// end of the sentence wherever one may end. So a match is parsed just as it would be alone,
// connection tables and all, and the stacks of all the starts merge and pack as usual.
//
// The matches are the leftmost, and of those the longest. The list of them is always right
// for the text so far, and a stack that starts inside one can never win. Of two that have
// built the same symbol from their starts, the later cannot win either. Dropping both kinds
// keeps a long run of repeated words linear.

import (
	"cmp"
	"slices"

	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// searchStages is runStages for a search.
func (l *layer) searchStages() {
	l.transit.grow(len(l.in.Gaps))
	for ; l.entered < l.in.Ready && l.w.err == nil; l.entered++ {
		at := l.entered
		for last, more := l.transit.peek(at); more; last, more = l.transit.peek(at) {
			if l.enterStage(at, last); l.top {
				l.takeMatches()
			}
		}
		if l.in.Gaps[at].StartsMatch {
			l.startStack(at)
		}
	}
}

// startStack shifts the lookahead trees at a gap as the first of a sentence.
func (l *layer) startStack(at lookahead.GapID) {
	entry, openable := noStage, l.w.Table.States[l.Entry].Expects
	first, end := l.in.TreesFrom(at)
	for id := first; id < end; id++ {
		t := &l.in.Trees[id]
		if t.IsEnd() || openable&table.Bit(l.w.Table.Symbols[t.Symbol].Terminal) == 0 {
			continue
		}
		if entry == noStage {
			entry = l.addEntryStage(at, len(l.out.trees), 0)
			l.out.gaps[l.out.lastGap()].startsMatch = true
		}
		l.last = table.EndTerminal
		l.send(id, entry, 0)
	}
}

// takeMatches moves the sentences that have just ended to the list of matches.
func (l *layer) takeMatches() {
	out, matches := &l.out, l.w.Result.Matches
	for _, end := range out.ends {
		for _, t := range out.trees {
			found := run.Match{
				Span: run.Span{Start: out.gaps[t.from].position, End: out.gaps[end.at].position},
				Tree: t.node, Cost: l.w.Forest.Nodes[t.node].Cost + int64(end.cost),
			}
			i, inside := findMatch(matches, found.Start)
			isDearer := i < len(matches) && matches[i].Span == found.Span && matches[i].Cost <= found.Cost
			if !inside && !isDearer {
				matches = append(matches[:i], found)
			}
		}
	}
	l.w.Result.Matches, out.ends, out.trees = matches, out.ends[:0], out.trees[:0]
}

// findMatch returns how many matches start before a position, and whether one goes on past it.
func findMatch(matches []run.Match, position int32) (before int, inside bool) {
	before, _ = slices.BinarySearchFunc(matches, position, func(m run.Match, position int32) int {
		return cmp.Compare(m.Start, position)
	})
	return before, before > 0 && matches[before-1].End > position
}

// dropLosers removes the current stage's edges that cannot be part of a match.
func (l *layer) dropLosers() {
	stack := &l.analysis
	first := int(stack.stages[stack.current()].edges.first)
	if len(stack.edges)-first < 2 {
		return
	}
	clear(l.leftmost)
	kept := len(stack.edges)
	for i := kept - 1; i >= first; i-- { // the longest first
		e := stack.edges[i]
		from, key := &stack.stages[e.from], packKey{e.symbol, e.args, e.head}
		if from.isEntry() {
			if _, inside := findMatch(l.w.Result.Matches, from.position); inside || l.leftmost[key] {
				continue
			}
			l.leftmost[key] = true
		}
		kept--
		stack.edges[kept] = e
	}
	stack.edges = slices.Delete(stack.edges, first, kept)
}
