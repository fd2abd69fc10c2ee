package meaning

// This file is the hash table from a feature to its weight for each class. A look-up
// reads one bucket and takes no branch.

import (
	"encoding/binary"
	"math/bits"
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
)

const (
	// Classes is how many choices a group of features has, besides none.
	Classes = 8
	// Scale is the weight that stands for a factor of e in the odds.
	Scale = 20

	slots      = 3
	bucketSize = (1 + slots) * Classes
	// RowSize is what a feature takes in a full table, in bytes, rounded up.
	RowSize = (bucketSize + slots - 1) / slots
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

func (t Table) locate(key feature.Key) (bucket *[bucketSize]byte, fingerprint uint16) {
	place, fingerprint := key.Place(len(t) / bucketSize)
	return (*[bucketSize]byte)(t[place*bucketSize:]), fingerprint
}

// slotOf returns the first slot that has a fingerprint, or slots if none has.
func slotOf(bucket *[bucketSize]byte, fingerprint uint16) int {
	const ones = 0x0001_0001_0001_0001
	x := binary.LittleEndian.Uint64(bucket[:]) ^ uint64(fingerprint)*ones
	return bits.TrailingZeros64((x-ones)&^x>>15&ones|1<<(16*slots)) / 16
}

// impossible is below any sum of real scores, and a few of it do not overflow.
const impossible = -1 << 28

// Score adds up the rows of a group of at most 256 features. An empty group is ruled out.
func (t Table) Score(keys []feature.Key) (sum Scores) {
	if len(keys) == 0 {
		return Scores{impossible, impossible, impossible, impossible, impossible, impossible, impossible, impossible}
	}
	// Each weight is made positive, so that four are added at once in lanes of 16 bits.
	const bias, signs, lanes = 0x80, 0x8080_8080_8080_8080, 0x00ff_00ff_00ff_00ff
	var even, odd uint64
	for _, key := range keys {
		bucket, fingerprint := t.locate(key)
		slot := slotOf(bucket, fingerprint)
		present := uint64(int64(slot-slots) >> 63)
		row := binary.LittleEndian.Uint64(bucket[(1+slot)&slots*Classes:])&present ^ signs
		even, odd = even+row&lanes, odd+row>>8&lanes
	}
	for class := 0; class < Classes; class += 2 {
		sum[class] = int32(uint16(even>>(8*class))) - bias*int32(len(keys))
		sum[class+1] = int32(uint16(odd>>(8*class))) - bias*int32(len(keys))
	}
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
	bucket, fingerprint := t.locate(key)
	slot := slotOf(bucket, fingerprint)
	if slot == slots {
		var sizes [slots]int
		for i, w := range bucket[Classes:] {
			sizes[i/Classes] += int(int8(w)) * int(int8(w))
		}
		if slot = slices.Index(sizes[:], slices.Min(sizes[:])); sizes[slot] >= limit {
			return false
		}
	}
	binary.LittleEndian.PutUint16(bucket[2*slot:], fingerprint)
	for class, w := range row {
		bucket[(1+slot)*Classes+class] = byte(w)
	}
	return true
}
