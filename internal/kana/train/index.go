package train

// index numbers hashes in the order in which it meets them. It takes tens of
// millions of look-ups, for which a map is several times slower.
type index struct {
	slots  []indexSlot
	hashes []uint64
}

type indexSlot struct {
	check  uint32
	number int32 // from 1; 0 if the slot is free
}

func (x *index) slot(hash uint64) *indexSlot {
	mask := uint64(len(x.slots) - 1)
	for i := hash >> 32; ; i++ {
		if s := &x.slots[i&mask]; s.number == 0 || s.check == uint32(hash) {
			return s
		}
	}
}

// find returns a hash's number, or none.
func (x *index) find(hash uint64) int32 {
	if len(x.slots) == 0 {
		return none
	}
	return x.slot(hash).number - 1
}

// add returns a hash's number, which may be the next.
func (x *index) add(hash uint64) int32 {
	if 2*len(x.hashes) >= len(x.slots) {
		x.slots = make([]indexSlot, max(1<<10, 4*len(x.slots)))
		for i, h := range x.hashes {
			*x.slot(h) = indexSlot{uint32(h), int32(i + 1)}
		}
	}
	s := x.slot(hash)
	if s.number == 0 {
		x.hashes = append(x.hashes, hash)
		*s = indexSlot{uint32(hash), int32(len(x.hashes))}
	}
	return s.number - 1
}
