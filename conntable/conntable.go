// Package conntable holds connection tables, which say what it costs for one
// terminal of a layer to follow another, or that it may not.
//
// It also folds them into the LR table that package layers builds: fold.go finds
// which ends may touch, and fold_actions.go which shifts and reduces that removes.
package conntable

import (
	"math"
	"slices"
)

// Forbidden is the cost of a pair that may not stand side by side.
const Forbidden = math.MaxInt32

// Table is a connection table over terminals numbered from 0. Anything may
// follow a terminal that has no row, at no cost. A nil Table has no rows.
type Table struct {
	rows [][]int32
}

// New returns a table over size terminals, with no rows.
func New(size int) *Table {
	return &Table{rows: make([][]int32, size)}
}

// SetRow gives left a row in which every follower has the same cost.
func (t *Table) SetRow(left int, cost int32) {
	t.rows[left] = slices.Repeat([]int32{cost}, len(t.rows))
}

// Set sets the cost of right following left.
func (t *Table) Set(left, right int, cost int32) {
	if t.rows[left] == nil {
		t.SetRow(left, 0)
	}
	t.rows[left][right] = cost
}

// HasRow reports whether what follows left is constrained.
func (t *Table) HasRow(left int) bool {
	return t != nil && t.rows[left] != nil
}

// Cost returns the cost of right following left, which may be Forbidden.
func (t *Table) Cost(left, right int) int32 {
	if !t.HasRow(left) {
		return 0
	}
	return t.rows[left][right]
}
