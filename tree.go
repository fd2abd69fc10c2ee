package jparse

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/analysis"
)

// String returns the tree as an S-expression, without arguments:
// (S (PP (n 文化) (p が)) (S (v 伝わる))). A trace is (np *) and an undecided
// part (np ?). Text that could be taken for syntax is quoted as in Go.
func (t *Tree) String() string {
	var b strings.Builder
	// nil marks the end of a node's children. A tree may be too deep to recurse on.
	for pending := []*Tree{t}; len(pending) > 0 && t != nil; {
		node := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if node == nil {
			b.WriteByte(')')
			continue
		}
		if node != t {
			b.WriteByte(' ')
		}
		if node.Symbol == "" && node.Children == nil {
			b.WriteString(atom(node.Text))
			continue
		}
		b.WriteString("(" + atom(node.Symbol))
		switch {
		case node.Trace:
			b.WriteString(" *")
		case node.Undecided:
			b.WriteString(" ?")
		case node.Text != "":
			b.WriteString(" " + atom(node.Text))
		}
		pending = append(pending, nil)
		for i := len(node.Children) - 1; i >= 0; i-- {
			pending = append(pending, node.Children[i])
		}
	}
	return b.String()
}

func atom(text string) string {
	special := func(r rune) bool {
		return strings.ContainsRune(`()"\;`, r) || unicode.IsSpace(r) || unicode.IsControl(r) || r == utf8.RuneError
	}
	if text == "" || text == "*" || text == "?" || strings.ContainsFunc(text, special) {
		return strconv.Quote(text)
	}
	return text
}

func treeOf(a *analysis.Analysis) *Tree {
	open := []*Tree{{}}
	a.Walk(func(node analysis.Node) {
		tree := &Tree{
			Symbol: node.Symbol, Args: node.Args, Start: int(node.Start), Text: node.Text,
			Trace: node.Trace, Undecided: node.Undecided,
		}
		parent := open[len(open)-1]
		parent.Children = append(parent.Children, tree)
		open = append(open, tree)
	}, func(end int32) {
		open[len(open)-1].close(int(end))
		open = open[:len(open)-1]
	})
	// A hidden start symbol may leave several trees side by side.
	if top := open[0]; len(top.Children) != 1 {
		top.close(int(a.Words[len(a.Words)-1].End))
		return top
	}
	return open[0].Children[0]
}

// close sets the extent of a tree whose children are complete.
func (t *Tree) close(end int) {
	t.End = end
	for i, child := range t.Children {
		if child.Start < child.End {
			t.Start = child.Start
			for _, empty := range t.Children[:i] {
				empty.moveTo(t.Start)
			}
			break
		}
	}
	if len(t.Children) == 1 && t.Children[0].Symbol == "" && t.Children[0].Children == nil {
		t.Text, t.Children = t.Children[0].Text, nil
	}
}

// moveTo keeps an empty tree inside its parent, past any white space.
func (t *Tree) moveTo(offset int) {
	t.Start, t.End = offset, offset
	for _, child := range t.Children {
		child.moveTo(offset)
	}
}

// moveBy adds to the offsets of a tree, which may be too deep to recurse on.
func (t *Tree) moveBy(offset int) {
	for pending := []*Tree{t}; offset != 0 && len(pending) > 0; {
		node := pending[len(pending)-1]
		node.Start, node.End = node.Start+offset, node.End+offset
		pending = append(pending[:len(pending)-1], node.Children...)
	}
}
