package jparse

import (
	"context"
	"math/big"

	"github.com/jparse/jparse/internal/analysis"
	"github.com/jparse/jparse/internal/dict/cache"
	"github.com/jparse/jparse/internal/dict/graph"
)

// Edge is a part of a lattice: the alternatives that a speech recogniser or OCR offers. The
// lattice's texts are its paths from node 0 to the highest node. For a list of whole texts,
// let every edge run from 0 to 1.
type Edge struct {
	From, To int    // nodes; To is the higher
	Text     string // of any length, or empty
	Cost     int    // -800 ln p
}

func graphOf(lattice []Edge) (*graph.Graph, error) {
	edges := make([]graph.Edge, len(lattice))
	for i, edge := range lattice {
		edges[i] = graph.Edge(edge)
	}
	return graph.New(edges)
}

// ParseLattice returns the best analysis of any text of a lattice, from one parse of them all. The
// result's Text is that of the path that won, and its Cost includes the path's. Its confidences
// take that text as given.
func (p *Parser) ParseLattice(ctx context.Context, lattice []Edge) (*Sentence, error) {
	return first(p.ParseLatticeN(ctx, lattice, 1))
}

// ParseLatticeN is [Parser.ParseN] for a lattice. The analyses may differ in their Text too.
func (p *Parser) ParseLatticeN(ctx context.Context, lattice []Edge, n int) (_ []*Sentence, err error) {
	defer cache.Guard().Recover(&err)
	g, err := graphOf(lattice)
	if err != nil {
		return nil, err
	}
	sentences, err := p.list(ctx, analysis.Input{Lattice: g}, n)
	if p.leavesToPartial(err) {
		sentences, err = p.partial.list(ctx, analysis.Input{Lattice: g}, n)
	}
	return sentences, publicError(err)
}

// CountLattice returns the sum of [Parser.Count] over the paths of a lattice.
func (p *Parser) CountLattice(ctx context.Context, lattice []Edge) (_ *big.Int, err error) {
	defer cache.Guard().Recover(&err)
	g, err := graphOf(lattice)
	if err != nil {
		return nil, err
	}
	session := p.analyzer.Session()
	defer session.Release()
	return session.Count(ctx, analysis.Input{Lattice: g})
}
