// Package term holds the arguments of symbols and unifies them.
package term

import "slices"

// Term is a variable, an atom or a compound term, as a grammar writes it.
type Term struct {
	Name     string
	Variable bool // "_" is a new variable at each mention
	Args     []Term
}

// ID names an interned list of terms. Lists that differ only in the names of
// their variables have one ID, so trees may pack exactly when IDs are equal.
type ID int32

// None is the empty list: a symbol with no arguments.
const None ID = 0

// Names with a meaning of their own.
const (
	Anonymous = "_"   // the variable that is new at each mention
	Equals    = "="   // the goal that unifies its two arguments
	Cons      = "[|]" // a list of a first element and the rest
	Nil       = "[]"  // the empty list
	// Private wraps an argument that a pass has added. It is never shown.
	Private = "\x00private"
)

// Test is a goal that a Go program supplies. It is given the text of each atom,
// and any other argument as a grammar would write it.
type Test func(args []string) bool

// Variables appends to names the named variables in terms that it lacks.
func Variables(names []string, terms ...Term) []string {
	for _, t := range terms {
		if t.Variable && t.Name != Anonymous && !slices.Contains(names, t.Name) {
			names = append(names, t.Name)
		}
		names = Variables(names, t.Args...)
	}
	return names
}
