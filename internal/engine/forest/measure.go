package forest

import "math"

// Measure returns, in time linear in the forest, the number of nodes in its largest
// tree and a bound on the bits in its Count. Where empty trees are shared, both can be
// exponential in the forest.
func (f *Forest) Measure() (nodes, countBits float64) {
	type measure struct{ nodes, countBits float64 }
	of := make([]measure, f.Root+1)
	for id := None + 1; id <= f.Root; id++ {
		m, ways := &of[id], 0.0
		for way := range f.WaysOf(id) {
			m.nodes = max(m.nodes, 1+of[way.Left].nodes+of[way.Right].nodes)
			m.countBits = max(m.countBits, of[way.Left].countBits+of[way.Right].countBits)
			ways++
		}
		m.countBits += math.Log2(ways)
	}
	return of[f.Root].nodes, of[f.Root].countBits
}
