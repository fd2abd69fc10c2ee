// Package term holds the arguments of symbols and unifies them.
package term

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
