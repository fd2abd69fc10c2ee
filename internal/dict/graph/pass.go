package graph

// This file finds what a parse may pass over between two words: white space, and any other
// text if skipping has a price.

import (
	"cmp"
	"fmt"
	"slices"
	"unicode/utf8"

	"github.com/jparse/jparse/internal/dict/chars"
)

// LongestSkip is the most characters that are skipped between two words.
const LongestSkip = 1000

// Skipping says whether text may be passed over, and what each character of it then costs.
type Skipping struct {
	Allowed bool
	Cost    int32
}

// Pass is all the ways to reach a node from another without reading a word.
type Pass struct {
	To NodeID
	Weight
	first   ArcID // of the cheapest way, or NoArc if it stays where it is
	skipped int32 // characters on that
}

// Passer finds the passes of one graph, and remembers them.
type Passer struct {
	*Graph
	Skipping
	// By node. The inner ones may start inside a cluster or a number, as the rest of a pass may.
	outer, inner [][]Pass
	work         int
}

// Err reports whether there were too many passes. Some were then left out.
func (p *Passer) Err() error {
	if p.work > maxArcs {
		return fmt.Errorf("%w: it has too many stretches that could be skipped; split it", ErrLimit)
	}
	return nil
}

// From returns the passes to nodes at which a word may start or the text may end, in order of
// those. Unless only white space follows the node, one stays there.
func (p *Passer) From(at NodeID) []Pass {
	if !p.Allowed || !slices.ContainsFunc(p.ArcsOf(at), func(arc Arc) bool { return arc.Flags&chars.Joined != 0 }) {
		return p.find(&p.inner, at, 0)
	}
	return p.find(&p.outer, at, chars.Joined)
}

// find starts no pass with an arc that has a flag.
func (p *Passer) find(known *[][]Pass, at NodeID, barred chars.Flag) []Pass {
	if missing := len(p.Nodes) - len(*known); missing > 0 {
		*known = append(*known, make([][]Pass, missing)...)
	}
	if (*known)[at] != nil || p.work > maxArcs {
		return (*known)[at]
	}
	node, passes := p.Nodes[at], []Pass{}
	mayStay := node.MayEnd
	for id := node.First; id < node.End; id++ {
		arc := &p.Arcs[id]
		isSpace := arc.Flags&chars.Space != 0
		if mayStay = mayStay || !isSpace; !isSpace && !p.Allowed || arc.Flags&barred != 0 {
			continue
		}
		weight, skipped := arc.Weight, int32(0)
		if !isSpace {
			skipped = int32(utf8.RuneCountInString(arc.Source))
			weight.Cost += skipped * p.Cost
		}
		rests := p.find(&p.inner, arc.To, 0)
		if p.work += len(rests); p.work > maxArcs {
			return nil
		}
		for _, rest := range rests {
			if skipped+rest.skipped <= LongestSkip {
				passes = append(passes, Pass{rest.To, weight.Then(rest.Weight), id, skipped + rest.skipped})
			}
		}
	}
	if mayStay {
		passes = slices.Insert(passes, 0, Pass{To: at, first: NoArc})
	}
	(*known)[at] = merge(passes)
	return (*known)[at]
}

// merge leaves one pass to each node.
func merge(passes []Pass) []Pass {
	slices.SortStableFunc(passes, func(a, b Pass) int { return cmp.Or(int(a.To-b.To), cmp.Compare(a.Cost, b.Cost)) })
	merged := passes[:0]
	for _, pass := range passes {
		if last := len(merged) - 1; last >= 0 && merged[last].To == pass.To {
			merged[last].Weight = merged[last].or(pass.Weight)
		} else {
			merged = append(merged, pass)
		}
	}
	return merged
}

// ToEnd returns the pass from a node to the end of the text, if there is one. Its To is the
// node at which the cheapest way ends.
func (p *Passer) ToEnd(at NodeID) (all Pass, ok bool) {
	for _, pass := range p.From(at) {
		if !p.Nodes[pass.To].MayEnd {
			continue
		}
		pass.Weight = pass.Then(p.Nodes[pass.To].Ending)
		if !ok {
			all, ok = pass, true
			continue
		}
		if pass.Cost < all.Cost {
			all.To = pass.To
		}
		all.Weight = all.or(pass.Weight)
	}
	return all, ok
}

// Between returns the pass from one node to another, which must exist.
func (p *Passer) Between(from, to NodeID) Pass { return passTo(p.From(from), to) }

func passTo(passes []Pass, to NodeID) Pass {
	i, _ := slices.BinarySearchFunc(passes, to, func(pass Pass, to NodeID) int { return int(pass.To - to) })
	return passes[i]
}
