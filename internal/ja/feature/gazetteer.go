package feature

// This file holds what word lists know of names, and finds those names in a sentence. The
// dictionary has room for the common ones only, and calls most companies plain nouns.

import (
	"encoding/binary"
	"slices"
)

// NameKinds is a set of things that a spelling is listed as. Its bits are part of the model's format.
type NameKinds uint8

// The kinds.
const (
	FamilyName NameKinds = 1 << iota
	GivenName
	WholeName // of a person
	PlaceName
	OtherName
	OrganizationName
	WellKnown  // a person or a place that has synonyms
	CommonNoun // as well as a name
)

// Gazetteer is a hash table from spellings to their kinds. A bucket has ten 16-bit
// fingerprints, their ten kinds, and two spare bytes. An empty one knows no name.
type Gazetteer []byte

const gazetteerSlots, gazetteerBucket = 10, 32

// NewGazetteer returns one in which all but 1% of so many names find room. It takes at most
// 2 MB, which is enough for 390,000.
func NewGazetteer(names int) Gazetteer {
	const perBucket, mostBuckets = 6.2, 2_000_000 / gazetteerBucket
	return make(Gazetteer, min(1+int(float64(names)/perBucket), mostBuckets)*gazetteerBucket)
}

// Valid reports whether the bytes can be one.
func (g Gazetteer) Valid() bool { return len(g)%gazetteerBucket == 0 }

// Add stores a spelling in its look-up form, unless its bucket is full.
func (g Gazetteer) Add(spelling string, kinds NameKinds) {
	var key Key
	for _, r := range spelling {
		if r != ' ' && r != '　' { // spaces lie between words
			key = key.and(Key(fold(r)))
		}
	}
	bucket, fingerprint := g.locate(key)
	for slot := range gazetteerSlots {
		own := &bucket[2*gazetteerSlots+slot]
		if *own == 0 || binary.LittleEndian.Uint16(bucket[2*slot:]) == fingerprint {
			binary.LittleEndian.PutUint16(bucket[2*slot:], fingerprint)
			*own |= byte(kinds)
			return
		}
	}
}

func (g Gazetteer) locate(key Key) (bucket *[gazetteerBucket]byte, fingerprint uint16) {
	at, fingerprint := key.Place(len(g) / gazetteerBucket)
	return (*[gazetteerBucket]byte)(g[at*gazetteerBucket:]), fingerprint
}

func (g Gazetteer) find(key Key) NameKinds {
	bucket, fingerprint := g.locate(key)
	for slot := range gazetteerSlots {
		if binary.LittleEndian.Uint16(bucket[2*slot:]) == fingerprint {
			return NameKinds(bucket[2*gazetteerSlots+slot])
		}
	}
	return 0
}

// listing is what the gazetteer says of a word: the kinds of its own spelling, and those of the
// longer names that start with it, hold it, and end with it.
type listing struct{ own, starts, covers, ends NameKinds }

// IsFamilyName reports whether a word is listed as one, and as no organisation. It is in kanji.
func (x *Extractor) IsFamilyName(i int32) bool {
	return x.listingOf(i).own&(FamilyName|OrganizationName) == FamilyName && scriptOf(x.word(i).first) == kanji
}

// IsBrand reports whether a word is listed as a company, or only as a name of no person or place. It is not in kanji.
func (x *Extractor) IsBrand(i int32) bool {
	own := x.listingOf(i).own
	return (own == OtherName || own&OrganizationName != 0) && scriptOf(x.word(i).first) != kanji
}

// listingOf is for a lattice of one path.
func (x *Extractor) listingOf(i int32) listing {
	if len(x.Gazetteer) == 0 || uint(i) >= uint(len(x.lattice.Words)) {
		return listing{}
	}
	if len(x.listings) == 0 {
		x.findListings()
	}
	return x.listings[i]
}

func (x *Extractor) findListings() {
	const mostWords = 6
	words := x.lattice.Words
	x.listings = slices.Grow(x.listings, len(words))[:len(words)]
	clear(x.listings)
	for first := range int32(len(words)) {
		w := x.word(first)
		if w.role != content || w.inflection != 0 {
			continue
		}
		key := w.surface
		x.listings[first].own = x.Gazetteer.find(key)
		for last := first + 1; last < first+mostWords && x.at(last).role == content; last++ {
			for _, r := range x.text.Runes[words[last].Start:words[last].End] {
				key = key.and(Key(fold(r)))
			}
			if kinds := x.Gazetteer.find(key); kinds != 0 {
				x.listings[first].starts |= kinds
				x.listings[last].ends |= kinds
				for i := first; i <= last; i++ {
					x.listings[i].covers |= kinds
				}
			}
		}
	}
}
