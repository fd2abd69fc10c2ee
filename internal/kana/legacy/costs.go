package legacy

// Costs maps a Key to its cost. It is a hash table whose buckets hold four
// fingerprints each, so a look-up reads one cache line. A key that is absent
// costs nothing, but for about one in 30,000 that is taken for another.
type Costs []bucket

type bucket [4]struct {
	Fingerprint uint16
	Cost        int16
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
