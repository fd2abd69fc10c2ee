package estimate

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
)

// Example is a sentence to learn from.
type Example struct {
	File string
	Line int
	// Words is its text: one piece for a plain sentence, or the words of its tree.
	Words []string
	// Tree is nil for a plain sentence.
	Tree []Token
}

// Token is a part of a bracketed tree: a Symbol that opens a node, the Text of a
// word, or with neither, the end of a node.
type Token struct{ Symbol, Text string }

// Read returns the examples in a file: trees as `-f sexp` prints them, which may
// run over several lines, or else one sentence a line.
func Read(name, source string) (examples []Example, err error) {
	if strings.HasPrefix(strings.TrimSpace(source), "(") {
		return readTrees(name, source)
	}
	for i, line := range strings.Split(source, "\n") {
		if strings.TrimSpace(line) != "" {
			examples = append(examples, Example{File: name, Line: i + 1, Words: []string{line}})
		}
	}
	return examples, nil
}

func readTrees(name, source string) (examples []Example, err error) {
	line, depth := 1, 0
	var tree Example
	fail := func(cause string) error { return fmt.Errorf("%s:%d: %s", name, line, cause) }
	for {
		rest := strings.TrimLeftFunc(source, unicode.IsSpace)
		line += strings.Count(source[:len(source)-len(rest)], "\n")
		if source = rest; source == "" {
			break
		}
		if depth == 0 {
			if tree = (Example{File: name, Line: line}); source[0] != '(' {
				return nil, fail("expected ( to open a tree")
			}
		}
		var token Token
		var ok bool
		switch source[0] {
		case ')':
			source, depth = source[1:], depth-1
		case '(':
			if token.Symbol, source, ok = cutAtom(source[1:]); !ok {
				return nil, fail("expected a symbol after (")
			}
			depth++
		default:
			trace := source[0] == '*'
			if token.Text, source, ok = cutAtom(source); !ok {
				return nil, fail("a quoted word is empty, or not closed")
			}
			if trace && token.Text == "*" {
				continue
			}
			tree.Words = append(tree.Words, token.Text)
		}
		if tree.Tree = append(tree.Tree, token); depth == 0 {
			examples = append(examples, tree)
		}
	}
	if line = tree.Line; depth > 0 {
		return nil, fail("the tree that starts here is not closed")
	}
	return examples, nil
}

func cutAtom(source string) (atom, rest string, ok bool) {
	if strings.HasPrefix(source, `"`) {
		quoted, _ := strconv.QuotedPrefix(source)
		atom, _ = strconv.Unquote(quoted)
		return atom, source[len(quoted):], atom != ""
	}
	end := strings.IndexFunc(source, func(r rune) bool { return r == '(' || r == ')' || unicode.IsSpace(r) })
	if end < 0 {
		end = len(source)
	}
	return source[:end], source[end:], end > 0
}
