package render

import (
	"slices"

	"github.com/jparse/jparse"
)

// appendSexp appends the phrase structure on one line, which is empty for a blank sentence.
func appendSexp(out []byte, a Analysis) []byte {
	switch {
	case a.Tree == nil:
	case a.ShowArgs:
		out = append(out, withArgs(a.Tree).String()...)
	default:
		out = append(out, a.Tree.String()...)
	}
	return append(out, '\n')
}

// withArgs returns a copy of node whose symbols spell out their arguments.
func withArgs(node *jparse.Tree) *jparse.Tree {
	labelled := *node
	labelled.Symbol = symbolLabel(node)
	labelled.Children = slices.Clone(node.Children)
	for i, child := range node.Children {
		labelled.Children[i] = withArgs(child)
	}
	return &labelled
}
