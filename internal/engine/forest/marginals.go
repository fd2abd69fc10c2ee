package forest

import (
	"math"
	"slices"
)

// Marginals calls visit with the probability of every way that some tree holds,
// parents first, where a tree of cost c weighs exp(-c/scale). It returns the log
// of the weight of all trees. This is the inside-outside algorithm, in time
// linear in the forest.
func (f *Forest) Marginals(scale float64, visit func(id ID, way Way, probability float64)) (logWeight float64) {
	used := f.Used()
	// Inside weights are logs, and relative to the node's cheapest way.
	inside := make([]float64, len(used))
	logOf := func(id ID, way Way) float64 {
		excess := int64(way.Cost) + f.Nodes[way.Left].Cost + f.Nodes[way.Right].Cost - f.Nodes[id].Cost
		return inside[way.Left] + inside[way.Right] - float64(excess)/scale
	}
	var logs []float64
	for id := ID(1); id <= f.Root; id++ {
		if !used[id] {
			continue
		}
		logs = logs[:0]
		for way := range f.WaysOf(id) {
			logs = append(logs, logOf(id, way))
		}
		inside[id] = logSum(logs)
	}

	probability := make([]float64, len(used))
	probability[f.Root] = 1
	for id := f.Root; id > None; id-- {
		if !used[id] {
			continue
		}
		for way := range f.WaysOf(id) {
			p := probability[id] * math.Exp(logOf(id, way)-inside[id])
			probability[way.Left] += p
			probability[way.Right] += p
			visit(id, way, p)
		}
	}
	return inside[f.Root] - float64(f.Nodes[f.Root].Cost)/scale
}

func logSum(logs []float64) float64 {
	if len(logs) == 1 {
		return logs[0]
	}
	top, sum := slices.Max(logs), 0.0
	for _, l := range logs {
		sum += math.Exp(l - top)
	}
	return top + math.Log(sum)
}
