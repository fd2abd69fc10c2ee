package reading

// This file holds a set of classifiers. Each chooses among a few labels for one spelling, by a
// word's neighbours. A set is four sections: a bit for each entry that needs a look; a hash table
// from those entries to their classifiers; one from a classifier's features to a weight for each
// label; and a line of labels for each classifier. The tables are used where they lie.

import (
	"encoding/binary"
	"maps"
	"slices"
	"strings"
	"sync"
)

const (
	// MaxLabels is the most that a classifier chooses among.
	MaxLabels = 6
	// WeightScale is the weight of a factor of e.
	WeightScale = 16
	// OwnWeight is what an entry's own label starts with.
	OwnWeight = 2 * WeightScale

	slotSize, placeBits = 8, 2
	// A feature may be in either slot of a bucket, and is left out if both are taken.
	bucketSize = 2 * slotSize
)

// Choice is what an entry's classifier chooses among.
type Choice struct {
	Group   uint16 // the classifier
	Own     int    // which of its labels the entry has
	Allowed uint8  // a bit for each that it may take
	Keeps   Places // where it always has its own, and needs no look
}

// Weight is what a feature adds to each label of a classifier.
type Weight struct {
	Group   uint16
	Key     Key
	Weights [MaxLabels]int8
}

// Classifiers is a set as training gives it.
type Classifiers struct {
	Special []int32 // entries that need a look, and have no classifier
	Choices map[int32]Choice
	Labels  [][]string // for each classifier
	Weights []Weight   // the most useful first
}

type classifiers struct {
	looks, choices, weights []byte
	labels                  func() []string
}

// sections takes the number of entries in the lexicon.
func (m *Classifiers) sections(entries int) [][]byte {
	open := classifiers{
		looks: make([]byte, entries/8+1), choices: make([]byte, (len(m.Choices)*3/2+1)*slotSize),
		weights: make([]byte, (len(m.Weights)*3/4+1)*bucketSize),
	}
	classified := slices.Sorted(maps.Keys(m.Choices))
	for _, entry := range slices.Concat(m.Special, classified) {
		open.looks[entry/8] |= 1 << (entry % 8)
	}
	for _, entry := range classified {
		c, slot := m.Choices[entry], open.choiceSlot(entry)
		binary.LittleEndian.PutUint32(slot, uint32(entry)+1)
		binary.LittleEndian.PutUint16(slot[4:], c.Group)
		slot[6], slot[7] = byte(c.Own<<placeBits)|byte(c.Keeps), c.Allowed
	}
	for _, w := range m.Weights {
		open.insert(w)
	}
	var labels []byte
	for _, line := range m.Labels {
		labels = append(append(labels, strings.Join(line, " ")...), '\n')
	}
	return [][]byte{open.looks, open.choices, open.weights, labels}
}

func (m *classifiers) insert(w Weight) {
	bucket, fingerprint := m.bucket(w.Group, w.Key)
	for slot := range slices.Chunk(bucket[:], slotSize) {
		if binary.LittleEndian.Uint16(slot) == 0 {
			binary.LittleEndian.PutUint16(slot, fingerprint)
			for i, weight := range w.Weights {
				slot[2+i] = byte(weight)
			}
			return
		}
	}
}

func openClassifiers(next func() []byte) classifiers {
	m := classifiers{looks: next(), choices: next(), weights: next()}
	labels := next()
	m.labels = sync.OnceValue(func() []string { return strings.Split(string(labels), "\n") })
	return m
}

func (m *classifiers) looksAt(entry int32) bool {
	return int(entry/8) < len(m.looks) && m.looks[entry/8]>>(entry%8)&1 != 0
}

// choiceSlot returns an entry's slot, or the empty one that it would take.
func (m *classifiers) choiceSlot(entry int32) []byte {
	slots := uint64(len(m.choices) / slotSize)
	for at := uint64(uint32(entry)*0x9e3779b1) * slots >> 32; ; at = (at + 1) % slots {
		slot := m.choices[at*slotSize:][:slotSize]
		if held := binary.LittleEndian.Uint32(slot); held == 0 || held == uint32(entry)+1 {
			return slot
		}
	}
}

func (m *classifiers) choiceOf(entry int32) (_ Choice, found bool) {
	slot := m.choiceSlot(entry)
	own, keeps := int(slot[6]>>placeBits), Places(slot[6]%(1<<placeBits))
	return Choice{binary.LittleEndian.Uint16(slot[4:]), own, slot[7], keeps}, slot[7] != 0
}

func (m *classifiers) bucket(group uint16, key Key) (bucket *[bucketSize]byte, fingerprint uint16) {
	h := uint64(key.and(Key(group)))
	h = (h ^ h>>32) * 0xd6e8feb86659fd93
	at := (h >> 32) * uint64(len(m.weights)/bucketSize) >> 32
	return (*[bucketSize]byte)(m.weights[at*bucketSize:]), uint16(h>>16) | 1
}

// best returns which label the features favour.
func (m *classifiers) best(c Choice, keys []Key) int {
	// Loading every bucket before any branch lets the cache misses overlap.
	var slots [maxFeatures][2]uint64
	var fingerprints [maxFeatures]uint16
	for i, key := range keys {
		var bucket *[bucketSize]byte
		bucket, fingerprints[i] = m.bucket(c.Group, key)
		slots[i] = [2]uint64{binary.LittleEndian.Uint64(bucket[:]), binary.LittleEndian.Uint64(bucket[slotSize:])}
	}
	var scores [MaxLabels]int
	scores[c.Own] = OwnWeight
	for i := range keys {
		slot := slots[i][0]
		if uint16(slot) != fingerprints[i] {
			if slot = slots[i][1]; uint16(slot) != fingerprints[i] {
				continue
			}
		}
		for n := range scores {
			scores[n] += int(int8(slot >> (16 + 8*n)))
		}
	}
	best := c.Own
	for n, score := range scores {
		if c.Allowed>>n&1 != 0 && score > scores[best] {
			best = n
		}
	}
	return best
}

func (m *classifiers) label(group uint16, n int) string {
	line := m.labels()[group]
	for range n {
		_, line, _ = strings.Cut(line, " ")
	}
	label, _, _ := strings.Cut(line, " ")
	return label
}
