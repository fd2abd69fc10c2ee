package train

// This file numbers features, and hands their learnt weights to the model.

import (
	"cmp"
	"math"
	"slices"

	"github.com/jparse/jparse/internal/ja/feature"
	"github.com/jparse/jparse/internal/ja/model"
	"github.com/jparse/jparse/internal/ja/train/neural"
)

// vocabulary numbers the features of one table in order of appearance.
type vocabulary struct {
	ids    map[feature.Key]int32
	keys   []feature.Key
	counts []int32
	closed bool // it takes no new features, and counts no more
}

func newVocabulary() *vocabulary {
	return &vocabulary{ids: map[feature.Key]int32{}}
}

// number returns the ids of those keys that have one.
func (v *vocabulary) number(keys []feature.Key) []int32 {
	ids := make([]int32, 0, len(keys))
	for _, key := range keys {
		id, known := v.ids[key]
		if !v.closed {
			if !known {
				id, known = int32(len(v.keys)), true
				v.ids[key] = id
				v.keys, v.counts = append(v.keys, key), append(v.counts, 0)
			}
			v.counts[id]++
		}
		if known {
			ids = append(ids, id)
		}
	}
	return ids
}

// mostWeights is how many plain weights of one table are learnt. The model keeps fewer.
const mostWeights = 500_000

// dropout says how often a feature is hidden during training. Hiding the rare
// ones more teaches a model to do without words that it has not seen.
type dropout struct {
	keep float32 // the probability of keeping a common feature
	half float32 // the count at which that is halved
}

// keep closes the vocabulary, and returns each feature's probability of being
// kept. That is 0 for all but the commonest, as many as limit.
func (v *vocabulary) keep(d dropout, limit int) []float32 {
	v.closed = true
	var tooRare int32
	if len(v.counts) > limit {
		tooRare = slices.Sorted(slices.Values(v.counts))[len(v.counts)-limit-1]
	}
	keep := make([]float32, len(v.counts))
	for id, count := range v.counts {
		if count > tooRare {
			keep[id] = d.keep * float32(count) / (float32(count) + d.half)
		}
	}
	return keep
}

// export returns the features that count for something, with their expected
// weights times scale. Those that have the most effect come first.
func (v *vocabulary) export(e *neural.Embedding, scale float32) []model.Feature {
	const negligible = 0.01
	type ranked struct {
		model.Feature
		effect float64
	}
	var all []ranked
	for id, key := range v.keys {
		if e.Keep[id] == 0 {
			continue
		}
		weights := scaled(e.Row(int32(id)), e.Keep[id]*scale)
		if size := max(slices.Max(weights), -slices.Min(weights)); size > negligible {
			all = append(all, ranked{
				model.Feature{Key: key, Weights: weights}, float64(size) * math.Sqrt(float64(v.counts[id])),
			})
		}
	}
	slices.SortFunc(all, func(a, b ranked) int {
		return cmp.Or(cmp.Compare(b.effect, a.effect), cmp.Compare(a.Key, b.Key))
	})
	features := make([]model.Feature, len(all))
	for i, r := range all {
		features[i] = r.Feature
	}
	return features
}

func scaled(values []float32, scale float32) []float32 {
	out := make([]float32, len(values))
	for i, x := range values {
		out[i] = x * scale
	}
	return out
}
