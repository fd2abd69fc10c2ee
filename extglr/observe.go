package extglr

// This file tells an observer of each action, with both stacks as the paper draws
// them: one path through the analysis stack, and the lookaheads as the input stack.

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// maxShown is how many entries of a stack, and runes of a tree, an event shows.
const maxShown = 12

func (l *layer) observeShift(e edge, from, to table.StateID) {
	l.w.Request.Observe(run.Event{
		Layer: l.index, Action: run.Shift,
		What: fmt.Sprintf("%s, to %d", l.w.Table.Symbols[e.symbol].Name, to),
		Span: l.span(e.from),
		Stacks: func() ([]string, []string) {
			shifted := l.show(e.symbol, l.span(e.from))
			return l.stackPath(e.from, from), append([]string{shifted}, l.showLookaheads(nil)...)
		},
	})
}

func (l *layer) observeReduce(e edge, from, top table.StateID, reduce *table.Reduce) {
	allowing := 0
	for _, next := range l.lookaheads {
		if reduce.Lookaheads.Has(int(next.terminal)) {
			allowing++
		}
	}
	l.w.Request.Observe(run.Event{
		Layer: l.index, Action: run.Reduce,
		What:       l.w.Table.RuleString(reduce.Rule),
		Span:       l.span(e.from),
		Lookaheads: allowing,
		Stacks: func() ([]string, []string) {
			shifted := l.show(e.symbol, l.span(e.from))
			return append(l.stackPath(e.from, from), shifted, strconv.Itoa(int(top))), l.showLookaheads(reduce)
		},
	})
}

func (w *worker) observeAccept() {
	top, whole := w.top(), run.Span{End: int32(len(w.Request.Text.Runes))}
	w.Request.Observe(run.Event{
		Layer: top.index, Action: run.Accept,
		What: w.Table.Symbols[w.Table.Start].Name,
		Span: whole,
		Stacks: func() ([]string, []string) {
			state := w.Table.States[table.Initial].Shift(w.Table.Start)
			analysis := []string{"0", top.show(w.Table.Start, whole), strconv.Itoa(int(state))}
			return analysis, []string{top.show(table.End, whole)}
		},
	})
}

// span returns the text from a stage to the current one.
func (l *layer) span(from stageID) run.Span {
	return run.Span{Start: l.analysis.stages[from].position, End: l.analysis.stages[l.analysis.current()].position}
}

func (l *layer) show(symbol table.Label, span run.Span) string {
	s := &l.w.Table.Symbols[symbol]
	if s.Layer == table.NoLayer {
		return s.Name
	}
	runes := l.w.Request.Text.Runes[span.Start:span.End]
	if len(runes) > maxShown {
		runes = slices.Concat(runes[:maxShown/2], []rune("…"), runes[len(runes)-maxShown/2:])
	}
	return s.Name + "[" + strings.TrimSpace(string(runes)) + "]"
}

// showLookaheads lists the lookahead trees of the current stage that allow a
// reduce, or all of them, as one entry of the input stack.
func (l *layer) showLookaheads(reduce *table.Reduce) []string {
	var shown []string
	for _, next := range l.lookaheads {
		t := &l.in.Trees[next.tree]
		allowed := next.Join != conntable.Forbidden || next.Split != conntable.Forbidden
		if allowed && (reduce == nil || reduce.Lookaheads.Has(int(next.terminal))) {
			span := run.Span{Start: l.in.Gaps[t.From].Position, End: l.in.Gaps[t.To].Position}
			shown = append(shown, l.show(t.Symbol, span))
		}
	}
	if shown = slices.Compact(shown); len(shown) > maxShown {
		shown = append(shown[:maxShown], "…")
	}
	if len(shown) == 0 {
		return nil
	}
	return []string{strings.Join(shown, "|")}
}

// stackPath returns one path from the bottom of the stack to a node. The bottom
// of a lower layer's stack is whichever upper states wait there, shown as "…".
func (l *layer) stackPath(at stageID, state table.StateID) []string {
	var path []string
	for ok := true; ok && (state != l.Entry || l.top) && len(path) < 2*maxShown; {
		path = append(path, strconv.Itoa(int(state)))
		var shown string
		if at, state, shown, ok = l.below(at, state); ok {
			path = append(path, shown)
		}
	}
	if len(path)%2 == 0 {
		path = append(path, "…")
	}
	slices.Reverse(path)
	return path
}

// below returns a node under the given one, and the tree between them.
func (l *layer) below(at stageID, state table.StateID) (_ stageID, _ table.StateID, tree string, ok bool) {
	s := &l.analysis
	here := &s.stages[at]
	for _, e := range s.edgesOf(here) {
		from := &s.stages[e.from]
		for _, node := range s.nodesOf(from) {
			if s.rows[node].Shift(e.symbol) == state {
				return e.from, node, l.show(e.symbol, run.Span{Start: from.position, End: here.position}), true
			}
		}
	}
	for _, node := range s.nodesOf(here) {
		for _, shift := range s.rows[node].Shifts {
			if shift.To == state && node != state && l.w.Table.Symbols[shift.Symbol].Nullable {
				return at, node, l.show(shift.Symbol, run.Span{}), true
			}
		}
	}
	return noStage, table.NoState, "", false
}
