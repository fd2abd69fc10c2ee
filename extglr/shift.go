package extglr

// This file is shift. A nonterminal that a reduce has pushed is shifted at once.
// A lookahead tree is sent on from the stage where it starts, and is shifted the
// same way at the stage where it ends. One shift serves every node of the stage
// where the tree starts, so it takes time linear in the table's states at most.

import (
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/layers/table"
)

// shift moves a tree to the analysis stack from every node that can take it,
// and then does each reduction that the new tops have, once.
func (l *layer) shift(e *edge, next gate) {
	stack, rows, observed := &l.analysis, l.analysis.rows, l.w.Request.Observe != nil
	from := &stack.stages[e.from]
	if from.isEntry() && l.handsUp(e.symbol, next) {
		l.out.add(outputTree{from: from.outputGap, symbol: e.symbol, node: e.node, forward: from.forward + e.cost})
	}
	reductions := l.reductions[:0]
	l.w.steps += int64(from.nodes.end-from.nodes.first) - 1 // a large grammar has hundreds
	for _, node := range stack.nodesOf(from) {
		to := rows[node].Shift(e.symbol)
		if to == table.NoState {
			continue
		}
		if observed {
			l.observeShift(*e, node, to)
		}
		row := &rows[to]
		if row.Expects&next.join != 0 {
			stack.merge(to, next.join)
			e.states |= table.Bit(to)
		}
		earlier := reductions // one row has each once
		for i := range row.Reduces {
			reduce := &row.Reduces[i]
			if reduce.On&(next.join|next.split) == 0 || slices.Contains(earlier, reduce.Step) {
				continue
			}
			reductions = append(reductions, reduce.Step)
			if observed {
				l.observeReduce(*e, node, to, reduce)
			}
		}
	}
	l.reductions = reductions
	if e.states != 0 {
		stack.edges = append(stack.edges, *e)
	}
	for _, step := range reductions {
		l.reduce(step, e)
	}
}

// handsUp reports whether a symbol that starts in the entry row goes to the layer above.
func (l *layer) handsUp(label table.Label, next gate) bool {
	symbol := &l.w.Table.Symbols[label]
	return symbol.HandUp&next.split != 0 && symbol.Layer == l.index
}

// shiftLookaheads sends each lookahead tree on, from the stack tops that shift it
// and, where a new symbol may start, from the layer's entry row. handedCost is that
// of the best path through the trees, from firstHanded on, that end here.
func (l *layer) shiftLookaheads(at lookahead.GapID, firstHanded int, handedCost int64) {
	here, entry := l.analysis.current(), noStage
	joinable, forward := l.analysis.stages[here].expects, l.analysis.stages[here].forward
	openable := l.w.Table.States[l.Entry].Expects
	if l.w.diagnosing && handedCost < unreached && !l.insideWord(at) {
		entry = l.addEntryStage(at, firstHanded, handedCost)
	}
	for _, t := range l.lookaheads {
		bit := table.Bit(t.terminal)
		opens := openable&bit != 0 || t.terminal == table.EndTerminal
		joins, splits := l.withinBeam(pathCost(joinable&bit != 0, forward, t.Join),
			pathCost(opens, handedCost, t.Split))
		if joins {
			l.send(t.tree, here, t.Join)
		}
		if !splits {
			continue
		}
		if entry == noStage {
			entry = l.addEntryStage(at, firstHanded, handedCost)
		}
		l.send(t.tree, entry, t.Split)
	}
	if entry == noStage {
		l.out.trees = l.out.trees[:firstHanded] // nothing can follow them
	}
}

// pathCost returns the cost of a path after one more connection, or unreached.
func pathCost(possible bool, forward int64, connection int32) int64 {
	if !possible || forward >= unreached || connection == conntable.Forbidden {
		return unreached
	}
	return forward + int64(connection)
}

// withinBeam says which of the two ways to take one lookahead tree are kept.
func (l *layer) withinBeam(joined, split int64) (joins, splits bool) {
	return joined < unreached && joined-split <= l.beam, split < unreached && split-joined <= l.beam
}

// addEntryStage adds the twin of the current stage in which the next symbol starts.
// It is a gap of the layer's output.
func (l *layer) addEntryStage(at lookahead.GapID, firstHanded int, forward int64) stageID {
	position := l.in.Gaps[at].Position
	l.analysis.beginStage(position)
	l.analysis.merge(l.Entry, table.Everything)
	entry, gap := &l.analysis.stages[l.analysis.current()], l.out.addGap(position, firstHanded, forward)
	entry.forward, entry.outputGap, entry.oldest = forward, gap, gap
	return l.analysis.current()
}

// send puts a lookahead tree in transit from a stage.
func (l *layer) send(id lookahead.TreeID, from stageID, cost int32) {
	t := &l.in.Trees[id]
	if t.IsEnd() {
		l.out.ends = append(l.out.ends, sentenceEnd{at: l.analysis.stages[from].outputGap, cost: t.Cost + cost})
		return
	}
	l.transit.add(t.To, arrival{tree: id, from: from, cost: cost, last: l.connector.Remembered(l.last, t)})
}
