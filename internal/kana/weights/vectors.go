package weights

// This file is how a model backs off to similar words. Words that are used alike have
// vectors that are alike, so a product of vectors estimates how much oftener than by chance
// two words meet, even if the text never showed them together. All sums are in integers.

import "slices"

const (
	// VectorWidth is the length of a Vector.
	VectorWidth = 32
	// VectorOne stands for 1 in a Vector.
	VectorOne = 32
	// Nat is a factor of e in the value of a feature.
	Nat = VectorOne * VectorOne
)

// The features that come from vectors.
const (
	topicSum      = iota // of a word with the others nearby
	topicMost            // with the one that suits it best
	kanjiTopicSum        // the same two by its kanji, for a word that has no vector
	kanjiTopicMost
	recurrence // the word is nearby once more
	// PairTerm is of a dependent, its marker and its head. Those before it are of one word.
	PairTerm
	VectorTerms
)

// Vector is in steps of 1/VectorOne.
type Vector = [VectorWidth]int8

// Use is what a vector is for.
type Use uint32

// A stem may have a vector for each of the first three.
const (
	AsTopic Use = iota
	AsDependent
	AsHead
	AsMarker
	KanjiAsTopic
	useBits = 3
)

// VectorKey names the vector of a stem, a marker or a kanji.
func VectorKey(use Use, of uint32) uint32 { return of<<useBits | uint32(use) }

// Vectors are in order of key.
type Vectors struct {
	Keys []uint32
	Rows []Vector
}

// find returns nil for what has no vector.
func (v *Vectors) find(use Use, of uint32) *Vector {
	if i, found := slices.BinarySearch(v.Keys, VectorKey(use, of)); found {
		return &v.Rows[i]
	}
	return nil
}

func dot[T int8 | int16](a *[VectorWidth]T, b *[VectorWidth]int8) (sum int32) {
	for i := 0; i < VectorWidth; i += 4 {
		sum += int32(a[i])*int32(b[i]) + int32(a[i+1])*int32(b[i+1]) +
			int32(a[i+2])*int32(b[i+2]) + int32(a[i+3])*int32(b[i+3])
	}
	return sum
}

// Ends is the vectors of one bunsetsu, at either end of an arc.
type Ends struct {
	dependent [VectorWidth]int16 // its core's times its marker's
	head      *Vector
}

// Ends returns those of a bunsetsu.
func (v *Vectors) Ends(b *Bunsetsu) (e Ends) {
	e.head = v.find(AsHead, b.Core.Stem)
	if core, marker := v.find(AsDependent, b.Core.Stem), v.find(AsMarker, b.Marker); core != nil && marker != nil {
		for i := range e.dependent {
			e.dependent[i] = int16(core[i]) * int16(marker[i])
		}
	}
	return e
}

// Pair returns the value of the PairTerm for an arc from e.
func (e *Ends) Pair(head *Ends) int32 {
	if head.head == nil {
		return 0
	}
	return dot(&e.dependent, head.head) / VectorOne
}
