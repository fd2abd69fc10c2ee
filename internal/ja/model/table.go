package model

// This file is the hash table from features to 16-bit values. A look-up reads
// one 16-byte bucket and takes no branch, so the cache misses of a batch overlap.

import (
	"encoding/binary"
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
)

// table is a row of buckets: four 16-bit fingerprints, then their four values.
// A feature that is absent has the value 0.
type table []byte

const (
	bucketSlots = 4
	bucketSize  = 4 * bucketSlots
	// At this load about one feature in a hundred finds its bucket full and is left out.
	featuresPerBucket = 1.5
)

func (t table) locate(key feature.Key) (bucket *[bucketSize]byte, fingerprint uint16) {
	at, fingerprint := key.Place(len(t) / bucketSize)
	return (*[bucketSize]byte)(t[at*bucketSize:]), fingerprint
}

// match returns the value of the first slot that has the fingerprint.
func match(bucket *[bucketSize]byte, fingerprint uint16) uint16 {
	const ones = 0x0001_0001_0001_0001
	x := binary.LittleEndian.Uint64(bucket[:]) ^ uint64(fingerprint)*ones
	equal := (x - ones) &^ x >> 15 & ones
	return uint16(binary.LittleEndian.Uint64(bucket[8:]) & (equal & -equal * 0xffff) * ones >> 48)
}

// sum adds up the weights of some features.
func (t table) sum(keys ...feature.Key) int32 { return sumWeights(t, keys) }

func newTable(features int) table {
	return make(table, (1+int(float64(features)/featuresPerBucket))*bucketSize)
}

// insert reports whether there was room. The value must not be 0.
func (t table) insert(key feature.Key, value uint16) bool {
	bucket, fingerprint := t.locate(key)
	for at := 0; at < 2*bucketSlots; at += 2 {
		if binary.LittleEndian.Uint16(bucket[8+at:]) == 0 {
			binary.LittleEndian.PutUint16(bucket[at:], fingerprint)
			binary.LittleEndian.PutUint16(bucket[8+at:], value)
			return true
		}
		if binary.LittleEndian.Uint16(bucket[at:]) == fingerprint {
			break
		}
	}
	return false
}

// replace reports whether the feature was there. The value 0 removes it.
func (t table) replace(key feature.Key, value uint16) bool {
	bucket, fingerprint := t.locate(key)
	for at := 0; at < 2*bucketSlots; at += 2 {
		if binary.LittleEndian.Uint16(bucket[at:]) == fingerprint && binary.LittleEndian.Uint16(bucket[8+at:]) != 0 {
			binary.LittleEndian.PutUint16(bucket[8+at:], value)
			return true
		}
	}
	return false
}

// embedding gives features rows of Width signed bytes. Row 0 is zeros, and
// common features come first, so that they share pages.
type embedding struct {
	index table
	rows  []byte
}

// find appends the rows of some features to picked.
func (e *embedding) find(picked []uint16, keys []feature.Key) []uint16 {
	first := len(picked)
	picked = slices.Grow(picked, len(keys))[:first+len(keys)]
	findRows(e.index, keys, e.rows, picked[first:])
	return picked
}
