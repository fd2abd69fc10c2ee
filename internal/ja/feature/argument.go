package feature

// This file describes a bunsetsu as an argument of another, whether or not an arc joins them.

// Meet returns where the paths from two bunsetsu to the root meet, and how many arcs each takes to
// get there. Heads must lie to the right.
func Meet(tree []Chunk, a, b int32) (meeting, fromA, fromB int32) {
	for a != b {
		if a < b {
			a, fromA = tree[a].Head, fromA+1
		} else {
			b, fromB = tree[b].Head, fromB+1
		}
	}
	return a, fromA, fromB
}
