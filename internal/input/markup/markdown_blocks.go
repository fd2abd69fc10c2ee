package markup

// This file finds the blocks of a Markdown document. goldmark's tree would take many times the
// document's size, so each block is taken out of it once closed, and only the places of its lines are kept.

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"

	"github.com/jparse/jparse/internal/input/decode"
)

// Limits on a Markdown document.
const (
	maxBlockDepth    = 200 // a list and its item are two
	maxMarkdownLines = 10_000_000
)

var (
	errDeepBlocks = LimitError(fmt.Sprintf(
		"lists are nested more than %d deep, or quotations more than %d", maxBlockDepth/2, maxBlockDepth))
	errManyLines = LimitError(fmt.Sprintf("the document has more than %d lines", maxMarkdownLines))
)

// leaf is a block that may hold prose. It is small, since there may be millions.
type leaf struct {
	first, end int32 // of its lines, in the outline's
	level      uint8 // of a heading, or 0
	isHTML     bool
}

// outline is the leaves of a document in order, and the labels that it defines.
type outline struct {
	leaves           []leaf
	lines            []span
	links, footnotes map[string]bool

	shift int // from goldmark's offsets to the source's
	err   error
}

func outlineOf(source string, body span) *outline {
	body.Start += frontMatterLength(source[body.Start:])
	o := &outline{links: map[string]bool{}, footnotes: map[string]bool{}, shift: body.Start}
	markdown := withoutLoneCR(source[body.Start:])
	if bytes.Count(markdown, []byte("\n")) > maxMarkdownLines {
		o.err = refusal{errManyLines, 0}
		return o
	}
	blocks := parser.DefaultBlockParsers()
	for i, block := range blocks {
		blocks[i].Value = watchedBlocks{block.Value.(parser.BlockParser), o}
	}
	o.collect(parser.NewParser(
		parser.WithBlockParsers(blocks...), parser.WithParagraphTransformers(util.Prioritized(definitions{o}, 0)),
		parser.WithInlineParsers(util.Prioritized(noInlines{}, 0)),
	).Parse(text.NewReader(markdown), parser.WithContext(labels{parser.NewContext(), o})))
	slices.SortFunc(o.leaves, func(a, b leaf) int { return o.lines[a.first].Start - o.lines[b.first].Start })
	return o
}

// withoutLoneCR returns a copy with LF for each CR that ends a line alone, which goldmark would not see.
func withoutLoneCR(text string) []byte {
	copied := []byte(text)
	for rest := copied; ; {
		at := bytes.IndexByte(rest, '\r')
		if at < 0 {
			return copied
		}
		if !bytes.HasPrefix(rest[at:], []byte("\r\n")) {
			rest[at] = '\n'
		}
		rest = rest[at+1:]
	}
}

// frontMatterLength returns the length of the YAML or TOML that opens a document, or 0.
// Two rules around prose look the same, but for a key.
func frontMatterLength(document string) int {
	first, at := decode.CutLine(document, 0)
	fence := strings.TrimRight(first, " \t")
	for hasKey := false; (fence == "---" || fence == "+++") && at < len(document); {
		var line string
		line, at = decode.CutLine(document, at)
		switch line = strings.TrimRight(line, " \t"); {
		case line == fence, line == "..." && hasKey:
			return at
		case strings.ContainsAny(line, ":=") || strings.HasPrefix(line, "["):
			hasKey = true
		case !hasKey && line != "" && !strings.HasPrefix(line, "#"):
			return 0
		}
	}
	return 0
}

// collect records the leaves in a block.
func (o *outline) collect(block ast.Node) {
	found := leaf{first: int32(len(o.lines))}
	add := func(line text.Segment) {
		o.lines = append(o.lines, span{Start: line.Start + o.shift, End: line.Stop + o.shift})
	}
	switch block.Kind() {
	case ast.KindParagraph, ast.KindTextBlock, ast.KindHeading, ast.KindHTMLBlock:
		for i := range block.Lines().Len() {
			add(block.Lines().At(i))
		}
	default:
		for child := block.FirstChild(); child != nil; child = child.NextSibling() {
			o.collect(child)
		}
		return
	}
	switch block := block.(type) {
	case *ast.Heading:
		if found.level = uint8(block.Level); block.Lines().Len() == 0 {
			add(text.NewSegment(block.Pos(), block.Pos()))
		}
	case *ast.HTMLBlock:
		if found.isHTML = true; block.HasClosure() {
			add(block.ClosureLine)
		}
	}
	if found.end = int32(len(o.lines)); found.end > found.first {
		o.leaves = append(o.leaves, found)
	}
}

// watchedBlocks is one of goldmark's parsers, which bounds the depth and prunes the tree as it opens blocks.
type watchedBlocks struct {
	parser.BlockParser
	outline *outline
}

func (w watchedBlocks) Open(parent ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	const stillNeeded = 2 // the last child may be open, and be the underline of the one before
	for parent.ChildCount() > stillNeeded {
		w.outline.collect(parent.FirstChild())
		parent.RemoveChild(parent, parent.FirstChild())
	}
	if _, at := reader.Position(); w.outline.err == nil && len(pc.OpenedBlocks()) > maxBlockDepth && isTooDeep(parent) {
		w.outline.err = refusal{errDeepBlocks, at.Start + w.outline.shift}
	}
	if w.outline.err != nil {
		return nil, parser.NoChildren
	}
	return w.BlockParser.Open(parent, reader, pc)
}

func isTooDeep(block ast.Node) bool {
	depth := 0
	for ; block.Parent() != nil; block = block.Parent() {
		depth++
	}
	return depth > maxBlockDepth
}

// noInlines passes over the text of the blocks that are left in the tree, or each line would get a node.
type noInlines struct{}

// Trigger has a space, which stands for any character but punctuation at the start of a line.
func (noInlines) Trigger() []byte { return []byte(" !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~") }

func (noInlines) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	for line, _ := block.PeekLine(); line != nil; line, _ = block.PeekLine() {
		block.AdvanceLine()
	}
	return ast.NewString(nil)
}
