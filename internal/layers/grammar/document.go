package grammar

// A YAML document reduced to what a grammar needs: text, lists and maps, each
// with its place. Every scalar is text, so n, no, 1 and null are all names.

import (
	"errors"
	"strings"
	"unicode"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/lexer"
	"github.com/goccy/go-yaml/parser"
	"github.com/goccy/go-yaml/token"
)

type kind uint8

const (
	nothing kind = iota // a key with no value
	scalar
	list
	mapping
)

func (k kind) String() string { return [...]string{"nothing", "text", "a list", "a map"}[k] }

// value is one node of a document. An alias shares the value of its anchor.
type value struct {
	kind  kind
	pos   Pos
	text  string
	skip  int      // characters at pos that open a scalar and are not its text
	keys  []*value // of a mapping
	items []*value // of a list, or one for each key
	size  int      // values and bytes of text, with aliases expanded
}

type document struct {
	file    string
	lines   []string
	decoded [][]rune // the lines that have been needed
	anchors map[string]*value
}

func newDocument(file, source string) *document {
	lines := strings.Split(source, "\n")
	for i, line := range lines {
		lines[i] = strings.TrimRight(line, " \t") // the library counts these into a scalar's column
	}
	return &document{file, lines, make([][]rune, len(lines)), map[string]*value{}}
}

// parse returns the document's top value.
func (d *document) parse() (top *value, failure *Error) {
	start := Pos{d.file, 1, 1}
	defer func() {
		if recover() != nil { // the library panics on some malformed input
			top, failure = nil, start.Errorf("this is not valid YAML")
		}
	}()
	tokens := lexer.Tokenize(strings.Join(d.lines, "\n"))
	if err := d.checkShape(tokens); err != nil {
		return nil, err
	}
	if err := d.checkOneDocument(tokens); err != nil {
		return nil, err
	}
	restoreTabs(tokens)
	file, err := parser.Parse(withoutEmptyDocuments(tokens), 0)
	var syntax yaml.Error
	if errors.As(err, &syntax) {
		pos, hint := d.pos(syntax.GetToken()), ""
		if _, alternative, _ := strings.Cut(string(d.line(pos.Line)), "->"); strings.Contains(alternative, ": ") {
			hint = `; put a rule that holds ": " in single quotes`
		}
		return nil, pos.Errorf("invalid YAML: %s%s", syntax.GetMessage(), hint)
	} else if err != nil {
		return nil, start.Errorf("invalid YAML: %v", err)
	}
	for _, doc := range file.Docs {
		if doc.Body == nil || doc.Body.Type() == ast.DirectiveType {
			continue
		}
		if top, failure = d.convert(doc.Body, 0); failure != nil {
			return nil, failure
		}
	}
	if top == nil {
		return nil, start.Errorf("the grammar is empty; it needs start and layers")
	}
	return top, nil
}

func tooDeep(p Pos) *Error { return p.Errorf("nested more than %d deep", MaxNesting) }

func (d *document) pos(t *token.Token) Pos {
	if t == nil || t.Position == nil {
		return Pos{d.file, 1, 1}
	}
	return Pos{d.file, max(t.Position.Line, 1), max(t.Position.Column, 1)}
}

func (d *document) convert(node ast.Node, depth int) (*value, *Error) {
	t := node.GetToken()
	v := &value{pos: d.pos(t), size: 1}
	if depth > MaxNesting {
		return nil, tooDeep(v.pos)
	}
	switch node := node.(type) {
	case *ast.AnchorNode:
		v, err := d.convert(node.Value, depth+1)
		d.anchors[node.Name.GetToken().Value] = v
		return v, err
	case *ast.AliasNode:
		name := node.Value.GetToken().Value
		if d.anchors[name] == nil {
			return nil, v.pos.Errorf(`no anchor is named %q; for a plain star, write "*" in quotes`, name)
		}
		return d.anchors[name], nil
	case *ast.MappingKeyNode:
		return d.convert(node.Value, depth+1)
	case *ast.TagNode, *ast.MergeKeyNode:
		return nil, v.pos.Errorf("YAML's %s has no meaning in a grammar; put it in quotes if it is text", t.Value)
	case *ast.SequenceNode:
		v.kind = list
		for _, item := range node.Values {
			if err := d.appendTo(v, &v.items, item, depth); err != nil {
				return nil, err
			}
		}
	case *ast.MappingNode:
		v.kind = mapping
		for _, pair := range node.Values {
			if err := d.appendTo(v, &v.keys, pair.Key, depth); err != nil {
				return nil, err
			}
			if err := d.appendTo(v, &v.items, pair.Value, depth); err != nil {
				return nil, err
			}
		}
		if len(v.keys) > 0 && !node.IsFlowStyle {
			v.pos = v.keys[0].pos
		}
	case *ast.LiteralNode:
		v.kind, v.text, v.skip = scalar, node.Value.Value, len(d.line(v.pos.Line))
	default:
		if t.Type == token.SingleQuoteType || t.Type == token.DoubleQuoteType {
			v.skip = 1
		}
		if t.Type != token.ImplicitNullType {
			v.kind, v.text = scalar, t.Value
		}
	}
	v.size += len(v.text)
	return v, nil
}

// appendTo converts a child of parent and appends it to children.
func (d *document) appendTo(parent *value, children *[]*value, node ast.Node, depth int) *Error {
	child, err := d.convert(node, depth+1)
	if err != nil {
		return err
	}
	if parent.size += child.size; parent.size > maxExpanded {
		return d.pos(node.GetToken()).Errorf("aliases expand the grammar past %d MiB", maxExpanded>>20)
	}
	*children = append(*children, child)
	return nil
}

// line returns the characters of a line, counted from 1.
func (d *document) line(number int) []rune {
	if number > len(d.lines) {
		return nil
	}
	if d.decoded[number-1] == nil {
		d.decoded[number-1] = []rune(d.lines[number-1])
	}
	return d.decoded[number-1]
}

// locator finds where the characters of a scalar stand in the file. Quoting and
// folding only drop characters or change white space, so each visible character
// is the next one like it in the source. After an escape it may be a little off.
type locator struct {
	doc    *document
	text   string
	offset int // in text
	next   Pos // where the search for the character at offset starts
}

// escapeReach is how far along a line a character is looked for.
const escapeReach = 10

func (d *document) locate(v *value) *locator {
	next := v.pos
	next.Column += v.skip
	return &locator{doc: d, text: v.text, next: next}
}

// at returns the place of a byte of the text. Offsets must not decrease.
func (l *locator) at(offset int) Pos {
	for i, r := range l.text[l.offset:] {
		found := !unicode.IsSpace(r) && l.seek(r)
		if l.offset+i >= offset {
			break
		}
		if found {
			l.next.Column++
		}
	}
	l.offset = offset
	return l.next
}

// seek moves to the next r, if it is near.
func (l *locator) seek(r rune) bool {
	p := l.next
	for skipped := 0; skipped < escapeReach && p.Line <= len(l.doc.lines); {
		line := l.doc.line(p.Line)
		switch {
		case p.Column > len(line):
			p.Line, p.Column = p.Line+1, 1
			continue
		case line[p.Column-1] == r:
			l.next = p
			return true
		case !unicode.IsSpace(line[p.Column-1]):
			skipped++
		}
		p.Column++
	}
	return false
}
