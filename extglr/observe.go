package extglr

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
	l.w.request.Observe(run.Event{
		Layer: l.index, Action: run.Shift, What: fmt.Sprintf("%s, to %d", l.w.table.Symbols[e.symbol].Name, to), Span: l.span(e.from), Tree: e.node,
		Stacks: func() ([]string, []string) {
			return l.stackPath(e.from, from), append([]string{l.show(e.symbol, l.span(e.from))}, l.lookaheads(nil)...)
		},
	})
}

func (l *layer) observeReduce(e edge, from, top table.StateID, reduce *table.Reduce) {
	allowing := 0
	for _, o := range l.options {
		if reduce.Lookaheads.Has(int(o.terminal)) {
			allowing++
		}
	}
	l.w.request.Observe(run.Event{
		Layer: l.index, Action: run.Reduce, What: l.w.table.RuleString(l.w.table.Steps[reduce.Step].Rule), Span: l.span(e.from), Tree: e.node,
		Lookaheads: allowing,
		Stacks: func() ([]string, []string) {
			return append(l.stackPath(e.from, from), l.show(e.symbol, l.span(e.from)), strconv.Itoa(int(top))), l.lookaheads(reduce)
		},
	})
}

func (w *worker) observeAccept() {
	top, whole := w.layers[len(w.layers)-1], run.Span{End: int32(len(w.request.Text.Runes))}
	w.request.Observe(run.Event{
		Layer: top.index, Action: run.Accept, What: w.table.Symbols[w.table.Start].Name, Span: whole, Tree: w.forest.Root,
		Stacks: func() ([]string, []string) {
			state := w.table.States[0].Shift(w.table.Start)
			return []string{"0", top.show(w.table.Start, whole), strconv.Itoa(int(state))}, []string{top.show(table.End, whole)}
		},
	})
}

// span returns the text from a stage to the current one.
func (l *layer) span(from int32) run.Span {
	return run.Span{Start: l.analysis.stages[from].position, End: l.analysis.stages[l.analysis.current()].position}
}

func (l *layer) show(symbol table.Label, span run.Span) string {
	s := &l.w.table.Symbols[symbol]
	if s.Layer < 0 {
		return s.Name
	}
	runes := l.w.request.Text.Runes[span.Start:span.End]
	if len(runes) > maxShown {
		runes = slices.Concat(runes[:maxShown/2], []rune("…"), runes[len(runes)-maxShown/2:])
	}
	return s.Name + "[" + strings.TrimSpace(string(runes)) + "]"
}

// lookaheads lists the lookahead trees of the current stage that allow a
// reduce, or all of them, as one entry of the input stack.
func (l *layer) lookaheads(reduce *table.Reduce) []string {
	var shown []string
	for _, o := range l.options {
		t := &l.in.trees[o.tree]
		if (o.join != conntable.Forbidden || o.part != conntable.Forbidden) && (reduce == nil || reduce.Lookaheads.Has(int(o.terminal))) {
			shown = append(shown, l.show(t.symbol, run.Span{Start: l.in.gaps[t.from].position, End: l.in.gaps[t.to].position}))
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
func (l *layer) stackPath(at int32, state table.StateID) []string {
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
func (l *layer) below(at int32, state table.StateID) (int32, table.StateID, string, bool) {
	s := &l.analysis
	here := s.stages[at]
	for _, e := range s.edges[here.edges:here.edgesEnd] {
		from := s.stages[e.from]
		for _, node := range s.nodes[from.nodes:from.nodesEnd] {
			if s.rows[node].Shift(e.symbol) == state {
				return e.from, node, l.show(e.symbol, run.Span{Start: from.position, End: here.position}), true
			}
		}
	}
	for _, node := range s.nodes[here.nodes:here.nodesEnd] {
		for _, shift := range s.rows[node].Shifts {
			if shift.To == state && node != state && l.w.table.Symbols[shift.Symbol].Nullable {
				return at, node, l.show(shift.Symbol, run.Span{}), true
			}
		}
	}
	return 0, 0, "", false
}
