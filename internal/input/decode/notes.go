package decode

import "github.com/jparse/jparse/internal/input/origin"

// Notes is what an input says of a text, besides where it is. Plain lines have none.
type Notes struct {
	ID    ID
	Index int    // its place among the sentences of its record or line, from 0
	Ruby  []Ruby // in order
	// Origin is its place in the file or the record, if that is being kept.
	Origin *origin.Origin
}

// ID names a record, in both the forms that outputs need.
type ID struct {
	Text string
	JSON string // never empty
}

// Ruby is a reading that stands over some bytes of a text.
type Ruby struct {
	Start, End int
	Reading    string
}
