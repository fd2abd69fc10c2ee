package markup

// This file sets up goldmark for inline markup: CommonMark's, with footnotes and struck-out text.

import (
	"slices"
	"sync"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

var inlineParser = sync.OnceValue(func() parser.Parser {
	return parser.NewParser(
		parser.WithBlockParsers(util.Prioritized(indentedParagraphs{parser.NewParagraphParser()}, 0)),
		parser.WithInlineParsers(slices.Concat(parser.DefaultInlineParsers(),
			[]util.PrioritizedValue{util.Prioritized(footnoteMarks{}, 0), util.Prioritized(strongMarks{}, 0)})...),
	)
})

// indentedParagraphs takes any text for a paragraph, even a cell that is padded with spaces.
type indentedParagraphs struct{ parser.BlockParser }

func (indentedParagraphs) CanAcceptIndentedLine() bool { return true }

// footnoteMarks passes over the [^1] of a footnote that is defined.
type footnoteMarks struct{}

func (footnoteMarks) Trigger() []byte { return []byte("[") }

func (footnoteMarks) Parse(_ ast.Node, block text.Reader, pc parser.Context) ast.Node {
	line, _ := block.PeekLine()
	label := footnoteLabel(line)
	if !pc.(labels).outline.footnotes[label] {
		return nil
	}
	block.Advance(len(label))
	return ast.NewString(nil)
}

// strongMarks reads ** and ~~. CommonMark lets punctuation stand just inside them only if a space
// stands outside, which Japanese never has: **「猫」**が. Beside a wide character, that rule is lifted.
type strongMarks struct{}

func (strongMarks) Trigger() []byte { return []byte("*~") }

func (m strongMarks) Parse(_ ast.Node, block text.Reader, pc parser.Context) ast.Node {
	before := block.PrecendingCharacter()
	line, segment := block.PeekLine()
	mark := parser.ScanDelimiter(line, before, 2, m)
	if mark == nil || line[0] == '~' && (mark.Length != 2 || before == '~') {
		return nil
	}
	if mark.Length < len(line) {
		if after := util.ToRune(line, mark.Length); isWide(before) || isWide(after) {
			mark.CanOpen, mark.CanClose = !util.IsSpaceRune(after), !util.IsSpaceRune(before)
		}
	}
	mark.Segment = segment.WithStop(segment.Start + mark.Length)
	block.Advance(mark.Length)
	pc.PushDelimiter(mark)
	return mark
}

func (strongMarks) IsDelimiter(c byte) bool { return c == '*' || c == '~' }

func (strongMarks) CanOpenCloser(opener, closer *parser.Delimiter) bool {
	return opener.Char == closer.Char
}

func (strongMarks) OnMatch(length int) ast.Node { return ast.NewEmphasis(length) }
