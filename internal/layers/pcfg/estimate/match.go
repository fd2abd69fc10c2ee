package estimate

import (
	"slices"
	"strings"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/engine/forest"
	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/table"
)

const (
	// bracketWeight outweighs the grammar's own costs, which then only break ties.
	bracketWeight = 1 << 24
	// maxTries is how many trees with the right brackets are compared, for their order.
	maxTries = 50
)

// bracket is a symbol over some bytes.
type bracket struct {
	symbol     string
	start, end int32
}

// narrow makes the example's tree the only one in the forest of its text, and
// reports whether it is there. It ranks the trees by the brackets they share with it.
func narrow(program *run.Program, example Example, separator string, result *run.Result) bool {
	f, t, text := result.Forest, program.Table, strings.Join(example.Words, separator)
	wanted := bracketsOf(example.Tree, len(separator))
	var a analysis.Analysis
	a.Read(program, text, result, f.Root)
	for id, used := range f.Used() {
		node := &f.Nodes[id]
		if !used || node.Ways == 0 {
			continue
		}
		var bonus int32
		if isShown(t, node.Label) {
			start, end, _ := a.Extent(forest.ID(id))
			if bonus = bracketWeight; wanted[bracket{t.Symbols[node.Label].Name, start, end}] {
				bonus = -bracketWeight
			}
		}
		f.Reprice(forest.ID(id), bonus)
	}
	ranking := a.Ranking(analysis.SameWords)
	for rank := range maxTries {
		tree := ranking.Tree(rank)
		if tree == forest.None {
			break
		}
		if a.Read(program, text, result, tree); slices.Equal(tokensOf(&a), example.Tree) {
			f.Root = tree
			return true
		}
	}
	return false
}

func bracketsOf(tree []Token, separator int) map[bracket]bool {
	brackets := map[bracket]bool{}
	var open []bracket
	var next int32 // where the next word starts
	for _, token := range tree {
		switch {
		case token.Symbol != "":
			open = append(open, bracket{symbol: token.Symbol, start: next})
		case token.Text != "":
			next += int32(len(token.Text) + separator)
		default:
			closed := open[len(open)-1]
			if closed.end = next - int32(separator); closed.start == next {
				closed.start, closed.end = 0, 0
			}
			open, brackets[closed] = open[:len(open)-1], true
		}
	}
	return brackets
}

func tokensOf(a *analysis.Analysis) (tokens []Token) {
	var named []bool
	a.Walk(func(node analysis.Node) {
		if named = append(named, node.Symbol != ""); node.Symbol != "" {
			tokens = append(tokens, Token{Symbol: node.Symbol})
		}
		if node.Text != "" {
			tokens = append(tokens, Token{Text: node.Text})
		}
	}, func(int32) {
		if named[len(named)-1] {
			tokens = append(tokens, Token{})
		}
		named = named[:len(named)-1]
	})
	return tokens
}

// isShown reports whether a label is a bracket of a printed tree. What a word is made of is not.
func isShown(t *table.Table, label table.Label) bool {
	if !t.IsSymbol(label) || t.Symbols[label].Hidden {
		return false
	}
	symbol := &t.Symbols[label]
	insideWord := symbol.Terminal == table.EndTerminal && symbol.Layer <= 0 && len(t.Layers) > 1
	return !insideWord
}
