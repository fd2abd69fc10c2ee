package extglr

import (
	"iter"

	"github.com/jparse/jparse/internal/engine/lookahead"
	"github.com/jparse/jparse/internal/layers/table"
)

// transit holds the lookahead trees that a stage has taken, until the parse
// reaches the gap where each ends. It keeps a linked list for each gap.
type transit struct {
	first    []arrivalID // by gap
	arrivals []arrival
	free     arrivalID
}

// arrivalID is an index into transit.arrivals.
type arrivalID int32

// noArrival ends a list. It is 0, so that cleared memory is empty lists.
const noArrival arrivalID = 0

// arrival is a lookahead tree on its way.
type arrival struct {
	tree lookahead.TreeID
	from stageID
	last table.Terminal // what the stage it reaches must remember
	cost int32          // of the connection
	next arrivalID
}

func (t *transit) reset() {
	t.first, t.arrivals, t.free = t.first[:0], append(t.arrivals[:0], arrival{}), noArrival
}

// grow makes room for so many gaps.
func (t *transit) grow(gaps int) {
	if missing := gaps - len(t.first); missing > 0 {
		t.first = append(t.first, make([]arrivalID, missing)...)
	}
}

func (t *transit) add(to lookahead.GapID, a arrival) {
	a.next = t.first[to]
	id := t.free
	if id == noArrival {
		id = arrivalID(len(t.arrivals))
		t.arrivals = append(t.arrivals, a)
	} else {
		t.free, t.arrivals[id] = t.arrivals[id].next, a
	}
	t.first[to] = id
}

// peek returns the terminal of a stage that has yet to be entered at a gap.
func (t *transit) peek(at lookahead.GapID) (last table.Terminal, ok bool) {
	return t.arrivals[t.first[at]].last, t.first[at] != noArrival
}

// take removes and yields the trees that reach one stage.
func (t *transit) take(at lookahead.GapID, last table.Terminal) iter.Seq[*arrival] {
	return func(yield func(*arrival) bool) {
		for link := &t.first[at]; *link != noArrival; {
			id := *link
			a := &t.arrivals[id]
			if a.last != last {
				link = &a.next
				continue
			}
			*link, a.next, t.free = a.next, t.free, id
			if !yield(a) {
				return
			}
		}
	}
}
