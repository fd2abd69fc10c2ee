package split

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/jparse/jparse/internal/input/decode"
)

// Blocks is a Source of the sentences in tagged input, where each takes several
// lines and ends at "EOS" or an empty line. Every line of a block ends in LF.
type Blocks struct {
	lines decode.Source
	err   error // that ended the lines
	block decode.Line
	text  strings.Builder
	whole bool // the block has ended
}

// NewBlocks groups lines.
func NewBlocks(lines decode.Source) *Blocks { return &Blocks{lines: lines} }

// Ready implements Source.
func (b *Blocks) Ready() bool {
	for !b.whole && b.err == nil && b.lines.Ready() {
		b.readLine()
	}
	return b.whole || b.err != nil
}

// Next implements Source.
func (b *Blocks) Next() (decode.Line, error) {
	for !b.whole && b.err == nil {
		b.readLine()
	}
	if !b.whole {
		return decode.Line{}, b.err
	}
	block := b.block
	block.Text = b.text.String()
	b.block, b.whole = decode.Line{}, false
	b.text.Reset()
	return block, nil
}

func (b *Blocks) readLine() {
	line, err := b.lines.Next()
	if err != nil {
		b.err, b.whole = err, errors.Is(err, io.EOF) && b.block.Number > 0
		return
	}
	b.block.Number = cmp.Or(b.block.Number, line.Number)
	switch {
	case line.Err == nil && (line.Text == "" || line.Text == "EOS"):
		b.whole = true
	case b.block.Lost():
	case b.text.Len()+len(line.Text) > decode.MaxLine:
		b.block.Err = fmt.Errorf("%w, counting up to the next EOS", decode.ErrTooLong)
	default:
		if line.Err != nil {
			b.block.Err = line.Err
		}
		b.text.WriteString(line.Text)
		b.text.WriteByte('\n')
	}
}
