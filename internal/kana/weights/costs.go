package weights

// This file is the table of the features' costs. It is a hash table whose buckets take half a
// cache line and hold twelve slots, each a fingerprint of 15 bits and a cost in 6.

import (
	"sort"
	"unsafe"

	"github.com/jparse/jparse/internal/dict/prefetch"
)

// Costs maps a Key to its cost. A key that is absent costs nothing, but for about one in
// 3,000 that is taken for another.
type Costs []bucket

type bucket [4]uint64

const (
	fingerprintBits, levelBits = 15, 6
	slotBits                   = fingerprintBits + levelBits
	slotsPerWord               = 3
	eachSlot                   = 1 | 1<<slotBits | 1<<(2*slotBits)
	fingerprintMask, levelMask = 1<<fingerprintBits - 1, 1<<levelBits - 1

	// BucketBytes is the size of a bucket.
	BucketBytes = 32
	// BucketKeys is how many it holds.
	BucketKeys = len(bucket{}) * slotsPerWord
)

// levelCost gives finer steps to small costs, which are the commonest.
func levelCost(level int) int32 {
	const linear, quadratic = 64, 5
	return int32(level * (linear + quadratic*max(level, -level)))
}

var levelCosts = func() (costs [1 << levelBits]int32) {
	for level := -len(costs) / 2; level < len(costs)/2; level++ {
		costs[level&levelMask] = levelCost(level)
	}
	return costs
}()

// Add puts in a key with the nearest cost that a slot can hold. It does nothing if that is
// 0, or the bucket is full or has its fingerprint, so add the keys that matter most first.
func (c Costs) Add(key Key, cost int32) {
	const lowest = -len(levelCosts) / 2
	level := lowest + sort.Search(len(levelCosts)-1, func(i int) bool {
		return 2*cost < levelCost(lowest+i)+levelCost(lowest+i+1)
	})
	b, fingerprint := c.find(key)
	for slot := 0; slot < BucketKeys && level != 0; slot++ {
		word, shift := &b[slot/slotsPerWord], slot%slotsPerWord*slotBits
		if *word>>shift&(1<<slotBits-1) == 0 {
			*word |= (uint64(level&levelMask)<<fingerprintBits | fingerprint) << shift
		}
		if *word>>shift&fingerprintMask == fingerprint {
			return
		}
	}
}

func (c Costs) find(key Key) (b *bucket, fingerprint uint64) {
	hash := key.Hash()
	return &c[hash>>32*uint64(len(c))>>32], hash >> 16 & fingerprintMask
}

// Sum adds up the costs of keys.
func (c Costs) Sum(keys []Key) (sum int32) {
	const fingerprints, carries = fingerprintMask * eachSlot, eachSlot << fingerprintBits
	for _, key := range keys {
		b, fingerprint := c.find(key)
		// A branch on whether the key is there would be mispredicted half the time.
		var level uint64
		for _, word := range b {
			// The sum carries out of every fingerprint that differs, and into the level.
			same := carries &^ ((word^fingerprint*eachSlot)&fingerprints + fingerprints)
			level |= word & (same * levelMask)
		}
		level >>= fingerprintBits
		sum += levelCosts[(level|level>>slotBits|level>>(2*slotBits))&levelMask]
	}
	return sum
}

// Warm starts to fetch what Sum will need. Nearly every key is a cache miss, and these
// overlap only if they are asked for together.
func (c Costs) Warm(keys []Key) {
	var addresses [64]uintptr
	for ; len(keys) > 0; keys = keys[min(len(keys), len(addresses)):] {
		batch := keys[:min(len(keys), len(addresses))]
		for i, key := range batch {
			b, _ := c.find(key)
			addresses[i] = uintptr(unsafe.Pointer(b))
		}
		prefetch.All(addresses[:len(batch)])
	}
}
