package run

import (
	"fmt"
	"strings"
)

// Rejection says how far a sentence with no parse could be read.
type Rejection struct {
	Position int32 // in runes
	// Word is the one there, or else the last that a rule read before it failed. It may be empty.
	Word     Span
	Expected []string // symbols; "$" is the end of the sentence
	// WordFits says that a rule failed further on than that, so that Expected is beside the point.
	WordFits bool
	Notes    []string // on what stood in the way
}

func (r *Rejection) Error() string {
	return fmt.Sprintf("no parse: stopped at character %d, expecting %s",
		r.Position+1, strings.Join(r.Expected, " or "))
}

// List joins items as a message does, and counts those past the most that it shows.
func List(items []string, most int, conjunction string) string {
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprintf("%d more", len(items)-most))
	}
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
	}
	return strings.Join(items, "")
}
