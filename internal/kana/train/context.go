package train

// This file counts the keys of the gold sentences, and turns the counts into
// real-valued features. The chief one is the log of what an interpolated
// Kneser-Ney model gives a key over what it would give had it never seen it.

import (
	"math"

	"github.com/jparse/jparse/internal/kana/weights"
)

const (
	discount = 0.7
	// keyTerms is how many real-valued features each template has.
	keyTerms = 3
)

// keyCounts is how often each key occurred.
type keyCounts struct {
	index
	keys   []weights.Key
	counts []float32
	values [][keyTerms]float32
}

func (k *keyCounts) count(keys []weights.Key) {
	for _, key := range keys {
		i := k.add(key.Hash())
		if int(i) == len(k.keys) {
			k.keys, k.counts = append(k.keys, key), append(k.counts, 0)
		}
		k.counts[i]++
	}
}

// finish works out the features of every key that was counted.
func (k *keyCounts) finish() {
	var sides index
	var variety []float32 // how many different keys have each given, and each event
	var totals [weights.Templates]float32
	side := func(template weights.Template, given, event uint32) *float32 {
		i := sides.add(weights.Key{Template: template, Given: given, Event: event}.Hash())
		if int(i) == len(variety) {
			variety = append(variety, 0)
		}
		return &variety[i]
	}
	for _, key := range k.keys {
		*side(key.Template, key.Given, 0)++
		*side(key.Template, 1<<31, key.Event)++
		totals[key.Template]++
	}
	k.values = make([][keyTerms]float32, len(k.keys))
	for i, key := range k.keys {
		unseen := discount * *side(key.Template, key.Given, 0) * *side(key.Template,
			1<<31, key.Event) / totals[key.Template]
		k.values[i] = [keyTerms]float32{1, log(k.counts[i]) / 2, log(1+(k.counts[i]-discount)/unseen) / 4}
	}
}

// appendTerms appends the real-valued features of a key.
func (k *keyCounts) appendTerms(terms []term, key weights.Key) []term {
	if i := k.find(key.Hash()); i != none {
		for j, value := range k.values[i] {
			if value != 0 {
				terms = append(terms, term{firstKeyTerm + int32(key.Template)*keyTerms + int32(j), value})
			}
		}
	}
	return terms
}

func log(x float32) float32 { return float32(math.Log(float64(x))) }
