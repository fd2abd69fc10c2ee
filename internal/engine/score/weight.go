package score

import "math"

// The usual costs are looked up, as a product of two small tables.
const weightSteps, leastTabled = 256, -8192

var coarseWeights, fineWeights = weights(leastTabled, weightSteps), weights(0, 1)

func weights(first, step int) (table [weightSteps]float64) {
	for i := range table {
		table[i] = math.Exp(-float64(first+i*step) / Scale)
	}
	return table
}

// Weight returns exp(-cost/Scale).
func Weight(cost int64) float64 {
	if i := uint64(cost - leastTabled); i < weightSteps*weightSteps {
		return coarseWeights[i/weightSteps] * fineWeights[i%weightSteps]
	}
	return math.Exp(-float64(cost) / Scale)
}
