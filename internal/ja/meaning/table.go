package meaning

// This file is the hash table from a feature to its weight for each class. A look-up
// reads one bucket and takes no branch.

import (
	"encoding/binary"
	"slices"
	"unsafe"

	"github.com/jparse/jparse/internal/dict/prefetch"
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
	var probes [mostFeatures]probe
	for i, key := range keys {
		probes[i] = t.probeFor(key)
	}
	t.sum(&sum, probes[:len(keys)])
	return sum
}

// prepare appends the probes for some features, and starts to fetch their buckets. Nearly
// each is a cache miss, and asked for together they overlap.
func (t Table) prepare(probes []probe, keys []feature.Key) []probe {
	var addresses [2 * mostFeatures]uintptr
	for some := range slices.Chunk(keys, mostFeatures) {
		for i, key := range some {
			p := t.probeFor(key)
			start := uintptr(unsafe.Pointer(t.bucketAt(p)))
			addresses[2*i], addresses[2*i+1] = start, start+bucketSize-1 // it may straddle two lines
			probes = append(probes, p)
		}
		prefetch.All(addresses[:2*len(some)])
	}
	return probes
}

func (t Table) sum(sum *Scores, probes []probe) {
	if len(probes) == 0 {
		*sum = ruledOut
		return
	}
	// Each weight is made positive, so that four are added at once in lanes of 16 bits.
	const bias, signs, lanes = 0x80, 0x8080_8080_8080_8080, 0x00ff_00ff_00ff_00ff
	var even, odd uint64
	for _, p := range probes {
		bucket := t.bucketAt(p)
		slot := slotOf(bucket, p)
		row := binary.LittleEndian.Uint64(bucket[slot*Classes:])&uint64(-int64(slot)>>63) ^ signs
		even, odd = even+row&lanes, odd+row>>8&lanes
	}
	for class, all := 0, bias*int32(len(probes)); class < Classes; class, even, odd = class+2, even>>16, odd>>16 {
		sum[class], sum[class+1] = int32(uint16(even))-all, int32(uint16(odd))-all
	}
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
