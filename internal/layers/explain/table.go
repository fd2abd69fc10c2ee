package explain

import (
	"bufio"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/layers/table"
)

type tableWriter struct {
	*bufio.Writer
	t       *table.Table
	numbers []int // of the rules, as shown
}

// Table writes a table's Summary, and then its rules, states and conflicts.
func Table(out io.Writer, t *table.Table) error {
	if err := Summary(out, t); err != nil {
		return err
	}
	w := tableWriter{bufio.NewWriter(out), t, make([]int, len(t.Rules))}
	fmt.Fprintln(w)
	w.rules()
	w.conflicts(w.states())
	return w.Flush()
}

func (w tableWriter) rules() {
	number := 0
	for i, l := range slices.Backward(w.t.Layers) {
		fmt.Fprintf(w, "rules of layer %s\n", l.Name)
		if l.Dictionary != nil {
			fmt.Fprintf(w, "      the entries of the dictionary %s, "+
				"whose states are a trie that all the states below share\n", l.Dictionary.Name)
		}
		for id, rule := range w.t.Rules {
			if int(w.t.Symbols[rule.Left].Layer) != i {
				continue
			}
			number++
			w.numbers[id] = number
			fmt.Fprintf(w, "%4d  %s", number, w.t.RuleString(table.RuleID(id)))
			if rule.Cost != 0 {
				fmt.Fprintf(w, " @ %+d", rule.Cost)
			}
			fmt.Fprintln(w)
		}
		fmt.Fprintln(w)
	}
}

// conflict is the cells of a state that have the same actions, two or more.
type conflict struct {
	state      table.StateID
	lookaheads []string
	actions    []string
}

func (w tableWriter) states() (conflicts []conflict) {
	layer := int32(-1)
	for id := range table.StateID(States(w.t)) {
		if state := &w.t.States[id]; state.Layer != layer {
			if layer >= 0 {
				fmt.Fprintln(w)
			}
			layer = state.Layer
			fmt.Fprintf(w, "states of layer %s\n", w.t.Layers[layer].Name)
		}
		var shown []string
		for _, cell := range Row(w.t, id) {
			name := w.t.Symbols[cell.Lookahead].Name
			shown = append(shown, name+" "+w.cell(cell))
			if cell.Size() < 2 {
				continue
			}
			actions := w.reasons(id, cell)
			if last := len(conflicts) - 1; last >= 0 && conflicts[last].state == id &&
				slices.Equal(conflicts[last].actions, actions) {
				conflicts[last].lookaheads = append(conflicts[last].lookaheads, name)
			} else {
				conflicts = append(conflicts, conflict{id, []string{name}, actions})
			}
		}
		fmt.Fprintf(w, "%4d  %s\n", id, strings.Join(shown, ", "))
	}
	return conflicts
}

func (w tableWriter) cell(cell Cell) string {
	var actions []string
	for _, rule := range cell.Reduces {
		actions = append(actions, fmt.Sprintf("re%d", w.numbers[rule]))
	}
	if cell.Shift != 0 {
		actions = append(actions, fmt.Sprintf("sh%d", cell.Shift))
	}
	if cell.Accept {
		actions = append(actions, "accept")
	}
	return strings.Join(actions, "/")
}

// reasons returns the rule behind each action of a cell, with a dot where the parse stands.
func (w tableWriter) reasons(id table.StateID, cell Cell) (reasons []string) {
	add := func(action string, rule table.RuleID, dot int32) {
		r := &w.t.Rules[rule]
		reason := fmt.Sprintf("%-6s %4d  %s", action, w.numbers[rule], w.t.DottedRule(rule, dot))
		if r.Source != nil {
			reason += fmt.Sprintf("  (line %d)", r.Source.Pos.Line)
		}
		reasons = append(reasons, reason)
	}
	for _, rule := range cell.Reduces {
		dot := int32(0)
		for _, step := range w.t.States[id].Kernel {
			if w.t.Steps[step].Rule == rule {
				dot = max(dot, w.t.Steps[step].Position+1)
			}
		}
		add("reduce", rule, dot)
	}
	if cell.Shift != 0 {
		for _, step := range w.t.States[cell.Shift].Kernel {
			add("shift", w.t.Steps[step].Rule, w.t.Steps[step].Position)
		}
	}
	if cell.Accept {
		reasons = append(reasons, "accept")
	}
	return reasons
}

func (w tableWriter) conflicts(conflicts []conflict) {
	if len(conflicts) == 0 {
		fmt.Fprintln(w, "\nno conflicts")
		return
	}
	fmt.Fprintln(w, "\nconflicts, where the parser follows every action")
	for _, c := range conflicts {
		fmt.Fprintf(w, "  state %d on %s\n", c.state, strings.Join(c.lookaheads, " "))
		for _, action := range c.actions {
			fmt.Fprintf(w, "    %s\n", action)
		}
	}
}
