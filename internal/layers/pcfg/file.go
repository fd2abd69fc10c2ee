package pcfg

// This file stores a model as JSON, by the text of rules rather than by number, so that a
// file outlives changes to how tables are laid out.

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
	"github.com/jparse/jparse/internal/layers/table"
)

const (
	formatName = "jparse probabilities"
	version    = 1
)

type file struct {
	Format  string             `json:"format"`
	Version int                `json:"version"`
	Rules   map[string]float64 `json:"rules"`
	// Actions is by state, then by lookahead and action.
	Actions map[string]map[string]float64 `json:"actions,omitempty"`
}

// Is reports whether data looks like a file of probabilities, in any encoding.
func Is(data []byte) bool {
	const marksAndSpace = "\xEF\xBB\xBF\xFE\xFF\x00 \t\r\n"
	start := slices.IndexFunc(data, func(b byte) bool { return strings.IndexByte(marksAndSpace, b) < 0 })
	return start >= 0 && data[start] == '{'
}

// Encode returns the model's file.
func (m *Model) Encode(t *table.Table) ([]byte, error) {
	n := newNames(t)
	f := file{formatName, version, map[string]float64{}, map[string]map[string]float64{}}
	for rule, p := range m.Rules {
		f.Rules[n.rules[rule]] = p
	}
	for action, p := range m.Actions {
		state := n.state(action.State)
		if f.Actions[state] == nil {
			f.Actions[state] = map[string]float64{}
		}
		f.Actions[state][n.action(action)] = p
	}
	var out bytes.Buffer
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(f)
	return out.Bytes(), err
}

// Decode reads a file, which must have been made for the table's grammar.
func Decode(name string, data []byte, t *table.Table) (*Model, error) {
	var f file
	text, err := decode.File(name, data, int64(len(data)))
	if err != nil {
		return nil, err
	}
	data = []byte(text)
	if err := json.Unmarshal(data, &f); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			name = fmt.Sprintf("%s:%d", name, 1+bytes.Count(data[:syntax.Offset], []byte("\n")))
		}
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	if f.Format != formatName || f.Version != version {
		return nil, fmt.Errorf("%s: not a file of %s, version %d", name, formatName, version)
	}
	lookUp := func(in map[string]float64, key, where string) float64 {
		p, ok := in[key]
		switch {
		case err != nil:
		case !ok:
			err = fmt.Errorf("%s has no probability for %q%s: it was trained for another grammar than %s",
				name, key, where, t.Grammar.File)
		case p < 0 || p > 1:
			err = fmt.Errorf("%s: the probability of %q%s is %g, not from 0 to 1", name, key, where, p)
		}
		return p
	}
	n, m := newNames(t), &Model{}
	for _, rule := range n.rules {
		m.Rules = append(m.Rules, lookUp(f.Rules, rule, ""))
	}
	if len(f.Actions) > 0 {
		m.Actions = map[Action]float64{}
		for _, action := range Actions(t) {
			state := n.state(action.State)
			m.Actions[action] = lookUp(f.Actions[state], n.action(action), " in the state "+state)
		}
	}
	return m, err
}

// names spells the parts of a table.
type names struct {
	*table.Table
	rules []string
}

func newNames(t *table.Table) names {
	n, seen := names{Table: t}, map[string]int{}
	for id, rule := range t.Rules {
		name := t.Layers[t.Symbols[rule.Left].Layer].Name + ": " + t.RuleString(table.RuleID(id))
		// Rules may differ only in their arguments or slashes.
		if seen[name]++; seen[name] > 1 {
			name = fmt.Sprintf("%s #%d", name, seen[name])
		}
		n.rules = append(n.rules, name)
	}
	return n
}

// state names a state by how far it is into each of its rules.
func (n names) state(id table.StateID) string {
	var items []string
	for _, step := range n.States[id].Kernel {
		items = append(items, fmt.Sprintf("%s after %d", n.rules[n.Steps[step].Rule], n.Steps[step].Position+1))
	}
	slices.Sort(items)
	if id == 0 {
		items = append(items, "start")
	}
	if n.States[id].Accepts {
		items = append(items, "end")
	}
	return strings.Join(items, "; ")
}

func (n names) action(a Action) string {
	on := "on " + n.Symbols[a.Lookahead].Name
	switch a.Rule {
	case Shift:
		return on + " shift"
	case Accept:
		return on + " accept"
	}
	return on + " reduce " + n.rules[a.Rule]
}
