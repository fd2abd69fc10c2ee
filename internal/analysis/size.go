package analysis

// This file refuses a tree that is too large to read. Only empty trees can make one:
// a few rules can give one millions of nodes, which the forest holds in a few.

import (
	"fmt"

	"github.com/jparse/jparse/internal/engine/run"
	"github.com/jparse/jparse/internal/layers/grammar"
)

const (
	// A tree may have so many nodes, and more for each character.
	baseTreeNodes, treeNodesPerRune = 2_000_000, 64
	// smallEmpty is the size up to which empty trees leave a tree linear in its text.
	smallEmpty = 16
	// maxCountBits bounds the number of trees, at some 300,000 digits.
	maxCountBits = 1 << 20
)

func (a *Analyzer) treeTooLarge(limit int) error {
	return fmt.Errorf("%w: its tree has more than %d nodes, since an empty %s has up to %.3g",
		run.ErrLimit, limit, a.Table.Symbols[a.Table.LargestEmpty.Symbol].Name, a.Table.LargestEmpty.Nodes)
}

// CheckEmptyTrees refuses any sentence if one empty tree is too large. It is for a
// parse that reads its trees before it has them all.
func (a *Analyzer) CheckEmptyTrees() error {
	if a.Table.LargestEmpty.Nodes > baseTreeNodes {
		return a.treeTooLarge(baseTreeNodes)
	}
	return nil
}

func (a *Analyzer) checkTreeSize(result *run.Result) error {
	if a.Table.LargestEmpty.Nodes <= smallEmpty {
		return nil
	}
	limit := baseTreeNodes + treeNodesPerRune*len(result.Text.Runes)
	if nodes, _ := result.Forest.Measure(); nodes > float64(limit) {
		return a.treeTooLarge(limit)
	}
	return nil
}

func (a *Analyzer) checkCountSize(result *run.Result) error {
	if lowest := &a.Table.Layers[0]; result.Graph != nil && result.Graph.Inexact && lowest.WideBeam == grammar.NoBeam {
		return fmt.Errorf("%w: its lattice spells some word in too many ways to count its trees", run.ErrLimit)
	}
	if a.Table.LargestEmpty.Nodes <= smallEmpty {
		return nil
	}
	if _, bits := result.Forest.Measure(); bits > maxCountBits {
		return fmt.Errorf("%w: the number of its trees has more than %d bits", run.ErrLimit, maxCountBits)
	}
	return nil
}
