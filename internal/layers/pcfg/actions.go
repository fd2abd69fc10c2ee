package pcfg

import (
	"context"
	"slices"

	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

// Action is an entry of the top layer's rows. Shifts of nonterminals are not
// among them: they are never a choice.
type Action struct {
	State     table.StateID
	Lookahead table.Label
	Rule      table.RuleID // to reduce by, or Shift or Accept
}

// The actions that are not reductions.
const (
	Shift  table.RuleID = -1
	Accept table.RuleID = -2
)

// Actions lists the actions of a table's top layer.
func Actions(t *table.Table) (actions []Action) {
	for i, state := range t.States {
		id := table.StateID(i)
		if int(state.Layer) != len(t.Layers)-1 {
			continue
		}
		reduce := func(on table.Reduce) {
			for terminal := range on.Lookaheads.All() {
				actions = append(actions, Action{id, t.Top().Terminals[terminal], on.Rule})
			}
		}
		for _, shift := range state.Shifts {
			if !t.TopBuilds(shift.Symbol) {
				actions = append(actions, Action{id, shift.Symbol, Shift})
			}
		}
		for _, r := range state.Reduces {
			if t.Steps[r.Step].Last {
				reduce(r)
			}
		}
		for _, r := range state.EmptyReduces {
			if len(t.Rules[r.Rule].Right) == 0 {
				reduce(r)
			}
		}
		if state.Accepts {
			actions = append(actions, Action{id, table.End, Accept})
		}
	}
	return actions
}

// Refine adds the costs of the model's actions to a packed forest.
//
// An action's probability depends on the state and the lookahead, which packing
// has forgotten. So each node of the top layer is copied once for each state to
// its left, terminal to its right and terminal that it begins with. The new root
// has the same trees as the old. took, if not nil, is told the actions of
// each new way.
func (m *Model) Refine(
	ctx context.Context, program *run.Program, f *forest.Forest, took func(way int32, actions []Action),
) error {
	t := program.Table
	r := refiner{m, ctx, program, t, f, took, map[setting][]variant{}, nil}
	root := variant{}
	for way := range f.WaysOf(f.Root) {
		for _, tree := range r.variants(setting{way.Left, 0, table.End}) {
			way.Left = tree.node
			r.addWay(&root, way, []Action{{t.States[0].Shift(t.Start), table.End, Accept}})
		}
	}
	root.packed.Label = forest.Top
	if r.err == nil {
		f.Root = f.Add(root.packed)
	}
	return r.err
}

type refiner struct {
	model   *Model
	ctx     context.Context
	program *run.Program
	table   *table.Table
	forest  *forest.Forest
	took    func(int32, []Action)
	known   map[setting][]variant
	err     error
}

// setting is a node between a state and a lookahead.
type setting struct {
	node      forest.ID
	state     table.StateID
	lookahead table.Label
}

// variant is the trees of a setting that begin with one terminal.
type variant struct {
	first  table.Label
	node   forest.ID
	packed forest.Node
	unpaid []Action
}

func (r *refiner) variants(at setting) []variant {
	if at.node == forest.None {
		return []variant{{first: at.lookahead}}
	}
	if known, ok := r.known[at]; ok || r.err != nil {
		return known
	}
	if r.err = r.ctx.Err(); r.err == nil {
		r.err = r.program.CheckNodes(r.ctx, 0, int64(len(r.forest.Nodes)+len(r.forest.Ways)))
	}
	node := r.forest.Nodes[at.node]
	var variants []variant
	if r.table.IsSymbol(node.Label) && !r.table.TopBuilds(node.Label) {
		variants = []variant{r.terminal(at, node.Label)}
	} else {
		variants = r.nonterminal(at, node)
	}
	r.known[at] = variants
	return variants
}

// terminal returns a terminal as it is. Its parent pays for its shift.
func (r *refiner) terminal(at setting, symbol table.Label) variant {
	var stack []forest.ID
	if r.table.Symbols[symbol].Nullable && len(r.forest.Leaves(at.node, &stack, nil)) == 0 {
		return variant{first: at.lookahead, node: at.node}
	}
	return variant{first: symbol, node: at.node, unpaid: []Action{{at.state, symbol, Shift}}}
}

func (r *refiner) nonterminal(at setting, node forest.Node) (variants []variant) {
	for way := range r.forest.WaysOf(at.node) {
		var reduce []Action
		middle := at.state
		if r.table.IsSymbol(node.Label) {
			action := Action{at.state, at.lookahead, way.Rule}
			for _, symbol := range r.table.Rules[way.Rule].Right {
				action.State = r.table.States[action.State].Shift(symbol)
			}
			reduce = []Action{action}
		}
		if way.Left != forest.None {
			middle = r.table.States[at.state].Shift(r.forest.Nodes[way.Left].Label)
		}
		for _, right := range r.variants(setting{way.Right, middle, at.lookahead}) {
			for _, left := range r.variants(setting{way.Left, at.state, right.first}) {
				i := 0
				for i < len(variants) && variants[i].first != left.first {
					i++
				}
				if i == len(variants) {
					variants = append(variants, variant{first: left.first})
				}
				r.addWay(&variants[i], forest.Way{
					Left: left.node, Right: right.node, Rule: way.Rule, Cost: way.Cost,
				}, slices.Concat(left.unpaid, right.unpaid, reduce))
			}
		}
	}
	for i := range variants {
		v := &variants[i]
		v.packed.Label, v.packed.Args = node.Label, node.Args
		v.node = r.forest.Add(v.packed)
	}
	return variants
}

func (r *refiner) addWay(v *variant, way forest.Way, actions []Action) {
	for _, action := range actions {
		if r.model.Actions != nil {
			way.Cost += costOf(r.model.Actions[action])
		}
	}
	cost := int64(way.Cost) + r.forest.Nodes[way.Left].Cost + r.forest.Nodes[way.Right].Cost
	if v.packed.Ways == 0 || cost < v.packed.Cost {
		v.packed.Cost, v.packed.Left, v.packed.Right, v.packed.Rule = cost, way.Left, way.Right, way.Rule
	}
	way.Next = v.packed.Ways
	v.packed.Ways = r.forest.AddWay(way)
	if r.took != nil {
		r.took(v.packed.Ways, actions)
	}
}
