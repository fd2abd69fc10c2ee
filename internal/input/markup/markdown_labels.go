package markup

// This file reads the definitions of Markdown's links and footnotes.

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// labels is a context for goldmark that shares the labels of a whole document, and keeps no link's target.
type labels struct {
	parser.Context
	outline *outline
}

func (l labels) AddReference(link parser.Reference) {
	l.outline.links[util.ToLinkReference(link.Label())] = true
}

func (l labels) Reference(label string) (parser.Reference, bool) {
	return parser.NewReference(nil, nil, nil), l.outline.links[label]
}

// definitions takes the definitions of links out of a paragraph, and the labels of footnotes.
type definitions struct{ outline *outline }

func (d definitions) Transform(paragraph *ast.Paragraph, reader text.Reader, pc parser.Context) {
	all := paragraph.Lines()
	lines := all.Sliced(0, all.Len())
	for taken := 1; taken > 0; lines = lines[taken:] {
		taken = takeLinks(lines, reader, pc)
	}
	for i := range lines {
		d.cutFootnoteLabel(&lines[i], reader.Source())
	}
	if all.SetSliced(all.Len()-len(lines), all.Len()); len(lines) == 0 {
		paragraph.Parent().RemoveChild(paragraph.Parent(), paragraph)
	}
}

// takeLinks reads some of the definitions that open a paragraph, and returns how many lines they have.
// goldmark takes quadratic time over a run of them, so it sees a window at a time.
func takeLinks(lines []text.Segment, reader text.Reader, pc parser.Context) int {
	const window = 128
	textOf := func(line text.Segment) []byte {
		line = line.TrimLeftSpace(reader.Source())
		return line.Value(reader.Source())
	}
	if len(lines) == 0 || !bytes.HasPrefix(textOf(lines[0]), []byte("[")) {
		return 0
	}
	size := 0
	for size < min(len(lines), window) && footnoteLabel(textOf(lines[size])) == "" {
		size++
	}
	part, holder := ast.NewParagraph(), ast.NewDocument()
	part.Lines().AppendAll(lines[:size])
	holder.AppendChild(holder, part)
	parser.LinkReferenceParagraphTransformer.Transform(part, reader, pc)
	return size - part.Lines().Len()
}

// cutFootnoteLabel cuts [^1]: from a line, whose text would else be taken for a link's target.
func (d definitions) cutFootnoteLabel(line *text.Segment, source []byte) {
	trimmed := line.TrimLeftSpace(source)
	rest := trimmed.Value(source)
	label := footnoteLabel(rest)
	if label == "" || !bytes.HasPrefix(rest[len(label):], []byte(":")) {
		return
	}
	d.outline.footnotes[label] = true
	*line = trimmed.WithStart(trimmed.Start + len(label) + len(":"))
}

// footnoteLabel returns the [^1] or the like that opens a text, or "".
func footnoteLabel(text []byte) string {
	const longest = 100
	if !bytes.HasPrefix(text, []byte("[^")) {
		return ""
	}
	return string(text[:bytes.IndexByte(text[:min(len(text), longest)], ']')+1])
}
