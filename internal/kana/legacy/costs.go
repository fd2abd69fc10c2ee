package weights

import (
	"cmp"
	"slices"
)

// Costs maps a Key to its cost. It is a hash table whose buckets hold four
// fingerprints each, so a look-up reads one cache line. A key that is absent
// costs nothing, but for about one in 30,000 that is taken for another.
type Costs []bucket

type bucket [4]struct {
	Fingerprint uint16
	Cost        int16
}

// Priced is the Hash of a key, with its cost.
type Priced struct {
	Hash uint64
	Cost int16
}

// NewCosts builds a table. Where a bucket overflows, its smallest costs are lost.
func NewCosts(priced []Priced) Costs {
	const keysPerBucket = 2
	size := func(p Priced) int { return max(int(p.Cost), -int(p.Cost)) }
	slices.SortFunc(priced, func(a, b Priced) int { return cmp.Or(size(b)-size(a), cmp.Compare(a.Hash, b.Hash)) })
	c := make(Costs, len(priced)/keysPerBucket+1)
	for _, p := range priced {
		b := c.bucket(p.Hash)
		for i := range b {
			if b[i].Cost == 0 {
				b[i].Fingerprint, b[i].Cost = uint16(p.Hash), p.Cost
				break
			}
		}
	}
	return c
}

func (c Costs) bucket(hash uint64) *bucket { return &c[hash>>32*uint64(len(c))>>32] }

// Sum adds up the costs of keys.
func (c Costs) Sum(keys []Key) (sum int32) {
	for _, key := range keys {
		hash := key.Hash()
		b, cost := c.bucket(hash), int32(0)
		for i := range b {
			if found := int32(b[i].Cost); b[i].Fingerprint == uint16(hash) {
				cost = found
			}
		}
		sum += cost
	}
	return sum
}

// Warm loads what Sum will need, in a loop so short that many loads are in flight
// at once. The caller must store the result, or they would be optimised away.
func (c Costs) Warm(keys []Key) (loaded int16) {
	for _, key := range keys {
		loaded += c.bucket(key.Hash())[0].Cost
	}
	return loaded
}
