package meaning

// This file is the hash table from a feature to its weight for each class. A look-up
// reads one bucket and takes no branch.

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/jparse/jparse/internal/ja/feature"
)

const (
	// Classes is how many choices a group of features has, besides none.
	Classes = 8
	// Scale is the weight that stands for a factor of e in the odds.
	Scale = 20

	slots      = 3
	bucketSize = (1 + slots) * Classes
)

// Table is a row of buckets: three 16-bit fingerprints, two spare bytes, and three Rows.
type Table []byte

// Row is the weights of a feature. They are zeros for one that is absent.
type Row [Classes]int8

// Scores has the log odds of each class against none, times Scale.
type Scores [Classes]int32

// NewTable returns an empty table with about so many places.
func NewTable(rows int) Table { return make(Table, (1+rows/slots)*bucketSize) }

// Valid reports whether the bytes can be a table. None is one, and stands for nothing learnt.
func (t Table) Valid() bool { return len(t)%bucketSize == 0 }

// probe is where to look for a feature: its bucket's offset, and its fingerprint in the low bits.
type probe uint64

func (t Table) probeFor(key feature.Key) probe {
	place, fingerprint := key.Place(len(t) / bucketSize)
	return probe(place*bucketSize)<<16 | probe(fingerprint)
}

// bucketAt checks no bound, since probeFor has kept within the table.
func (t Table) bucketAt(p probe) *[bucketSize]byte {
	return (*[bucketSize]byte)(unsafe.Add(unsafe.Pointer(unsafe.SliceData(t)), p>>16))
}

// slotOf returns the first slot that has a probe's fingerprint, from 1, or 0 if none has.
func slotOf(bucket *[bucketSize]byte, p probe) uint64 {
	const ones, places = 0x0001_0001_0001, 0x0001_0002_0003_0000
	x := binary.LittleEndian.Uint64(bucket[:]) ^ uint64(uint16(p))*ones
	equal := (x - ones) &^ x >> 15 & ones
	return equal & -equal * places >> 48 & slots
}

// impossible is below any sum of real scores, and a few of it do not overflow.
const impossible = -1 << 28

var ruledOut = Scores{impossible, impossible, impossible, impossible, impossible, impossible, impossible, impossible}

// mostFeatures is how many a group may have.
const mostFeatures = 32

// Score adds up the rows of a group. An empty one is ruled out.
func (t Table) Score(keys []feature.Key) (sum Scores) {
	if len(keys) == 0 {
		return ruledOut
	}
	var probes [mostFeatures]probe
	for i, key := range keys {
		probes[i] = t.probeFor(key)
	}
	sumRows(&sum, t, probes[:len(keys)])
	return sum
}

// Add stores a feature's row, and reports whether there was room.
func (t Table) Add(key feature.Key, row Row) bool { return t.store(key, row, 1) }

// Force is Add, but takes the place of a feature with smaller weights if need be.
func (t Table) Force(key feature.Key, row Row) {
	size := 0
	for _, w := range row {
		size += int(w) * int(w)
	}
	t.store(key, row, size)
}

// store takes the feature's own slot, or else the weakest if its sum of squares is below a limit.
func (t Table) store(key feature.Key, row Row, limit int) bool {
	p := t.probeFor(key)
	bucket := t.bucketAt(p)
	slot := int(slotOf(bucket, p)) - 1
	if slot < 0 {
		var sizes [slots]int
		for i, w := range bucket[Classes:] {
			sizes[i/Classes] += int(int8(w)) * int(int8(w))
		}
		if slot = slices.Index(sizes[:], slices.Min(sizes[:])); sizes[slot] >= limit {
			return false
		}
	}
	binary.LittleEndian.PutUint16(bucket[2*slot:], uint16(p))
	for class, w := range row {
		bucket[(1+slot)*Classes+class] = byte(w)
	}
	return true
}
