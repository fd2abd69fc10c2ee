package render

import (
	"fmt"

	"github.com/jparse/jparse"
)

const (
	symbolSize = 15
	rowHeight  = 46
	phraseGap  = 18
)

// phrase is a node of a tree, measured. Each has a strip of its own, so none overlap.
type phrase struct {
	symbol, text string
	children     []phrase
	inner, width int // of its children together, and of its strip
	rows         int // from its own to the lowest text
}

func measure(node *jparse.Tree) phrase {
	p := phrase{symbol: symbolLabel(node), text: leafText(node), rows: 1}
	if p.symbol != "" && len(node.Children) == 0 {
		p.rows = 2
	}
	for _, child := range node.Children {
		measured := measure(child)
		p.children = append(p.children, measured)
		p.inner += measured.width
		p.rows = max(p.rows, measured.rows+1)
	}
	p.width = max(p.inner, textWidth(p.symbol, symbolSize)+phraseGap, textWidth(p.text, textSize)+phraseGap)
	return p
}

// drawPhrases draws symbols from the top down, and the text along the bottom.
func (c *canvas) drawPhrases(tree *jparse.Tree) {
	root := measure(tree)
	top := margin + symbolSize
	c.drawPhrase(&root, margin, top, top+(root.rows-1)*rowHeight)
}

// drawPhrase draws p in the strip from left, and returns the point where the
// line from its parent ends.
func (c *canvas) drawPhrase(p *phrase, left, baseline, bottom int) (x, y int) {
	x = left + p.width/2
	if len(p.children) == 0 {
		if p.text != "" {
			c.text(x, bottom, textSize, inkColor, p.text)
		}
		if p.symbol == "" {
			return x, bottom - textSize - 2
		}
		if p.text != "" {
			c.line(x, baseline+7, x, bottom-textSize-2, "2 3")
		}
	} else {
		ends := make([][2]int, len(p.children))
		next := left + (p.width-p.inner)/2
		for i := range p.children {
			ends[i][0], ends[i][1] = c.drawPhrase(&p.children[i], next, baseline+rowHeight, bottom)
			next += p.children[i].width
		}
		half := textWidth(p.symbol, symbolSize) / 2
		x = min(max((ends[0][0]+ends[len(ends)-1][0])/2, left+half), left+p.width-half)
		elbow := baseline + rowHeight - symbolSize - 1
		for _, end := range ends {
			c.line(x, baseline+7, end[0], elbow, "none")
			if end[1] > elbow {
				c.line(end[0], elbow, end[0], end[1], "2 3")
			}
		}
	}
	c.text(x, baseline, symbolSize, accentColor, p.symbol)
	return x, baseline - symbolSize - 1
}

func (c *canvas) line(x1, y1, x2, y2 int, dashes string) {
	c.shapes = fmt.Appendf(c.shapes, `<path d="M%d %dL%d %d" stroke="%s" stroke-dasharray="%s"/>`,
		x1, y1, x2, y2, faintColor, dashes)
}
