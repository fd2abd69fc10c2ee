// Package feature says what the model sees of a sentence. Training and parsing
// both read it from here, so they cannot drift apart.
//
// A feature is a hash of surfaces and tag names, never of entry numbers, so
// that one model serves user words and any build of its dictionary. Each word
// is hashed once, and a feature then costs a multiplication or two. templates.go
// lists them all. Whatever changes a Key needs a new model.Version.
package feature

import (
	"math/bits"

	"github.com/jparse/jparse/internal/dict/chars"
	"github.com/jparse/jparse/internal/dict/lattice"
)

// Key identifies a feature. Its bits are not yet evenly spread.
type Key uint64

const (
	golden        = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio, for Fibonacci hashing
	mixRotation   = 29                 // brings the product's best bits down
	templateShift = 56
)

// and returns the conjunction of two features; their order matters.
func (k Key) and(other Key) Key {
	return Key(bits.RotateLeft64(uint64(k)*golden, mixRotation)) + other
}

// as returns the feature that a template makes of a value.
func (k Key) as(t template) Key { return k + Key(t)<<templateShift }

// Spread is an odd number that mixes the bits of a Key.
const Spread = 0xd6e8feb86659fd93

// Place returns the feature's bucket in a hash table, and its fingerprint there.
func (k Key) Place(buckets int) (bucket int, fingerprint uint16) {
	h := uint64(k^k>>32) * Spread
	return int((h >> 32) * uint64(buckets) >> 32), uint16(h >> 16)
}

func hashString(s string) Key {
	k := Key(1)
	for _, r := range s {
		k = k.and(Key(r))
	}
	return k
}

func flag(b bool) Key {
	if b {
		return 1
	}
	return 0
}

// Edition is a set of templates. A model is read with the one that it learnt from.
type Edition uint8

// The second has fewer for bunsetsu and arcs, which is faster, and more for entities.
const (
	First Edition = iota
	Second
)

// Extractor finds the features of one sentence at a time.
type Extractor struct {
	Edition Edition
	// Gazetteer, if it is not empty, adds to the features of entities.
	Gazetteer Gazetteer

	tagNames []string
	tags     []tag // filled as they are met

	text     *chars.Text
	lattice  *lattice.Lattice
	words    []word // in step with the lattice
	phrases  []phrase
	listings []listing
}

// NewExtractor returns an Extractor for a lexicon's tags.
func NewExtractor(tags []string) *Extractor {
	return &Extractor{tagNames: tags, tags: make([]tag, len(tags))}
}

// Begin starts a sentence. The text and the lattice may grow afterwards.
func (x *Extractor) Begin(text *chars.Text, words *lattice.Lattice) {
	x.text, x.lattice, x.words, x.phrases, x.listings = text, words, x.words[:0], x.phrases[:0], x.listings[:0]
}
