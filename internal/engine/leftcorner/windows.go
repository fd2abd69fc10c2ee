package leftcorner

// The arcs of a head-final layer, in the windows of package heads. The GLR keeps
// only one edge across the end of a window, from the start of the sentence. The same
// rule here is that only a part from the start of the sentence may pass that end.

import (
	"slices"

	"github.com/jparse/jparse/conntable"
	"github.com/jparse/jparse/internal/engine/heads"
	"github.com/jparse/jparse/internal/engine/lookahead"
)

// window is what is kept of a heads.Window.
type window struct {
	start, end lookahead.GapID
	heads.Arcs
}

// priceWindows fills c.windows, and reports whether it stayed within the limits.
func (c *chart) priceWindows() bool {
	var h heads.Window
	for h.Reset(&c.w.Workspace, c.index, &c.in); !h.Final && h.Next(); {
		if c.w.entries += h.Size() / entryWeight; !c.w.check() {
			return false
		}
		h.PriceArcs()
		c.windows = append(c.windows, window{h.Start, h.End, h.Clone()})
	}
	return true
}

// windowAfter returns the window of the words that start at a stage.
func (c *chart) windowAfter(at stageID) *window {
	gap := c.stages[at].gap
	i, _ := slices.BinarySearchFunc(c.windows, gap, func(w window, gap lookahead.GapID) int {
		return int(w.start - gap - 1)
	})
	return &c.windows[i-1]
}

// mayGoOn reports whether a part between two stages can be the start of a longer one.
func (c *chart) mayGoOn(start, end stageID) bool {
	fromBottom := c.stages[start].gap == lookahead.Start
	return len(c.windows) < 2 || fromBottom || c.windowAfter(start) == c.windowAfter(end)
}

// attach gives p the head of its right part, on which that of its left depends.
func (c *chart) attach(p, left, right *part) bool {
	if left.head == heads.None || right.head == heads.None {
		p.head = max(left.head, right.head)
		return true
	}
	w, dependent := c.windowAfter(left.end), left.head
	if c.stages[left.end].gap == w.start {
		dependent = heads.Carried
	}
	arc := w.Cost(dependent, right.head)
	p.head, p.cost = right.head, p.cost+int64(arc)
	return arc != conntable.Forbidden
}
