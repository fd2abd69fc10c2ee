package markup

// This file reads the inline markup of Markdown. For each mark, goldmark may search the whole paragraph.
// So it is given pieces that have a bounded number of marks, which keeps time and memory linear.

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// A piece ends with the line in which it reaches usualMarks, or inside a line at mostMarks.
const usualMarks, mostMarks = 512, 2048

func isMark(c byte) bool {
	switch c {
	case '*', '_', '~', '[', ']', '<', '`', '&', '\n', '\r':
		return true
	}
	return false
}

// cutPiece takes the next piece off the prose.
func (s *markdownScanner) cutPiece() (piece []span, hasMarks bool) {
	marks := 0
	for len(s.prose) > 0 && marks < usualMarks {
		line := s.prose[0]
		for at := line.Start; at < line.End; at++ {
			if isMark(s.source[at]) {
				marks++
			}
			if marks > mostMarks {
				s.prose[0].Start = line.Start + lastPause(s.source[line.Start:at])
				return append(piece, span{Start: line.Start, End: s.prose[0].Start}), true
			}
		}
		piece, s.prose = append(piece, line), s.prose[1:]
	}
	return piece, marks > 0
}

// lastPause returns where to cut a line so as to break the least markup: after its last full stop
// that no mark follows, if that lies in its second half, and else at its end.
func lastPause(line string) int {
	for end := len(line) - 1; end > len(line)/2; end-- {
		if !isMark(line[end]) && line[end] > ' ' && strings.HasSuffix(line[:end], "。") {
			return end
		}
	}
	return len(line)
}

func (s *markdownScanner) readInline(piece []span, hasMarks bool) error {
	if !hasMarks {
		s.addEncoded(piece[len(piece)-1], markdownText) // any line before it is empty, or its end would be a mark
		return nil
	}
	w := inlineWalker{markdownScanner: s, piece: excerptOf(piece...)}
	w.text = withoutLoneCR(w.piece.text(s.source))
	root := inlineParser().Parse(text.NewReader(w.text), parser.WithContext(labels{parser.NewContext(), s.outline}))
	err := ast.Walk(root, w.visit)
	// goldmark drops the white space at the end, though the next piece may go on.
	w.add(span{Start: len(util.TrimRightSpace(w.text)), End: len(w.text)}, literalText)
	return err
}

// inlineWalker tells the builder of the nodes of a piece.
type inlineWalker struct {
	*markdownScanner
	piece excerpt
	text  []byte
}

func (w *inlineWalker) add(part span, written syntax) {
	for _, stretch := range w.piece.inSource(part) {
		w.addEncoded(stretch, written)
	}
}

func spanOf(segment text.Segment) span { return span{Start: segment.Start, End: segment.Stop} }

func (w *inlineWalker) visit(node ast.Node, entering bool) (ast.WalkStatus, error) {
	if node.Kind() == ast.KindEmphasis {
		if w.opensEmphasis = entering; !entering {
			w.markHere(&w.open.Closers)
		}
	}
	if !entering {
		return ast.WalkContinue, nil
	}
	switch node := node.(type) {
	case *ast.Text:
		w.addLine(node)
	case *ast.CodeSpan:
		w.addCode(node)
	case *ast.AutoLink:
		start := node.Pos() + len("<")
		w.withStyle(code, func() { w.add(span{Start: start, End: start + len(node.Label(w.text))}, literalText) })
	case *ast.RawHTML:
		return ast.WalkSkipChildren, w.addHTML(node)
	case *ast.Link:
		if node.Reference == nil || node.Reference.Type == ast.ReferenceLinkFull {
			return ast.WalkContinue, nil
		}
		return ast.WalkSkipChildren, w.addLabel(node)
	case *ast.Image:
	default:
		return ast.WalkContinue, nil
	}
	return ast.WalkSkipChildren, nil
}

func (w *inlineWalker) addLine(node *ast.Text) {
	if w.add(spanOf(node.Segment), markdownText); node.HardLineBreak() {
		w.breakLine()
	} else if node.SoftLineBreak() {
		w.addBlank(lineEnd)
	}
}

func (w *inlineWalker) addCode(node *ast.CodeSpan) {
	written := literalText
	if w.inTable {
		written = codeInCell
	}
	w.withStyle(code, func() {
		for line := node.FirstChild(); line != nil; line = line.NextSibling() {
			w.add(spanOf(line.(*ast.Text).Segment), written)
		}
	})
}

// addLabel adds the text of a link that finds its target by that very text, which furigana would change.
func (w *inlineWalker) addLabel(link *ast.Link) (err error) {
	w.withStyle(bare, func() {
		for child := link.FirstChild(); child != nil; child = child.NextSibling() {
			err = cmp.Or(err, ast.Walk(child, w.visit))
		}
	})
	return err
}

func (w *inlineWalker) addHTML(node *ast.RawHTML) (err error) {
	w.html.start(w.piece.inSource(span{Start: node.Pos(), End: node.Segments.At(node.Segments.Len() - 1).Stop})...)
	for err == nil {
		err = w.html.step()
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}
