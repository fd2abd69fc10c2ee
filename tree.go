package jparse

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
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
