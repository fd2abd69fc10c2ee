// Package detail is the one set that says which optional parts of an analysis a caller wants.
// Package jparse exports it, and describes each part.
package detail

// Set is some of those. The zero value is a plain parse, with readings.
type Set uint16

// The parts to add, and then those to leave out.
const (
	Entities Set = 1 << iota
	Roles
	Terms
	Confidence
	Tree

	NoReadings
	NoLemmas
	NoNormals // a normal form is only what the word's features give

	// Parts again. Callers may have stored the numbers of those above.
	Facts
	NormalFacts // their terms are spelt in normal forms
)

// Omissions is the parts that leave something out.
const Omissions = NoReadings | NoLemmas | NoNormals

// Has reports whether the set has any of some parts.
func (s Set) Has(some Set) bool { return s&some != 0 }
